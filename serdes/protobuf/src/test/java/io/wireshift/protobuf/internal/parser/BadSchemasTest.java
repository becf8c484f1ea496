package io.wireshift.protobuf.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadSchemasTest {
    @TempDir
    Path scratch;

    static List<String> table() throws IOException {
        return Files.readAllLines(Oracle.FIXTURES.resolve("bad-schemas.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("table")
    void whatProtocRejectsIsRejectedAtTheRightPlace(String row) throws IOException {
        String version = row.substring(0, row.indexOf(' '));
        String header = (version.startsWith("proto") ? "syntax" : "edition") + " = \"" + version + "\";";
        String marked = (version.equals("none") ? "" : header) + "\n"
                + row.substring(version.length() + 1, row.indexOf(" => ")).replace('|', '\n');
        String before = marked.substring(0, marked.indexOf('^'));
        long line = 1 + before.chars().filter(c -> c == '\n').count();
        String place = "bad.proto:" + line + ":" + (before.length() - before.lastIndexOf('\n')) + ": ";
        Path file = Files.writeString(scratch.resolve("bad.proto"), marked.replace("^", ""));
        List<Path> roots = List.of(scratch, Oracle.FIXTURES);

        assertThat(Oracle.run(scratch, roots, "bad.proto").exitCode()).as(row).isNotZero();
        SchemaException ours = catchThrowableOfType(
                SchemaException.class, () -> ProtoFiles.compile(ProtoFiles.load(List.of(file), roots)));
        assertThat(ours).as(row).isNotNull();
        assertThat(ours.problems().get(0))
                .as(row)
                .startsWith(place)
                .contains(row.substring(row.indexOf(" => ") + 4))
                .contains("; ");
    }

    @Test
    void aSoundSchemaPassesBothWhereTheBadOnesFail() throws IOException {
        Path file = Files.writeString(scratch.resolve("bad.proto"), "import 'lib.proto'; option (lib.rule).n = 1;");
        List<Path> roots = List.of(scratch, Oracle.FIXTURES);
        assertThat(Oracle.run(scratch, roots, "bad.proto").exitCode()).isZero();
        assertThat(ProtoFiles.compile(ProtoFiles.load(List.of(file), roots))
                        .descriptor()
                        .getDependencies())
                .hasSize(1);
    }

    @Test
    void everyMalformedStatementIsReportedOnce() {
        assertThat(placesOfProblems(new SchemaText("a.proto", """
                        syntax = "proto3";
                        message A {
                          int32 = 1;
                          message { int32 x = 1; }
                          int32 b = 2 [(x) = { a: 1 } oops];
                          int32 fine = 3;
                        }
                        enum E { A 0; }
                        """)))
                .containsExactly("a.proto:3:9", "a.proto:4:11", "a.proto:5:31", "a.proto:8:12");
    }

    @Test
    void problemsOfAllFilesAndKindsAreReportedTogether() {
        SchemaText imported = new SchemaText("b.proto", "syntax = \"proto3\";\nenum E { ONE = 1; }");
        assertThat(placesOfProblems(new SchemaText("a.proto", """
                        syntax = "proto3";
                        import "b.proto";
                        message A {
                          Absent a = 1;
                          E b = 1;
                          int32 c = 2 [(unknown) = 1];
                        }
                        """, List.of(imported))))
                .containsExactly("b.proto:2:16", "a.proto:4:3", "a.proto:5:9", "a.proto:6:16");
    }

    @Test
    void aLackingReferenceIsReportedWithoutTheNamesThatItWouldSupply() {
        assertThat(placesOfProblems(new SchemaText("a.proto", "import \"b.proto\"; message A { optional B b = 1; }")))
                .containsExactly("a.proto:1:1");
    }

    @Test
    void controlCharactersOfASchemaNeverReachTheTerminal() {
        assertThat(problems(new SchemaText("a.proto", "import \"\\033[2J\\n\";")))
                .singleElement()
                .asString()
                .contains("\\x1b[2J\\x0a");
    }

    @Test
    void aFloodOfProblemsIsCutShort() {
        assertThat(problems(new SchemaText("a.proto", "x;".repeat(5000))))
                .hasSize(101)
                .last()
                .asString()
                .contains("stopped after 100 problems");
    }

    private static List<String> problems(SchemaText text) {
        return catchThrowableOfType(SchemaException.class, () -> ProtoFiles.compile(text))
                .problems();
    }

    private static List<String> placesOfProblems(SchemaText text) {
        return problems(text).stream()
                .map(problem -> problem.substring(0, problem.indexOf(": ")))
                .toList();
    }
}
