package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.avro;
import static io.wireshift.conformance.Schemas.decimal;
import static io.wireshift.conformance.Schemas.json;
import static io.wireshift.conformance.Schemas.logical;
import static io.wireshift.conformance.Schemas.proto;
import static io.wireshift.conformance.Schemas.quotes;
import static io.wireshift.conformance.Schemas.record;
import static io.wireshift.conformance.Schemas.recordText;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Faults that hurt users in production, each with its right value. Those of frames and the job are tested with the job. */
class FieldFaultsTest {
    private static final Schema METER = proto("message Meter { uint64 total = 1; uint32 crc = 2; }");
    private static final Schema LAMP = proto("message Lamp { enum Hue { H_UNSET = 0; H_RED = 1; } Hue hue = 1; }");
    private static final Schema NANOS = record("Ev", "at:" + logical("long", "timestamp-nanos"));

    private static Both derived(String from, Schema schema, String to) {
        return new Both(Transcoder.builder().from(from, schema).to(to));
    }

    @Test
    void ff02AChangedScaleNeverMovesThePoint() {
        Schema two = record("Fee", "amt:" + decimal(9, 2));
        Schema four = record("Fee", "amt:" + decimal(9, 4));
        assertThat(Both.of("avro", two, "json", four).hexToText("0407cf")).isEqualTo("{\"amt\":19.9900}");
        assertThat(Both.of("avro", two, "avro", four).hex("0407cf")).isEqualTo("06030cdc");
        assertThatThrownBy(() -> Both.of("avro", four, "avro", two).hex("0407cf"))
                .hasMessageStartingWith("Fee.amt: 0.1999 would be rounded to 0.20");
    }

    @Test
    void ff04PresenceSurvivesAvro() throws IOException {
        Schema valve = proto("""
                import 'google/protobuf/wrappers.proto'; import 'google/protobuf/timestamp.proto';
                message Valve { optional int32 level = 1; oneof mode { bool open = 2; string note = 3; }
                  google.protobuf.StringValue tag = 4; google.protobuf.Timestamp seen = 5; }""");
        Trip trip = new Trip("protobuf", valve, "avro");
        byte[] zeros = trip.there(HexFormat.of().parseHex("080010002200"));
        assertThat(References.readAvro(References.avro(trip.derived), zeros))
                .hasToString(quotes("{'level': 0, 'open': false, 'note': null, 'tag': '', 'seen': null}"));
        assertThat(trip.back(zeros)).asHexString().isEqualTo("080010002200");
        assertThat(trip.back(trip.there(new byte[0]))).isEmpty();
    }

    @Test
    void ff05UnsignedIntegersStayUnsigned() {
        String input = "08fdffffffffffffffff011080d0acf30e";
        assertThat(derived("protobuf", METER, "json").hexToText(input))
                .isEqualTo("{\"total\":18446744073709551613,\"crc\":4000000000}");
        assertThat(derived("protobuf", METER, "avro").hex(input)).isEqualTo("1200fffffffffffffffd" + "80a0d9e61d");
        assertThat(References.avro(METER.derive("avro"))
                        .getField("total")
                        .schema()
                        .getLogicalType())
                .isEqualTo(org.apache.avro.LogicalTypes.decimal(20, 0));
        Both intoLong = new Both(Transcoder.builder()
                .from("protobuf", METER)
                .to("avro", record("Meter", "total:'long'", "crc:'long'"))
                .allowAllLoss());
        assertThatThrownBy(() -> intoLong.hex(input))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith("Meter.total: ")
                .hasMessageContaining("18446744073709551613");
    }

    @Test
    void ff06UnknownNumbersAndFieldsAreKeptOrReported() {
        String input = "080712026232";
        assertThat(derived("protobuf", LAMP, "protobuf").hex(input)).isEqualTo(input);
        assertThatThrownBy(() -> derived("protobuf", LAMP, "json").hex(input)).hasMessageStartingWith("Lamp.#2: ");
        Both lossy =
                new Both(Transcoder.builder().from("protobuf", LAMP).to("json").allowLoss("Lamp.#2"));
        assertThat(lossy.hexToText(input)).isEqualTo("{\"hue\":7}");
        assertThat(lossy.compiled.losses()).isEqualTo(Map.of("Lamp.#2", 1L));
        Schema withFallback =
                record("Lamp", "hue:{'type':'enum','name':'Hue','symbols':['H_UNSET','H_RED'],'default':'H_UNSET'}");
        for (Schema target : List.of(LAMP, withFallback)) {
            Both toAvro = new Both(Transcoder.builder()
                    .from("protobuf", LAMP)
                    .to("avro", target)
                    .allowAllLoss());
            assertThatThrownBy(() -> toAvro.hex(input)).hasMessageStartingWith("Lamp.hue: the number 7 has no symbol");
            assertThat(toAvro.compiled.losses()).isEmpty();
        }
    }

