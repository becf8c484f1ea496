package io.wireshift.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.ViolationException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CBOR, MessagePack and Hessian with the schemas of other languages, and with one another. */
class SelfDescribingTest {
    private static final List<String> FORMATS = List.of("cbor", "msgpack", "hessian");
    private static final int RECORDS = 8;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 25));
    }

    private static Schema inferred(String format, List<byte[]> records) {
        Format.Inference inference =
                Plugins.format(format).inference(Limits.DEFAULT).orElseThrow();
        records.forEach(record -> inference.add(record, 0, record.length));
        return Schema.parse("json-schema", inference.schema("Record").text());
    }

    private static boolean warnsOfAUnion(Both way) {
        return way.compiled.findings().stream()
                .anyMatch(finding -> finding.message().contains("cannot always tell"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void apacheAvrosRecordsReturnUnlessThePlanNamedAUnion(int seed) throws IOException {
        RandomAvro random = new RandomAvro(new Dice(seed));
        org.apache.avro.Schema reference = random.root();
        Schema schema = Schema.parse("avro", reference.toString());
        for (String format : FORMATS) {
            Both there = Both.of("avro", schema, format, schema);
            Both back = Both.of(format, schema, "avro", schema);
            for (int i = 0; i < RECORDS; i++) {
                byte[] record = References.writeAvro(reference, random.datum(reference, 0));
                byte[] returned = back.transcode(there.transcode(record));
                if (!warnsOfAUnion(there)) {
                    assertThat(returned).as(format).isEqualTo(record);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfValueSurvivesWithItsSchemaAndWithNone(int seed) {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = random.root();
        SchemaLanguage language = Plugins.language("json");
        Schema schema = Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(type, "Root", List.of(), Map.of())), null));
        List<Value> values =
                IntStream.range(0, RECORDS).mapToObj(i -> random.value(type, 0)).toList();
        for (String format : FORMATS) {
            Both same = Both.of(format, schema, format, schema);
            List<byte[]> records = values.stream()
                    .map(same.compiled::write)
                    .map(same::transcode)
                    .toList();
            if (!warnsOfAUnion(same)) {
                assertThat(records.stream().map(same.compiled::read)).as(format).isEqualTo(values);
            }
            Schema found = inferred(format, records);
            String next = FORMATS.get((FORMATS.indexOf(format) + 1 + seed % 2) % FORMATS.size());
            Transcoder onward =
                    Transcoder.builder().from(format, found).to(next).build();
            List<byte[]> arrived = records.stream().map(onward::transcode).toList();
            Transcoder reader =
                    Transcoder.builder().from(next, inferred(next, arrived)).build();
            assertThat(arrived.stream().map(reader::read))
                    .as("%s to %s", format, next)
                    .isEqualTo(records.stream().map(onward::read).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c249010000000000000000",
                "3bffffffffffffffff",
                "c48221196ab3",
                "c11a514b67b0",
                "f97e00",
                "f7",
                "d8206178",
                "d820d9010280",
                "4101",
                "a2016131613102",
                "a1820102f6",
                "d8255000000000000000010000000000000002",
                "d903ec6a313934302d31302d3039",
                "8301f93e006131",
                "d81b82697769726573686966747065787465" + "6e73696f6e3a353a41513d3d"
            })
    void whatOnlyCborHasComesBackThroughEveryFormat(String item) {
        byte[] record = HexFormat.of().parseHex("a16176" + item);
        Schema schema = inferred("cbor", List.of(record));
        for (String format : List.of("msgpack", "hessian")) {
            byte[] there = Both.of("cbor", schema, format, schema).transcode(record);
            Schema again = inferred(format, List.of(there));
            byte[] back = Both.of(format, again, "cbor", again).transcode(there);
            // Hessian's library has big integers only as decimals.
            if (format.equals("hessian") && item.matches("(c2|3b).*")) {
                assertThat(Transcoder.builder().from("cbor", schema).build().transcode(back))
                        .isEqualTo(record);
            } else {
                assertThat(back).as(format).isEqualTo(record);
            }
        }
        for (String format : List.of("avro", "protobuf", "json")) {
            Schema derived = schema.derive(format);
            byte[] there = Both.of("cbor", schema, format, derived).transcode(record);
            assertThat(Both.of(format, derived, "cbor", derived).transcode(there))
                    .as(format)
                    .isEqualTo(record);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"4101", "f97e00", "a10101", "f7", "81c11a514b67b0"})
    void anUntypedValueThatJsonTextWouldChangeIsRefusedByAvro(String item) {
        Schema open =
                Schemas.json("{'title':'Bag','type':'object','properties':{'v':{}},'additionalProperties':false}");
        assertThatThrownBy(() -> Both.of("cbor", open, "avro", open).hex("a16176" + item))
                .hasMessageContainingAll("Bag.v", "cannot hold");
    }

    @Test
    void unsignedIntegersStayUnsigned() {
        Schema meter =
                Schema.parse("protobuf", "syntax = \"proto3\"; message Meter { uint64 total = 1; uint32 crc = 2; }");
        String record = "08fdffffffffffffffff011080d0acf30e";
        assertThat(Both.of("protobuf", meter, "cbor", meter).hex(record))
                .isEqualTo("a265746f74616c1bfffffffffffffffd636372631aee6b2800");
        assertThat(Both.of("protobuf", meter, "msgpack", meter).hex(record))
                .isEqualTo("82a5746f74616ccffffffffffffffffda3637263ceee6b2800");
    }

    @Test
    void nanosecondsBefore1970AreAMessagePackTimestamp() {
        Schema event = Schema.parse("avro", """
                {"type":"record","name":"Ev","fields":[{"name":"at","type":{"type":"long","logicalType":"timestamp-nanos"}}]}""");
        String packed = "81a26174c70cff2cb41705ffffffffffffffff";
        assertThat(Both.of("avro", event, "msgpack", event).hex("f5cbb5ee01")).isEqualTo(packed);
        assertThat(Both.of("msgpack", event, "avro", event).hex(packed)).isEqualTo("f5cbb5ee01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cbor", "msgpack", "hessian"})
    void constraintsHold(String format) {
        Schema schema = Schema.parse("avro", """
                {"type":"record","name":"R","fields":[{"name":"n","type":"int","constraints":{"minimum":1}}]}""");
        byte[] record = Transcoder.builder()
                .from(format, schema)
                .validation(Validation.NONE)
                .build()
                .write(Value.of(Map.of("n", 0)));
        assertThatThrownBy(() -> Both.of(format, schema, "json", schema).transcode(record))
                .isInstanceOf(ViolationException.class);
    }
}
