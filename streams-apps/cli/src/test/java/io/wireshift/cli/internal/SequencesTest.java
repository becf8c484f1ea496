package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Limits;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequencesTest extends WithOrders {
    private static final HexFormat HEX = HexFormat.of();

    @ParameterizedTest
    @CsvSource({
        "cbor, 00 18ff 3bffffffffffffffff f97e00 f8ff 42ffff 7f6161ff 80 c1c200 a1616182f6f5",
        "cbor, 829f8201bf0102ffff03 9f41ffff 990001a0",
        "msgpack, 7f e0 c0 c3 a161 81a16192c0c2 c401c1 c50000 c60000000100 c70105aa c8000005 ca00000000",
        "msgpack, cb0000000000000000 ccc1 cd0000 d200000000 d30000000000000000 d40100 d6ff00000000 d90161",
        "msgpack, da000161 db00000000 dc000190 dd00000000 de00010102 df000000010180",
        "capnp, 00000000010000000000000000000000 010000000000000001000000000000001111111111111111 0000000000000000",
        "capnp-packed, 10030002 1003ff1111111111111111010000000000000011810102 1101010102000101ff"
    })
    void eachRecordEndsWhereItSays(String name, String records) {
        Format format = Plugins.format(name);
        List<String> found = new ArrayList<>();
        try (RecordInput input = RecordInput.of(
                "input",
                new ByteArrayInputStream(HEX.parseHex(records.replace(" ", ""))),
                Framing.of(format, false, false).inSequence(true, format),
                Limits.DEFAULT)) {
            input.forEach(record -> found.add(HEX.formatHex(record.copy())), (position, fault) -> found.add(position));
        }

        assertThat(found).containsExactly(records.split(" "));
    }

    @Test
    void aSequenceNeedsNoSchema() {
        byte[] cbor = HEX.parseHex("a1616101" + "bf616102ff");

        assertThat(HEX.formatHex(Outcome.fed(cbor, "convert --from cbor --to msgpack --sequence")
                        .exits(0)
                        .bytes))
                .isEqualTo("81a16101" + "81a16102");
        assertThat(Outcome.fed(cbor, "schema infer --from cbor --sequence").exits(0).out)
                .contains("\"a\"");
        Outcome.fed(cbor, "convert --from cbor --to json").exits(1).says("--sequence");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cbor", "msgpack", "capnp", "capnp-packed"})
    void whatIsWrittenIsReadBack(String format) throws IOException {
        Path schema = file("note.thrift", "struct Note { 1: required i64 id, 2: string text }");
        String notes = "{\"id\":-1,\"text\":\"" + "x".repeat(70_000) + "\"}\n{\"id\":0}\n";
        byte[] written = Outcome.fed(notes, "convert --from json --to {} --sequence --schema {}", format, schema)
                .exits(0)
                .bytes;

        assertThat(Outcome.fed(written, "convert --from {} --to json --sequence --schema {}", format, schema)
                        .exits(0)
                        .out)
                .isEqualTo(notes);
    }

    @ParameterizedTest
    @CsvSource({
        "cbor, 018201, ends within the record",
        "cbor, 01ff01, 0xff",
        "cbor, 015bffffffffffffffff, record-bytes",
        "cbor, 01bb8000000000000000, record-bytes",
        "msgpack, 01c101, 0xc1",
        "msgpack, 01dfffffffff, ends within the record"
    })
    void damageEndsTheFile(String format, String hex, String message) {
        Outcome.fed(HEX.parseHex(hex), "convert --from {} --to json --sequence --on-error continue", format)
                .exits(1)
                .says("record 2", message);
    }

    @Test
    void theOptionIsRefusedWhereItMeansNothing() {
        Outcome.fed("{}", "convert --from json --to avro --sequence").exits(2).says("--sequence is for cbor");
        Outcome.fed("{}", "convert --from json --to cbor --sequence --hex")
                .exits(2)
                .says("cannot go with");
    }

    @Test
    void aWholeFileIsToldItsFormat() {
        Outcome.fed("Obj\1\4\26avro.schema".getBytes(ISO_8859_1), "convert --from cbor --to json")
                .exits(1)
                .says("--from avro-container");
        Outcome.fed("PAR1\25\0".getBytes(ISO_8859_1), "convert --from cbor --to json")
                .exits(1)
                .says("--from parquet");
    }
}
