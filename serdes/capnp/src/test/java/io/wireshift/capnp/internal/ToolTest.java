package io.wireshift.capnp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.testing.Programs;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The capnp tool judges the layout of generated structs, since nothing else defines it. */
@Tag("slow")
class ToolTest {
    private static final int STRUCTS = 60;
    private static final List<String> TYPES =
            List.of("Void", "Bool", "Bool", "Int8", "UInt8", "Int16", "UInt32", "Int64", "Text");

    /** Makes one struct. Its ordinals are put in at the end, in a random order. */
    private static final class Maker {
        final Random random;
        int names;
        int ordinals;

        Maker(long seed) {
            random = new Random(seed);
        }

        String members(int least, int depth, boolean inUnion) {
            StringBuilder text = new StringBuilder();
            for (int left = least + random.nextInt(3); left > 0; left--) {
                int kind = depth == 0 ? 9 : random.nextInt(7);
                text.append("f")
                        .append(names++)
                        .append(
                                kind == 0
                                        ? " :group { " + members(1, depth - 1, false) + "} "
                                        : kind <= 2
                                                ? " :union { " + members(2, depth - 1, true) + "} "
                                                : " @%d :" + TYPES.get(random.nextInt(TYPES.size())) + "; ");
                ordinals += kind > 2 ? 1 : 0;
            }
            return !inUnion && depth > 0 && random.nextInt(3) == 0
                    ? text + "union { " + members(2, depth - 1, true) + "} "
                    : text.toString();
        }

        String struct() {
            ordinals = 0;
            String body = members(2, 3, false);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, ordinals).boxed().toList());
            Collections.shuffle(order, random);
            return "struct A { " + body.formatted(order.toArray()) + "}";
        }

        Value value(Type type) {
            if (type instanceof RecordType record) {
                List<Field> choices = record.fields().stream()
                        .filter(field -> field.choice() != null)
                        .toList();
                Field chosen = choices.isEmpty() ? null : choices.get(random.nextInt(choices.size()));
                return Value.of(record.fields().stream()
                        .filter(field -> field.choice() == null || field.equals(chosen))
                        .collect(Collectors.toMap(Field::name, field -> value(field.type()))));
            }
            return Value.of(
                    type instanceof IntegerType range
                            ? range.max().subtract(BigInteger.valueOf(random.nextInt(100)))
                            : type == SimpleType.BOOLEAN
                                    ? true
                                    : type == SimpleType.STRING ? "t" + random.nextInt() : null);
        }
    }

    @Test
    void theToolReadsWhatWeWriteAndWeReadWhatItWrites(@TempDir Path folder) throws IOException {
        int judged = 0;
        for (int seed = 0; seed < Integer.getInteger("wireshift.seeds", STRUCTS); seed++) {
            Maker maker = new Maker(seed);
            String text = Fixtures.ID + maker.struct() + "\nstruct All { all @0 :List(A); }";
            Path file = Files.writeString(folder.resolve("a.capnp"), text);
            Schema schema = Schema.load(file);
            Type struct =
                    ((ListType) ((RecordType) schema.type()).fields().get(0).type()).element();
            Value value = Value.of(Map.of(
                    "all", Stream.generate(() -> maker.value(struct)).limit(30).toList()));
            Transcoder packed =
                    Transcoder.builder().from("capnp-packed", schema).build();
            Programs.Result json = Programs.run(
                    packed.write(value), List.of("capnp", "convert", "packed:json", file.toString(), "All"));
            // The tool refuses some unions within unions, which its versions before 0.5 laid out wrongly.
            if (json.errors().contains("issues/344")) {
                continue;
            }
            assertThat(json.errors()).as(text).isEmpty();
            assertThat(Fixtures.fromToolJson(new ObjectMapper().readTree(json.output()), schema.type()))
                    .as(text)
                    .isEqualTo(value);
            Programs.Result theirs = Programs.run(
                    json.output(),
                    List.of("capnp", "convert", "--segment-size=4", "json:packed", file.toString(), "All"));
            assertThat(packed.read(theirs.output())).as(text).isEqualTo(value);
            judged++;
        }
        assertThat(judged).isGreaterThan(STRUCTS / 2);
    }
}
