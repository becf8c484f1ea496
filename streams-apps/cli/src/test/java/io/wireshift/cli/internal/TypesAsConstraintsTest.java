package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one language says as a type, and another as a constraint. */
class TypesAsConstraintsTest extends WithOrders {
    private static final String BEYOND = "{\"id\":-1,\"bearing\":400,\"kind\":\"GPS\",\"legs\":[0]}\n";
    private static final String ALL_WRONG = "{\"bearing\":400,\"kind\":\"STAR\",\"legs\":[1],\"more\":1}\n";

    private Path fix() throws IOException {
        return file("fix.json", """
                {"title": "Fix", "type": "object", "additionalProperties": false, "required": ["id"], "properties": {
                  "id": {"type": "integer", "minimum": 0},
                  "bearing": {"type": "integer", "minimum": 0, "maximum": 359},
                  "kind": {"enum": ["GPS"]},
                  "legs": {"type": "array", "items": {"type": "integer", "minimum": 1, "maximum": 5}}}}""");
    }

    private Path small() throws IOException {
        return file("small.thrift", """
                struct Small {
                  1: required i16 a,
                  2: required list<i8> b,
                  3: required i16 c (vt.gt = "0"),
                  4: optional map<i8, list<i16>> d
                }""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "avro", "protobuf", "cbor"})
    void aConversionReportsAllThatAJsonRecordBreaks(String format) throws IOException {
        Outcome.fed(ALL_WRONG, "convert --from json --schema {} --to " + format, fix())
                .exits(1)
                .says("(required)", "(maximum)", "(enum)", "(additionalProperties)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"warn", "none"})
    void jsonGoesThroughWhateverItBreaksIfToldTo(String mode) throws IOException {
        assertThat(Outcome.fed(ALL_WRONG, "convert --from json --to json --schema {} --validate " + mode, fix())
                        .exits(0)
                        .out)
                .isEqualTo(ALL_WRONG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "thrift-compact", "capnp"})
    void aNumberOutOfBoundsReachesADerivedSchemaWhoseReadersRefuseIt(String format) throws IOException {
        String there = "convert --from json --hex --schema {} --validate warn --to " + format;
        String hex = Outcome.fed(BEYOND, there, fix()).exits(0).says("1 record went through").out;
        String back = "convert --to json --hex --schema {} --from " + format;

        Outcome.fed(hex, back, fix()).exits(1).says("Fix.id: ", "Fix.bearing: ", "Fix.legs[0]: ");
        assertThat(Outcome.fed(hex, back + " --validate none", fix()).exits(0).out)
                .isEqualTo(BEYOND);
        Outcome.fed(BEYOND, there.replace("warn", "write"), fix()).exits(1).says("Fix.id: ", "Fix.bearing: ");
    }

    @Test
    void whatTheTargetHasNoRoomForIsRefusedThoughNothingIsChecked() throws IOException {
        String command = "convert --from json --to avro --schema {} --validate none";
        Outcome.fed("{\"id\":-1,\"kind\":\"STAR\"}", command, fix()).exits(1).says("Fix.kind", "STAR");
        Outcome.fed("{\"id\":1,\"more\":1}", command, fix()).exits(1);
        Outcome.fed("{\"id\":1.5}", command, fix()).exits(1).says("Fix.id");
        Outcome.fed("{}", command, fix()).exits(1).says("Fix.id");
    }

    @Test
    void theRangeOfASmallIntegerIsStatedOrListed() throws IOException {
        Schema small = Schema.load(small());
        assertThat(small.derive("protobuf").text())
                .contains("gte: -32768, lte: 32767", "gte: -128, lte: 127", "gt: 0, lte: 32767");
        assertThat(small.derive("avro").text()).contains("\"minimum\": -32768, \"maximum\": 32767");
        assertThat(small.derive("protobuf").derive("thrift").text()).doesNotContain("32767", "127");

        Path noted = avro("noted.avsc", """
                {"name": "n", "type": "int", "wireshift": {"type": "integer(0..359)"}}""");
        assertThat(Outcome.of("plan --schema {} --to capnp", noted).exits(0).out)
                .contains("Order.n: capnp cannot state a constraint, so only Wireshift enforces it: at most 359");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"id\":\"secret\"}",
                "{\"id\":1,\"kind\":\"secret\"}",
                "{\"id\":4711.5}",
                "{\"id\":1,\"secret\":1}",
                "{\"id\":1,\"secret\":tru}",
                "{\"id\":secret}",
                "secret",
                "{\"id\":47114711471147114711}"
            })
    void hiddenValuesAreInNoMessage(String record) throws IOException {
        for (String mode : new String[] {"both", "none"}) {
            String command = "convert --from json --to avro --schema {} --hide-values --validate " + mode;
            assertThat(Outcome.fed(record, command, fix()).exits(1).err).doesNotContain("secret", "4711");
        }
    }
}
