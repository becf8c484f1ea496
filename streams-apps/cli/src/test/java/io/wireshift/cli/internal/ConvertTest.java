package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest extends WithOrders {
    private static final String AVRO_HEX = "0206746561\nd8041ac5bcc3b3c582c48720f09f8db5\n0000\n";

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "avro-json", "protobuf-json", "avro --hex", "protobuf --hex"})
    void recordsReturnEqualThroughEachFormat(String format) {
        Path middle = folder.resolve("middle");
        Outcome.of("convert --schema {} --to " + format + " {} {}", schema, orders, middle)
                .exits(0);

        assertThat(Outcome.of("convert --schema {} --to json --from " + format + " {}", schema, middle)
                        .exits(0)
                        .out)
                .isEqualTo(ORDERS);
    }

    @Test
    void binaryRecordsHaveALengthOrALineOrStandAlone() {
        String toAvro = "convert --schema {} --from json --to avro";

        assertThat(Outcome.fed(ORDERS, toAvro + " --hex", schema).out).isEqualTo(AVRO_HEX);
        assertThat(Outcome.fed(ORDERS, toAvro, schema).bytes)
                .asHexString()
                .startsWith("05020674656110D804")
                .endsWith("020000");
        assertThat(Outcome.fed("{\"id\":1,\n\"item\":\"tea\"}", toAvro + " --single", schema).bytes)
                .asHexString()
                .isEqualTo("0206746561");
        assertThat(Outcome.fed(
                                "02 06\r\n74 65 6C\n",
                                "convert --schema {} --from avro --to json --hex --single",
                                schema)
                        .out)
                .isEqualTo("{\"id\":1,\"item\":\"tel\"}\n");
    }

    @Test
    void anEmptyLineOfHexIsAnEmptyMessage() throws IOException {
        Path proto = file("a.proto", "syntax = \"proto3\"; message A { int32 n = 1; }");

        assertThat(Outcome.fed("0801\n\n0802", "convert --schema {} --from protobuf --to protobuf --hex", proto)
                        .exits(0)
                        .out)
                .isEqualTo("0801\n\n0802\n");
    }

    @Test
    void badLinesOfHexHarmNoOther() {
        Outcome outcome = Outcome.fed(
                "0g\n020\n020674\n" + AVRO_HEX,
                "convert --schema {} --from avro --to json --hex --on-error continue",
                schema);

        outcome.exits(1)
                .says("line 1: expected a hex digit but found 'g'", "line 2: expected two", "line 3: Order.item");
        assertThat(outcome.out).isEqualTo(ORDERS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            020000 09020202020202020202 020000 | 2 | 'record-bytes'
            020000 ffffffff0f00                | 1 | has 4294967295 bytes
            020000 050206                      | 1 | ends after 2 of the record's 5 bytes
            020000 80                          | 1 | ends within the record's length
            020000 ffffffffffffffffffff 020000 | 1 | no varint
            020000 03020674 020000             | 2 | Order.item
            """)
    void aDamagedBinaryRecordIsNamedByNumberAndOffset(String hex, int good, String message) throws IOException {
        Path file = Files.write(folder.resolve("in.bin"), HexFormat.of().parseHex(hex.replace(" ", "")));
        Outcome outcome = Outcome.of(
                "convert --schema {} --from avro --to avro --limit record-bytes=8" + " --on-error continue {}",
                schema,
                file);

        outcome.exits(1).says(file + ": record 2, from byte 3: ", message);
        assertThat(outcome.bytes).asHexString().isEqualTo("020000".repeat(good));
    }

    @Test
    void anAvroContainerIsRefusedByName() throws IOException {
        ByteArrayOutputStream container = new ByteArrayOutputStream();
        try (var writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
            writer.create(new org.apache.avro.Schema.Parser().parse(schema.toFile()), container);
        }

        Outcome.fed(container.toByteArray(), "convert --schema {} --from avro --to json", schema)
                .exits(1)
                .says("Avro container");
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "avro", "avro --hex", "protobuf", "avro-json", "protobuf-json"})
    void randomDamageGivesBadRecordsAndNothingWorse(String format) {
        byte[] sound = Outcome.fed(ORDERS.repeat(3), "convert --schema {} --from json --to " + format, schema).bytes;
        byte[] likely = "[]{},:\"\\\n\r \0".getBytes(UTF_8);
        Random random = new Random(7);
        for (int round = 0; round < 60; round++) {
            byte[] damaged = Arrays.copyOf(sound, sound.length - random.nextInt(4));
            for (int left = 1 + random.nextInt(8); left > 0; left--) {
                damaged[random.nextInt(damaged.length)] =
                        random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            Outcome outcome =
                    Outcome.fed(damaged, "convert --schema {} --to json --on-error continue --from " + format, schema);

            assertThat(outcome.exits(outcome.err.isEmpty() ? 0 : 1).values())
                    .allSatisfy(order -> assertThat(order.entries()).hasSize(2));
        }
    }

    @Test
    void theFirstBadRecordStopsTheWork() {
        Outcome outcome = Outcome.fed(ORDERS + "{}\n" + ORDERS, "convert --schema {} --from json --to json", schema);

        assertThat(outcome.exits(1).says("record 4, line 4").out).isEqualTo(ORDERS);
    }

    @Test
    void aFailureLeavesTheOlderOutputAndNothingElse() throws IOException {
        Path out = file("out.jsonl", "good");
        Outcome.fed(ORDERS + "{}", "convert --schema {} --from json --to json - {}", schema, out)
                .exits(1);

        assertThat(out).hasContent("good");
        assertThat(folder.toFile().list()).containsOnly("order.avsc", "orders.jsonl", "out.jsonl");
    }

    @Test
    void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
        Path out = Files.setPosixFilePermissions(file("out", "old"), PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), out);
        Outcome.of("convert --to json {} {}", orders, link).exits(0);

        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(out)).isEqualTo(ORDERS);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void theOutputIsNeverAnInput() throws IOException {
        for (Path out : List.of(orders, schema, Files.createSymbolicLink(folder.resolve("link"), orders))) {
            Outcome.of("convert --schema {} --to avro {} {}", schema, orders, out)
                    .exits(2)
                    .says("both read and written");
        }
        assertThat(Files.readString(orders)).isEqualTo(ORDERS);
    }

    @Test
    void anOutputThatCannotBeWrittenExitsWith3() {
        Outcome.of("convert --to json {} {}", orders, folder.resolve("no/out"))
                .exits(3)
                .says("cannot write", "no such");
    }

    @Test
    void aLossIsRefusedUnlessAllowedAndThenCounted() throws IOException {
        String convert = "convert --schema {} --to json --to-schema {} ";
        Outcome refused = Outcome.of(convert + "{}", schema, idOnly(), orders);
        assertThat(refused.code).isNotZero();
        refused.says("Order.item");
        assertThat(Outcome.of(convert + "--allow-loss=Order.id {}", schema, idOnly(), orders).code)
                .isNotZero();

        for (String allow : List.of("--allow-loss", "--allow-loss=Order.id,Order.item")) {
            Outcome outcome = Outcome.of(convert + allow + " {}", schema, idOnly(), orders);
            assertThat(outcome.exits(0).says("allowed loss at Order.item: ").out)
                    .startsWith("{\"id\":1}\n");
        }
        assertThat(Outcome.fed(
                                "{\"id\":1,\"item\":\"a\"}",
                                convert + "--from json --allow-loss --json",
                                schema,
                                idOnly())
                        .err)
                .isEqualTo("{\"records\":1,\"badRecords\":0,\"losses\":{\"Order.item\":1},\"warnings\":0}\n");
    }

    @Test
    void aPlanExitsWith1OnlyIfItIsBlocked() throws IOException {
        Path more = avro("more.avsc", FIELDS + ",{\"name\":\"count\",\"type\":\"int\"}");

        assertThat(Outcome.of("plan --schema {} --to protobuf", schema).exits(0).out)
                .startsWith("Order, from avro to protobuf: nothing is lost.");
        assertThat(Outcome.of("plan --schema {} --from json --to avro --to-schema {} --allow-loss", schema, idOnly())
                        .exits(0)
                        .out)
                .contains("from json", "Lost, as allowed:", "  Order.item: ");
        Value report = Outcome.of("plan --json --schema {} --to avro --to-schema {}", schema, more)
                .exits(1)
                .values()
                .get(0);
        assertThat(report.get("blocked")).isEqualTo(Value.of(true));
        assertThat(report.get("findings").elements().get(0).toString()).contains("\"kind\":\"blocks\"", "count");
    }

    @Test
    void derivedNumbersFollowThePreviousVersions() throws IOException {
        Path first = file(
                "v1.proto",
                Outcome.of("schema derive --schema {} --to protobuf", schema).exits(0).out);
        Path second = file(
                "v2.proto", Outcome.of("schema derive --schema {} --to protobuf --previous {}", idOnly(), first).out);
        Path third = avro("v3.avsc", "{\"name\":\"count\",\"type\":\"int\"},{\"name\":\"id\",\"type\":\"long\"}");

        assertThat(Outcome.of(
                                "schema derive --schema {} --to protobuf --previous {} --previous {}",
                                third,
                                first,
                                second)
                        .exits(0)
                        .out)
                .contains("count = 3", "id = 1");
    }

    @ParameterizedTest
    @CsvSource({"json,json", "avro,avsc", "protobuf,proto"})
    void anInferredSchemaReadsWhatWasWrittenWithNone(String format, String extension) throws IOException {
        Path inferred = file(
                "inferred." + extension,
                Outcome.fed(ORDERS, "schema infer --to " + format).exits(0).out);
        byte[] written = Outcome.of("convert --to " + format + " {}", orders).exits(0).bytes;

        assertThat(Outcome.fed(written, "convert --to json --schema {} --from " + format, inferred)
                        .exits(0)
                        .out)
                .isEqualTo(ORDERS);
    }

    @Test
    void noRecordsConvertToNoneButGiveNoSchema() {
        assertThat(Outcome.of("convert --from json --to protobuf").exits(0).bytes)
                .isEmpty();
        Outcome.of("schema infer").exits(1).says("no record");
    }
}
