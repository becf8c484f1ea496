package io.wireshift.conformance.items;

import static io.wireshift.conformance.items.Records.hex;
import static io.wireshift.conformance.items.Records.inferred;
import static io.wireshift.conformance.items.Records.schema;
import static io.wireshift.conformance.items.Records.toJson;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CborFormatTest {
    private static final Schema ANY = schema("{}");

    private static byte[] again(Schema schema, byte[] record) {
        return Transcoder.builder().from("cbor", schema).build().transcode(record);
    }

    private static Schema field(String type) {
        return schema("{'title':'R','type':'object','required':['v'],'additionalProperties':false,'properties':{'v':"
                + type + "}}");
    }

    @Test
    void everyExampleOfTheRfcIsReadAndComesBack() throws IOException {
        JsonNode vectors = new ObjectMapper()
                .readTree(SharedData.path("conformance/cbor/appendix_a.json").toFile());
        assertThat(vectors).hasSize(82);
        for (JsonNode vector : vectors) {
            String text = vector.get("hex").textValue();
            byte[] record = hex(text);
            if (text.equals("f818")) {
                assertThatThrownBy(() -> inferred("cbor", record)).hasMessageContaining("not well-formed");
                continue;
            }
            for (Schema schema : List.of(inferred("cbor", record), ANY)) {
                Transcoder same = Transcoder.builder().from("cbor", schema).build();
                byte[] written = same.transcode(record);
                assertThat(same.read(written)).as(text).isEqualTo(same.read(record));
                // Tags 0 and 1 both say an instant, and we write each instant in one way.
                if (vector.get("roundtrip").booleanValue() && !text.startsWith("c0") && !text.startsWith("c1fb")) {
                    assertThat(written).as(text).isEqualTo(record);
                }
                if (vector.has("decoded")) {
                    JsonNode decoded = vector.get("decoded");
                    String json = toJson("cbor", schema, record);
                    assertThat(
                                    decoded.isDouble()
                                            ? DoubleNode.valueOf(Double.parseDouble(json))
                                            : new ObjectMapper().readTree(json))
                            .as(text)
                            .isEqualTo(decoded);
                }
            }
        }
    }

    @Test
    void jacksonReadsWhatWeWriteAndWeReadWhatItWrites() throws IOException {
        CBORMapper jackson = CBORMapper.builder()
                .enable(CBORGenerator.Feature.ENCODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
                .enable(CBORParser.Feature.DECODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
                .build();
        for (int seed = 0; seed < 150; seed++) {
            Object value = new RandomData(seed, RandomData.BIG_INTEGER, RandomData.DECIMAL).value();
            byte[] theirs = jackson.writeValueAsBytes(value);
            for (Schema schema : List.of(inferred("cbor", theirs), ANY)) {
                Transcoder ours = Transcoder.builder().from("cbor", schema).build();
                assertThat(ours.read(theirs)).as("seed %d", seed).isEqualTo(Value.of(value));
                assertThat(Value.of(jackson.readValue(ours.transcode(theirs), Object.class)))
                        .as("seed %d", seed)
                        .isEqualTo(Value.of(value));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a16176c3493fffffffffffffffff,-1180591620717411303424",
        "a16176c249ff0000000000000000,4703919738795935662080"
    })
    void bigIntegersKeepEveryDigitThroughJson(String record, String digits) {
        Schema schema = field("{'type':'integer'}");
        String json = toJson("cbor", schema, hex(record));
        assertThat(json).isEqualTo("{\"v\":" + digits + "}");
        assertThat(Transcoder.builder().from("json", schema).to("cbor").build().transcode(json.getBytes(UTF_8)))
                .isEqualTo(hex(record));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decimal(5,2)    | 273.15 | c48221196ab3
            number          | 1.5    | f93e00
            number          | 0.1    | fb3fb999999999999a
            number          | 0.10000000149011612 | fa3dcccccd
            number          | 0.10000000000000000001 | c482331b8ac7230489e80001
            float32         | 0.1    | fa3dcccccd
            uint64          | 18446744073709551613 | 1bfffffffffffffffd
            date            | "1940-10-09" | d903ec6a313934302d31302d3039
            instant(millis) | "2013-03-21T20:04:00Z" | c11a514b67b0
            instant(nanos)  | "+10000-01-01T00:00:00.000000001Z" | d903e9a2011b0000003afff441802801
            uuid            | "00000000-0000-0001-0000-000000000002" | d8255000000000000000010000000000000002
            time(millis)    | "12:30:00" | 6831323a33303a3030
            """)
    void eachTypeHasItsRegisteredForm(String type, String json, String cbor) {
        Schema schema = Records.scalar(type);
        assertThat(Transcoder.builder().from("json", schema).to("cbor").build().transcode(json.getBytes(UTF_8)))
                .isEqualTo(hex(cbor));
        assertThat(toJson("cbor", schema, hex(cbor))).isEqualTo(json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            instant(millis) | c1fb41d452d9ec07df3b | "2013-03-21T20:04:00.123Z"
            instant(millis) | c1fbbfd0000000000000 | "1969-12-31T23:59:59.750Z"
            instant(millis) | c07819323031332d30332d32315432313a30343a30302b30313a3030 | "2013-03-21T20:04:00Z"
            date            | d8643929b3 | "1940-10-09"
            int32           | f94200 | 3
            float64         | 03 | 3
            float32         | fb3fb999999999999a | 0.1
            string          | d9d9f77f61616162ff | "ab"
            """)
    void otherWritersFormsAreRead(String type, String cbor, String json) {
        assertThat(toJson("cbor", Records.scalar(type), hex(cbor))).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c07819323031332d30332d32315432313a30343a30302b30313a3030",
                "c5822003",
                "d9010282f7f8ff",
                "d820d8216141",
                "a3016131613102f93c0003",
                "a1820102a1f6f97e00",
                "82c48221196ab3f93e00",
                "c26161",
                "fb7ff8000000000001",
                "dbffffffffffffffff00"
            })
    void withNoSchemaUnusualItemsComeBackAsTheyWere(String text) {
        byte[] record = hex(text);
        assertThat(again(inferred("cbor", record), record)).isEqualTo(record);
        assertThat(again(ANY, record)).isEqualTo(record);
    }

    @Test
    void aTagThatTheSchemaHasNoPlaceForIsALoss() {
        byte[] record = hex("a16176d8206178");
        Transcoder.Builder builder =
                Transcoder.builder().from("cbor", field("{'type':'string'}")).to("json");
        assertThatThrownBy(() -> builder.build().transcode(record))
                .hasMessageContainingAll("R.v: the tag 32 would be dropped", "at byte 3");
        Transcoder allowed = builder.allowLoss("R.v").build();
        assertThat(allowed.transcode(record)).asString(UTF_8).isEqualTo("{\"v\":\"x\"}");
        assertThat(allowed.losses()).containsExactly(Map.entry("R.v", 1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a161766161         | R.v: expected integer/usually_64_bits but found text (at byte 3)
            a16176f7           | but found the simple value 23
            a16176f93e00       | 1.5
            a0                 | R.v: expected a value but found none (required)
            a2617601617602     | R.v: the map has the same key twice
            a2617601617802     | R[x]: expected no value but found 2 (additionalProperties)
            a26176010102       | allow the loss
            bf617601           | cut short
            bb7fffffffffffffff | cut short, or a count is damaged
            a161761c           | found the byte 0x1c
            a16176ff           | found the byte 0xff
            a161ff01           | expected UTF-8
            a17f4161ff01       | a further chunk
            a16176c4823a7fffffff01 | number-digits
            a161760100         | expected the end of the record
            """)
    void aBadRecordIsRefusedWithItsCause(String record, String message) {
        assertThatThrownBy(() -> toJson("cbor", field("{'type':'integer'}"), hex(record)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"81", "9f", "a100", "d820"})
    void deepNestingIsRefusedByName(String level) {
        byte[] record = hex(level.repeat(100_000) + "00");
        assertThatThrownBy(() -> inferred("cbor", record)).hasMessageContaining("'depth'");
        assertThatThrownBy(() -> again(ANY, record)).hasMessageContaining("'depth'");
    }

    @Test
    void damagedRecordsGiveAResultOrATypedError() {
        Records.damage(
                "cbor",
                hex(
                        "a5616182c48221196ab3c2410161629f7f6161fff97e00ff6163c1fb41d452d9ec07df3b01d82061786164d903e9a201012801"));
    }
}
