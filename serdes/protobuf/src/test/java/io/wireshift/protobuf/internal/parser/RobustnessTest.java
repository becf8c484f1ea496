package io.wireshift.protobuf.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RobustnessTest {
    private static final int ROUNDS = 400;
    private static final Pattern PIECE = Pattern.compile("\\w+\\s*|\\W\\s*");
    private static final String RULE = "import 'google/protobuf/descriptor.proto'; message R { optional R r = 1; }"
            + " extend google.protobuf.FileOptions { optional R r = 5000; }";

    static List<String> fixtures() throws IOException {
        return Oracle.protoFilesUnder(Oracle.FIXTURES);
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void damagedTextCompilesOrGivesAPlacedProblem(String name) {
        SchemaText original = load(name);
        List<String> pieces =
                PIECE.matcher(original.text()).results().map(MatchResult::group).toList();
        Random random = new Random(name.hashCode());
        List<String> problems = problemsOfMutations(original, text -> {
            List<String> changed = new ArrayList<>(pieces);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(changed.size());
                String other = pieces.get(random.nextInt(pieces.size()));
                switch (random.nextInt(8)) {
                    case 0, 1 -> changed.set(at, "");
                    case 2 -> changed.add(at, other);
                    case 3 -> changed.set(at, Character.toString(random.nextInt(256)));
                    case 4 -> changed.subList(at + 1, changed.size()).clear();
                    default -> changed.set(at, other);
                }
            }
            return String.join("", changed);
        });
        assertThat(problems).isNotEmpty().noneMatch(problem -> problem.contains("not a valid descriptor"));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aDamagedDescriptorCompilesOrGivesAProblem(String name) {
        SchemaText original = load(name);
        byte[] bytes = ProtoFiles.compile(original).descriptor().toProto().toByteArray();
        Random random = new Random(name.hashCode());
        List<String> problems = problemsOfMutations(original, text -> {
            byte[] changed = bytes.clone();
            changed[random.nextInt(changed.length)] ^= (byte) (1 << random.nextInt(8));
            return Base64.getEncoder().encodeToString(changed);
        });
        assertThat(problems).isNotEmpty();
    }

    @Test
    void messagesNestTwoHundredDeepAsTextAndAsADescriptor() {
        String text = "message M {".repeat(200) + "enum E { A = 1 [deprecated = true]; }" + "}".repeat(200);
        FileDescriptorProto proto = compile(text).descriptor().toProto();
        ProtoFile again = compile(Base64.getEncoder().encodeToString(proto.toByteArray()));
        assertThat(again.messageAt(new int[200]).getEnumTypes()).hasSize(1);
    }

    @Test
    void deeperNestingOfAnyKindIsRefused() {
        int far = 100_000;
        for (String text : List.of(
                "message M {".repeat(201) + "}".repeat(201),
                "message M {".repeat(far),
                "message M {" + "oneof o { group G = 1 {".repeat(far),
                "extend M { optional group G = 1 {".repeat(far),
                RULE + "option (r) = {" + "r {".repeat(far) + "}".repeat(far) + "};",
                RULE + "option (r) = {" + "r <".repeat(far) + ">".repeat(far) + "};",
                RULE + "option (r)" + ".r".repeat(far) + " = {};")) {
            assertThatThrownBy(() -> compile(text))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("nested more than 200 deep");
        }
    }

    @Test
    void aLongChainOfImportsIsRefused() {
        SchemaText text = new SchemaText("0.proto", "");
        for (int i = 1; i < 10_000; i++) {
            text = new SchemaText(i + ".proto", "import '" + text.name() + "';", List.of(text));
        }
        SchemaText main = text;
        assertThatThrownBy(() -> ProtoFiles.compile(main)).hasMessageContaining("imports are nested more than 200");
    }

    @Test
    void oversizedSchemasAndNamesAreRefused() {
        assertThatThrownBy(() -> compile(" ".repeat(16 << 20) + ";")).hasMessageContaining("larger than 16 MiB");
        assertThatThrownBy(() -> compile("message " + "M".repeat(5000) + " {}"))
                .hasMessageContaining("a.proto:1:9: this is longer than 4096");
        assertThatThrownBy(() -> compile(("message " + "M".repeat(3000) + " {").repeat(2) + "}}"))
                .hasMessageContaining("with its scope");
    }

    @Test
    void aVeryLongStringInAnOptionIsKept() {
        String text = RULE.replace("optional R r = 1;", "optional string s = 1;") + "option (r) = { s: '"
                + "a\\n".repeat(500_000) + "' };";
        assertThat(compile(text).descriptor().getOptions().getSerializedSize()).isGreaterThan(1_000_000);
    }

    @Test
    void aByteOrderMarkAndWindowsLineEndsChangeNothing() {
        SchemaText plain = load("comments.proto");
        SchemaText windows =
                new SchemaText(plain.name(), "\uFEFF" + plain.text().replace("\n", "\r\n"));
        assertThat(ProtoFiles.compile(windows).descriptor().toProto())
                .isEqualTo(ProtoFiles.compile(plain).descriptor().toProto());
    }

    private static List<String> problemsOfMutations(SchemaText original, UnaryOperator<String> mutation) {
        List<String> problems = new ArrayList<>();
        for (int i = 0; i < ROUNDS; i++) {
            String text = mutation.apply(original.text());
            try {
                ProtoFiles.compile(new SchemaText(original.name(), text, original.references()));
            } catch (SchemaException e) {
                problems.addAll(e.problems());
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        return problems;
    }

    private static SchemaText load(String name) {
        return ProtoFiles.load(List.of(Oracle.FIXTURES.resolve(name)), List.of());
    }

    private static ProtoFile compile(String text) {
        return ProtoFiles.compile(new SchemaText("a.proto", text));
    }
}