    @Test
    void ff07RecursionGoesThrough() {
        Schema part = proto("message Part { string name = 1; repeated Part parts = 2; }");
        for (Schema target : List.of(part, record("Part", "name:'string'", "parts:{'type':'array','items':'Part'}"))) {
            assertThat(Both.of("protobuf", part, "avro", target).hex("0a016112080a016212030a0163"))
                    .isEqualTo("0261020262020263000000");
        }
    }

    @Test
    void ff08PlainJsonTakesTheBranchThatKeepsEveryMember() {
        Schema note = record(
                "Note",
                "memo:['null','string']",
                "shape:[" + recordText("Dot", "x:'int'") + "," + recordText("Ring", "x:'int'", "r:'int'") + "]");
        String json = quotes("{'memo':'ok','shape':{'x':1,'r':9}}");
        assertThat(derived("json", note, "avro").textToHex(json)).isEqualTo("02046f6b020212");
        assertThat(new Both(Transcoder.builder().from("json", note).to("avro").allowAllLoss()).textToHex(json))
                .isEqualTo("02046f6b020212");
        assertThat(derived("avro", note, "json").hexToText("02046f6b020212")).isEqualTo(json);
    }

    @Test
    void ff09NanosecondsBefore1970CountFromAFlooredSecond() {
        String protobuf = "0a1108ffffffffffffffffff011085aed0e502";
        for (Schema target : List.of(
                NANOS,
                proto("import 'google/protobuf/timestamp.proto'; message Ev { google.protobuf.Timestamp at = 1; }"))) {
            assertThat(Both.of("avro", NANOS, "protobuf", target).hex("f5cbb5ee01"))
                    .isEqualTo(protobuf);
            assertThat(Both.of("protobuf", target, "avro", NANOS).hex(protobuf)).isEqualTo("f5cbb5ee01");
        }
        assertThat(derived("avro", NANOS, "json").hexToText("f5cbb5ee01"))
                .isEqualTo("{\"at\":\"1969-12-31T23:59:59.749999877Z\"}");
        Transcoder.Builder toMillis = Transcoder.builder()
                .from("avro", NANOS)
                .to("avro", record("Ev", "at:" + logical("long", "timestamp-millis")));
        assertThatThrownBy(() -> new Both(toMillis).hex("f5cbb5ee01")).hasMessageStartingWith("Ev.at: ");
        Both lossy = new Both(toMillis.allowLoss("Ev.at"));
        assertThat(lossy.hex("f5cbb5ee01")).as("-251").isEqualTo("f503");
        assertThat(lossy.compiled.losses()).isEqualTo(Map.of("Ev.at", 1L));
    }

    @Test
    void ff10IntegerKeysStayIntegers() {
        Schema rack = proto("message Rack { map<sint32, string> slots = 1; }");
        String input = "0a0508051201780a050814120179";
        Schema avro = rack.derive("avro");
        for (Schema target : List.of(
                avro,
                record(
                        "Rack",
                        "slots:{'type':'array','items':" + recordText("Slot", "key:'int'", "value:'string'") + "}"))) {
            assertThat(Both.of("protobuf", rack, "avro", target).hex(input)).isEqualTo("0405027814027900");
            assertThat(Both.of("avro", target, "protobuf", rack).hex("0405027814027900"))
                    .isEqualTo(input);
        }
        assertThat(derived("avro", avro, "protobuf").hex("0405027814027900"))
                .as("with only the Avro schema at hand")
                .isEqualTo(input);
    }

    @Test
    void ff11NamesThatCollideWhenCleanedComeBack() {
        Schema source = json("""
                {'type':'object','properties':{'net-kg':{'type':'integer'},'net.kg':{'type':'integer'},'net_kg':{'type':'integer'}},
                 'required':['net-kg','net.kg','net_kg'],'additionalProperties':false}""");
        Schema avro = Schema.parse("avro", source.derive("avro").text());
        assertThat(References.avro(avro).getFields())
                .map(org.apache.avro.Schema.Field::name)
                .containsExactly("net_kg_2", "net_kg_3", "net_kg");
        String json = quotes("{'net-kg':1,'net.kg':2,'net_kg':3}");
        assertThat(Both.of("json", source, "avro", avro).textToHex(json)).isEqualTo("020406");
        assertThat(derived("avro", avro, "json").hexToText("020406")).isEqualTo(json);
    }

    @Test
    void ff20ADroppedFieldsNumberIsReserved() throws IOException {
        Schema first =
                record("Contact", "id:'int'", "fax:'string'", "city:'string'").derive("protobuf");
        Schema source = record("Contact", "id:'int'", "city:'string'");
        Schema second = source.derive("protobuf", List.of(first));
        assertThat(Both.of("json", source, "protobuf", second).textToHex(quotes("{'id':1,'city':'Oslo'}")))
                .isEqualTo("08011a044f736c6f");
        assertThat(References.protoc(second).isReservedNumber(2)).isTrue();
    }
}
