package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.derive.Amending;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroConstraintsTest {
    private static final String FIX = """
            {"type": "record", "name": "Fix", "namespace": "nav", "constants": {"maxBearing": 359}, "fields": [
              {"name": "bearing", "type": "int", "constraints": {"minimum": 0, "maximum": {"constant": "maxBearing"}}},
              {"name": "tags", "type": {"type": "array", "items": {"type": "string", "constraints": {"maxLength": 2}}}},
              {"name": "id", "type": ["null", "int", {"type": "string", "constraints": {"format": "uuid"}}]},
              {"name": "big", "type": "long", "constraints": {"exclusiveMaximum": 9007199254740992.5}}
            ]}""";

    private static List<String> violations(Schema schema, String json) {
        return Transcoder.builder().from("avro-json", schema).build().validate(json.getBytes(UTF_8)).stream()
                .map(Violation::toString)
                .toList();
    }

    @Test
    void reportsEveryViolationOfFieldsElementsAndBranches() {
        Schema schema = Schema.parse("avro", FIX);
        assertThat(schema.constants()).isEqualTo(Map.of("maxBearing", Value.of(359)));
        assertThat(violations(schema, """
                {"bearing": 359, "tags": ["ab"], "id": {"int": 1}, "big": 9007199254740992}""")).isEmpty();
        assertThat(violations(schema, """
                {"bearing": 360, "tags": ["ab", "abc"], "id": {"string": "x"}, "big": 9007199254740993}"""))
                .containsExactly(
                        "Fix.bearing: expected at most 359 but found 360 (maximum)",
                        "Fix.tags[1]: expected size at most 2 but found size 3 (maxLength)",
                        "Fix.id: expected the format uuid but found \"x\" (format)",
                        "Fix.big: expected less than 9007199254740992.5 but found 9007199254740993 (exclusiveMaximum)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "int"    | {"maximun": 3}                           | there is no keyword "maximun"; did you mean "maximum"?
            "int"    | {"minimum": 4, "maximum": 3}             | no value can satisfy
            "int"    | {"minimum": 2147483648}                  | no value can satisfy
            "int"    | {"minimum": 1, "maximum": 4, "multipleOf": 5} | no value can satisfy
            "int", "default": 0 | {"minimum": 1}                | the default 0 breaks the constraint (at least 1)
            "int"    | {"maxLength": 3}                         | does not apply to int32
            "int"    | {"maximum": {"constant": "top"}}         | a constant that the schema has
            "string" | {"format": "emial"}                      | did you mean "email"?
            "string" | {"pattern": "(a)\\\\1"}                  | cannot run in linear time
            {"type": "array", "items": "int"} | {"items": {"minimum": 2, "maximum": 1}} | no value can satisfy
            {"type": "enum", "name": "E", "symbols": ["RED"]} | {"enum": ["REDD"]} | did you mean "RED"?
            """)
    void refusesAMistakeWithItsFileAndLine(String type, String keywords, String problem, @TempDir Path folder)
            throws IOException {
        // With a comment, the text that is parsed in the end is not the file's.
        Path file = Files.writeString(folder.resolve("r.avsc"), """
                // A record
                {"type": "record", "name": "R",

                 "fields": [{"name": "f", "type": %s,
                   "constraints": %s}]}""".formatted(type, keywords));
        assertThatThrownBy(() -> Schema.load(file))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith(file + ":5:")
                .hasMessageContaining("R.f")
                .hasMessageContaining(problem);
    }

    @Test
    void aNumberThatApacheAvroWouldChangeRidesInANote() {
        Schema schema = Schema.parse("avro", """
                {"type": "record", "name": "R", "fields": [{"name": "f", "type": "long"}]}""")
                .withConstraints(
                        "rules", "top INTEGER ::= 18446744073709551615  R.f (MIN..top) (0.99999999999999999999..MAX)");
        Schema reprinted = Schema.parse(
                "avro", new org.apache.avro.Schema.Parser().parse(schema.text()).toString());
        assertThat(reprinted.fingerprint()).isEqualTo(schema.fingerprint());
        assertThat(reprinted.constants()).hasToString("{top=18446744073709551615}");
    }

    @Test
    void idlHasConstraintsAndItsMistakesHaveTheirLines(@TempDir Path folder) throws IOException {
        String idl = """
                schema Fix; // 🧭
                record Geo { int @constraints({"maximum": 90}) lat; }
                record Fix { Geo at = {"lat": 20}; @constraints({"maxLength": 2}) string name; }""";
        Path file = Files.writeString(folder.resolve("fix.avdl"), idl);
        Schema schema = Schema.load(file);
        assertThat(schema.text()).doesNotContain("fix.avdl");
        assertThat(violations(schema, "{\"at\": {\"lat\": 91}, \"name\": \"abc\"}"))
                .hasSize(2);

        Files.writeString(file, idl.replace("maxLength", "maxLenght"));
        assertThatThrownBy(() -> Schema.load(file))
                .hasMessageStartingWith(file + ":3:36: Fix.name: there is no keyword");
        Files.writeString(file, idl.replace("20", "200"));
        assertThatThrownBy(() -> Schema.load(file))
                .hasMessageStartingWith(file + ":2:18: Fix.at.lat: the default 200 breaks");
    }

    @Test
    void anAmendmentIsInTheTextBesideWhatWasThere() {
        Amending amending = new Amending(Schema.parse("avro", FIX).parsed());
        RecordType fix = (RecordType) amending.type();
        String text = amending.apply(
                        Map.of(
                                new Amending.Target(fix, 0),
                                Constraint.Range.closed(10, null),
                                new Amending.Target(fix, 1),
                                new Constraint.Of(
                                        Constraint.Aspect.ELEMENTS,
                                        new Constraint.Of(
                                                Constraint.Aspect.BYTE_LENGTH, Constraint.Range.closed(null, 1)))),
                        Map.of("least", Value.of(10)))
                .text()
                .text();
        Schema amended = Schema.parse("avro", text);
        assertThat(text).contains("{\"minimum\": 10}", "9007199254740992.5");
        assertThat(amended.constants()).containsOnlyKeys("maxBearing", "least");
        assertThat(violations(amended, """
                {"bearing": 9, "tags": ["é"], "id": null, "big": 0}"""))
                .containsExactly(
                        "Fix.bearing: expected at least 10 but found 9 (minimum)",
                        "Fix.tags[0]: expected size at most 1 in bytes but found size 2 (size)");
    }
}
