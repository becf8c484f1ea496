package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.assertAllReturn;
import static io.wireshift.json.internal.Fixtures.echoing;
import static io.wireshift.json.internal.Fixtures.infer;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.spi.Format;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferenceTest {
    private static final String[] SCALARS = json("null true 0 -7 1.5 2.0 1e30 1e-400 9007199254740993"
                    + " 18446744073709551615 -123456789012345678901 0.10000000000000001 '' 'NaN' 'é\\n'")
            .split(" ");
    private static final String[] NAMES = {"a", "b", "", "type", "$ref", "x-wireshift", "2024", "2025", "a b", "A"};

    @Test
    void theSchemaIsTidyAndClosed() {
        List<String> records = Stream.of(
                        "{'id':1,'price':2,'tags':[],'at':{'x':null}}",
                        "{'id':2,'note':null,'price':2.5,'tags':['a',1],'at':{'x':3}}")
                .map(Fixtures::json)
                .toList();
        assertThat(infer(records).text()).isEqualTo("""
                {
                  "$schema": "http://json-schema.org/draft-07/schema#",
                  "title": "Inferred",
                  "type": "object",
                  "properties": {
                    "id": {"type": "integer"},
                    "note": {"type": "null"},
                    "price": {"type": "number"},
                    "tags": {"type": "array", "items": {"type": ["integer", "string"]}},
                    "at": {
                      "type": "object",
                      "properties": {"x": {"type": ["integer", "null"]}},
                      "required": ["x"],
                      "additionalProperties": false
                    }
                  },
                  "required": ["id", "price", "tags", "at"],
                  "additionalProperties": false
                }
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 -9223372036854775808      | integer/usually_64_bits
            1 18446744073709551615      | uint64
            -1 9223372036854775808      | integer
            1 2.5 1e30                  | number
            -0                          | number
            0.30000000000000004         | number
            0.10000000000000001         | decimal
            0.5 9007199254740993        | decimal
            1e400                       | decimal
            null 18446744073709551615   | nullable<uint64>
            [] []                       | list<any>
            """)
    void aPlainNumberTypeIsUsedOnlyWhereItsDerivedTypeHoldsEveryValue(String values, String type) {
        assertThat(infer(List.of(values.split(" "))).type()).hasToString(type);
    }

    @Test
    void membersKeepTheOrderOnWhichRecordsAgree() {
        List<String> records = Stream.of("{'b':1,'d':1}", "{'c':1,'d':1}", "{'a':1,'c':1}", "{'c':1,'b':1}")
                .map(Fixtures::json)
                .toList();
        Transcoder transcoder = echoing(infer(records)).build();
        assertThat(records).allSatisfy(text -> assertThat(run(transcoder, text)).isEqualTo(text));
    }

    @ParameterizedTest
    @CsvSource({"%d,3", "user%d@example.com,200", "name%dx,100", "name%dx,3000"})
    void objectsWhoseNamesAreDataBecomeMaps(String pattern, int count) {
        List<String> records = IntStream.range(0, count)
                .mapToObj(i -> json("{'" + pattern.formatted(i) + "':{'n':" + i + (i == 1 ? ",'m':1}}" : "}}")))
                .toList();
        Schema schema = infer(records);
        assertThat(schema.type()).hasToString("map<string, record InferredValue>");
        assertAllReturn(schema, records, false);
    }

    @Test
    void theSchemaStaysSmallHoweverVariedOrDeepTheRecords() {
        Random random = new Random(3);
        List<String> records = Stream.generate(() -> IntStream.range(0, 60)
                                .mapToObj(i -> "{\"" + (char) ('a' + random.nextInt(8)) + "\":")
                                .collect(joining())
                        + "1" + "}".repeat(60))
                .limit(3000)
                .toList();
        Schema schema = infer(records);
        assertThat(schema.text().length()).isLessThan(10 << 20);
        assertAllReturn(schema, records.subList(2900, 3000), false);
    }

    @Test
    void aDamagedRecordLeavesNoTrace() {
        Format.Inference inference = new JsonFormat().inference(Limits.DEFAULT).orElseThrow();
        byte[] bytes = json("{'a':1}{'a':'x','b':").getBytes(UTF_8);
        inference.add(bytes, 0, 7);
        String before = inference.schema("R").text();
        assertThatThrownBy(() -> inference.add(bytes, 7, bytes.length - 7)).isInstanceOf(BadRecordException.class);
        assertThat(inference.schema("R").text()).isEqualTo(before);
    }

    @Test
    void generatedDocumentsComeBackThroughTheirInferredSchema() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<String> records = Stream.generate(() -> document(random, 4))
                    .limit(1 + random.nextInt(12))
                    .toList();
            assertAllReturn(infer(records), records, seed % 10 == 0);
        }
    }

    private static String document(Random random, int depth) {
        int kind = depth == 0 ? 0 : random.nextInt(4);
        if (kind == 0) {
            return SCALARS[random.nextInt(SCALARS.length)];
        }
        Stream<String> parts =
                Stream.generate(() -> document(random, depth - 1)).limit(random.nextInt(4));
        return kind == 1
                ? parts.collect(joining(",", "[", "]"))
                : parts
                        .collect(toMap(
                                part -> NAMES[random.nextInt(NAMES.length)],
                                part -> part,
                                (first, last) -> last,
                                LinkedHashMap::new))
                        .entrySet()
                        .stream()
                        .map(member -> '"' + member.getKey() + "\":" + member.getValue())
                        .collect(joining(", ", "{", "}"));
    }
}
