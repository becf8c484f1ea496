package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFilesTest extends WithOrders {
    private static final String COPY = "convert --from json --to json";
    private static final List<String> RECORDS = List.of(
            "{\"id\":1,\"tags\":[\"a\",\"]\"],\"in\":{\"x\":\"}\\\"\\\\\"}}",
            "{\"id\":2,\"tags\":[],\"in\":{\"x\":\"żółć 🍵\"}}",
            "{\"id\":3,\"tags\":[\"b\"],\"in\":{\"x\":\"\"}}");
    private static final String CLEAN = String.join("\n", RECORDS) + "\n";

    private static String pretty(String json, String indent) {
        return json.replace("{\"", "{\n" + indent + "\"")
                .replace(",\"", ",\n" + indent + "\"")
                .replace("}}", "}\n}");
    }

    private static Map<String, String> layouts() {
        Map<String, String> layouts = new LinkedHashMap<>();
        layouts.put("clean", CLEAN);
        layouts.put("CRLF", CLEAN.replace("\n", "\r\n"));
        layouts.put("CR", CLEAN.replace("\n", "\r"));
        layouts.put("blank lines", "\n \n" + CLEAN.replace("\n", " \n\t\n\n"));
        layouts.put("no last newline", CLEAN.strip());
        layouts.put("joined files", String.join("\ufeff", RECORDS));
        layouts.put("pretty", pretty(CLEAN, "  "));
        layouts.put("pretty with no indent", pretty(CLEAN, ""));
        layouts.put("array on a line", "[" + String.join(",", RECORDS) + "]");
        layouts.put("array of lines", "[\n" + String.join(",\n", RECORDS) + "\n]\n");
        layouts.put(
                "pretty array",
                "[\n" + pretty(String.join(",\n", RECORDS), "  ").indent(2) + "]\r\n");
        return layouts;
    }

    @TestFactory
    Stream<DynamicTest> everyWayOfSavingAFileReadsAsTheCleanOne() {
        return layouts().entrySet().stream()
                .map(layout -> dynamicTest(layout.getKey(), () -> {
                    for (var charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
                        for (String mark : List.of("", "\ufeff")) {
                            Outcome outcome = Outcome.fed((mark + layout.getValue()).getBytes(charset), COPY);
                            assertThat(outcome.exits(0).out).isEqualTo(CLEAN);
                            assertThat(outcome.err).isEmpty();
                        }
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n%s\n%s\n", "%s\r\n\r\n%s\r\n%s\r\n%s", "[\n  %s,\n  %s\n  %s,\n  %s\n]"})
    void aRecordCutAtAnyByteHarmsNoOther(String layout) {
        String whole = RECORDS.get(0);
        for (int length = 1; length < whole.length(); length++) {
            String file =
                    String.format(layout, RECORDS.get(0), whole.substring(0, length), RECORDS.get(1), RECORDS.get(2));
            Outcome outcome = Outcome.fed(file, COPY + " --on-error continue").exits(1);
            assertThat(outcome.out).as(file).isEqualTo(CLEAN);
            outcome.says("standard input: record 2, line ", "left out 1 bad record");
        }
    }

    @Test
    void aFaultInAPrettyRecordNamesItsOwnLineAndPath() throws IOException {
        Path file = file(
                "pretty.json", "{\n  \"id\": 1,\n  \"item\": 5\n}\n{\n  \"id\": 2\n  \"item\": \"a\"\n}\n" + ORDERS);
        Outcome outcome = Outcome.of("convert --to json --on-error continue --schema {} {}", schema, file);

        outcome.exits(1).says(file + ": record 1, line 3: Order.item: ", "(at byte 23)", "record 2, line 7");
        assertThat(outcome.out).isEqualTo(ORDERS);
    }

    @Test
    void damagedUtf16SpoilsOneRecord() {
        byte[] bytes = "\ufeff\"a\"\n\"b\"\n".getBytes(UTF_16BE);
        bytes[4] = (byte) 0xd8;

        assertThat(Outcome.fed(bytes, COPY + " --on-error continue").exits(1).says("record 1").out)
                .isEqualTo("\"b\"\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{"a":1},{"a":2}         | ends before the ']'
            [{"a":1},{"a":2},]       | after the comma
            [{"a":1} {"a":2}]        | expected ',' or ']'
            """)
    void aBrokenArrayIsReportedAndKeepsItsRecords(String file, String message) {
        assertThat(Outcome.fed(file, COPY + " --on-error continue").exits(1).says(message).out)
                .isEqualTo("{\"a\":1}\n{\"a\":2}\n");
    }

    @Test
    void anArrayIsARecordAmongOthersOrWhenTheSchemaOrSingleSaysSo() throws IOException {
        Path list = file("list.avsc", "{\"type\":\"array\",\"items\":\"int\"}");

        assertThat(Outcome.fed("[1,2]", COPY).exits(0).out).isEqualTo("1\n2\n");
        assertThat(Outcome.fed("[]", COPY).exits(0).out).isEmpty();
        assertThat(Outcome.fed("[1,2]\n[3]", COPY).exits(0).out).isEqualTo("[1,2]\n[3]\n");
        assertThat(Outcome.fed("[1,\n2]", COPY + " --single").exits(0).out).isEqualTo("[1,2]\n");
        assertThat(Outcome.fed("[1,2]", COPY + " --schema {}", list).exits(0).out)
                .isEqualTo("[1,2]\n");
        assertThat(Outcome.fed("[ [1,2],[3]]", COPY + " --schema {}", list).exits(0).out)
                .isEqualTo("[1,2]\n[3]\n");
    }

    @Test
    void anArrayFarLargerThanTheRecordLimitIsStreamed() {
        String array = "[" + String.join(",", Collections.nCopies(100_000, RECORDS.get(1))) + "]";

        assertThat(Outcome.fed(array, COPY + " --limit record-bytes=100")
                        .exits(0)
                        .out
                        .lines())
                .hasSize(100_000)
                .containsOnly(RECORDS.get(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 5_000_000})
    void anOverLongLineIsRefusedByTheLimitsName(int size) {
        String file = "{\"item\":\"" + "x".repeat(size) + "\"}\n" + ORDERS;
        Outcome outcome = Outcome.fed(file, COPY + " --limit record-bytes=100 --on-error continue");

        assertThat(outcome.exits(1).says("record 1, line 1", "'record-bytes'").out)
                .isEqualTo(ORDERS);
    }

    @Test
    @Timeout(60)
    void manyRecordsThatNeverCloseAreEachReadOnlyTwice() {
        Outcome outcome = Outcome.fed("{\"id\":\n".repeat(100_000) + ORDERS, COPY + " --on-error continue");

        assertThat(outcome.exits(1).says("left out 100,000 bad records").out).isEqualTo(ORDERS);
    }

    @Test
    void theLimitOnDepthCanBeRaised() {
        String deep = "{\"a\":".repeat(300) + "1" + "}".repeat(300) + "\n";

        Outcome.fed(deep, COPY).exits(1).says("'depth'");
        assertThat(Outcome.fed(deep, COPY + " --limit depth=500").exits(0).out).isEqualTo(deep);
    }

    @Test
    void noControlCharacterReachesAMessage() throws IOException {
        Path file = file("a\u001b[2J.jsonl", "{\"id\":1,\"item\":\"\",\"\\u001b[31m\u009b\u202e\":1}\n");

        assertThat(Outcome.of("convert --to avro --schema {} {}", schema, file)
                        .exits(1)
                        .err
                        .strip())
                .contains("a\\u001b[2J.jsonl")
                .doesNotContainPattern("[\\p{Cc}\u202e]");
    }
}
