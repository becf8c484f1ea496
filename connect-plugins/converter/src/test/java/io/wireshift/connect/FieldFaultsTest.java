package io.wireshift.connect;

import static io.wireshift.connect.Fixture.HEX;
import static io.wireshift.connect.Fixture.content;
import static io.wireshift.connect.Fixture.data;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.errors.DataException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldFaultsTest {
    private final Fixture fixture = new Fixture();

    @Test
    void aDecimalGainsZerosButIsNeverRounded(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(folder.resolve("fee.avsc"), """
                {"type":"record","name":"Fee","fields":[
                  {"name":"amt","type":{"type":"bytes","logicalType":"decimal","precision":6,"scale":2}}]}""");
        Schema schema = SchemaBuilder.struct()
                .name("Fee")
                .field("amt", Decimal.schema(2))
                .build();
        Function<String, String> write = amount -> fixture.write(
                "avro", data(new Struct(schema).put("amt", new BigDecimal(amount))), "wireshift.schema=" + own);

        assertThat(write.apply("7.5")).isEqualTo("0402ee");
        assertThatThrownBy(() -> write.apply("7.505"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Fee.amt");
        assertThatThrownBy(() -> write.apply("12345.67"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Fee.amt");
    }

    @Test
    void anExplicitNullStaysNull() {
        Schema schema = SchemaBuilder.struct()
                .name("Site")
                .field(
                        "zone",
                        SchemaBuilder.string().optional().defaultValue("north").build())
                .build();
        SchemaAndValue site = data(new Struct(schema));

        assertThat(fixture.write("avro", site)).isEqualTo("02");
        assertThat(((Struct) fixture.through("avro", site).value()).getWithoutDefault("zone"))
                .isNull();
        assertThat(fixture.write("avro", site, "wireshift.shapes=confluent")).isEqualTo("000a6e6f727468");
    }

    @Test
    void protobufPresenceSurvives() {
        String frame = fixture.register("in-value", PROTOBUF, """
                import "google/protobuf/wrappers.proto"; import "google/protobuf/timestamp.proto";
                message Valve { optional int32 level = 1; oneof mode { bool open = 2; string note = 3; }
                  google.protobuf.StringValue tag = 4; google.protobuf.Timestamp seen = 5; }""");

        assertThat(content(fixture.read(frame + "080010002200").value()))
                .hasToString("{mode_0={open=false, note=null}, level=0, tag=, seen=null}");
        assertThat(content(fixture.read(frame).value())).hasToString("{mode_0=null, level=null, tag=null, seen=null}");
        for (String body : List.of("080010002200", "", "1a01782a0508011087" + "01")) {
            SchemaAndValue valve = fixture.read(frame + body);
            assertThat(fixture.write("protobuf", valve)).isEqualTo(body);
            assertThat(fixture.write("protobuf", fixture.through("avro", valve)))
                    .isEqualTo(body);
            assertThat(fixture.through("protobuf", valve)).isEqualTo(valve);
        }
    }

    @Test
    void unsignedIntegersKeepTheirValues() {
        String body = "08fdffffffffffffffff011080d0acf30e";
        String record =
                fixture.register("in-value", PROTOBUF, "message Meter { uint64 total = 1; uint32 crc = 2; }") + body;
        SchemaAndValue meter = fixture.read(record);

        assertThat(content(meter.value()))
                .isEqualTo(Map.of("total", new BigDecimal("18446744073709551613"), "crc", 4_000_000_000L));
        assertThat(fixture.write("protobuf", meter)).isEqualTo(body);
        assertThat(fixture.write("avro", meter)).contains("1200fffffffffffffffd");
        assertThat(fixture.write("cbor", meter)).contains("1bfffffffffffffffd");
        assertThatThrownBy(() -> fixture.read(record, "wireshift.shapes=confluent"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Meter.total: 18446744073709551613");
    }

    @Test
    void recursionIsRefusedByName() {
        String frame =
                fixture.register("in-value", PROTOBUF, "message Part { string name = 1; repeated Part parts = 2; }");
        SchemaBuilder part = SchemaBuilder.struct().name("Part");
        part.field("parts", SchemaBuilder.array(part).build());

        assertThatThrownBy(() -> fixture.read(frame + "0a016112080a016212030a0163"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Part.parts");
        assertThatThrownBy(() -> fixture.write("avro", data(new Struct(part))))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Part.parts");
    }

    @Test
    void aMapKeepsItsIntegerKeys() {
        String body = "0a0508051201780a050814120179";
        SchemaAndValue rack = fixture.read(
                fixture.register("in-value", PROTOBUF, "message Rack { map<sint32, string> slots = 1; }") + body);

        assertThat(rack.schema().field("slots").schema().keySchema().type()).isEqualTo(Schema.Type.INT32);
        assertThat(((Struct) rack.value()).get("slots")).isEqualTo(Map.of(-3, "x", 10, "y"));
        assertThat(fixture.write("protobuf", fixture.through("avro", rack))).isEqualTo(body);
    }

    @Test
    void anEmptyMessageIsARecordAndNullIsATombstone() {
        SchemaAndValue ping = fixture.read(fixture.register("in-value", PROTOBUF, "message Ping { int32 n = 1; }"));
        Headers headers = new RecordHeaders()
                .add("via", new byte[] {'x'})
                .add("note", null)
                .add("via", new byte[] {'y'});
        Headers before = new RecordHeaders(headers.toArray());
        WireshiftConverter json = fixture.converter("wireshift.format=json");

        assertThat(fixture.write("protobuf", ping)).isEmpty();
        assertThat(HEX.formatHex(json.fromConnectData("t", headers, ping.schema(), ping.value())))
                .endsWith(HEX.formatHex("{\"n\":0}".getBytes(UTF_8)));
        assertThat(json.fromConnectData("t", headers, ping.schema(), null)).isNull();
        assertThat(json.toConnectData("t", headers, null)).isEqualTo(SchemaAndValue.NULL);
        assertThat(headers).isEqualTo(before);
    }

    @Test
    void fieldNumbersDoNotShiftWhenAColumnIsDropped() {
        Schema first = SchemaBuilder.struct()
                .name("Shop")
                .field("id", Schema.INT32_SCHEMA)
                .field("fax", Schema.STRING_SCHEMA)
                .field("city", Schema.STRING_SCHEMA)
                .build();
        Schema second = SchemaBuilder.struct()
                .name("Shop")
                .field("id", Schema.INT32_SCHEMA)
                .field("city", Schema.STRING_SCHEMA)
                .build();

        fixture.write(
                "protobuf", data(new Struct(first).put("id", 1).put("fax", "1").put("city", "Oslo")));

        assertThat(fixture.write(
                        "protobuf", data(new Struct(second).put("id", 1).put("city", "Oslo"))))
                .isEqualTo("08011a044f736c6f");
        assertThat(fixture.latest("protobuf-value")).contains("reserved 2;");
    }
}
