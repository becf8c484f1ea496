package io.wireshift.connect;

import static io.wireshift.connect.Fixture.HEX;
import static io.wireshift.connect.Fixture.content;
import static io.wireshift.connect.Fixture.data;
import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.JSON;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.testing.SharedData;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Timestamp;
import org.apache.kafka.connect.errors.ConnectException;
import org.apache.kafka.connect.errors.DataException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("JavaUtilDate")
class ShapesTest {
    private static final String A = "io.confluent.connect.avro.";
    private static final String P = "io.confluent.connect.protobuf.";
    private static final String CONFLUENT = "wireshift.shapes=confluent";

    private final Fixture fixture = new Fixture();

    private static String json(String text) {
        return HEX.formatHex(text.replace('\'', '"').getBytes(UTF_8));
    }

    @Test
    void avroIsSpeltAsConfluentSpellsIt() {
        Schema schema = SchemaBuilder.struct()
                .name("shop.Sale")
                .field("n", Schema.INT16_SCHEMA)
                .field("amount", Decimal.builder(2).optional().build())
                .field(
                        "zone",
                        SchemaBuilder.string().optional().defaultValue("north").build())
                .field(
                        "slots",
                        SchemaBuilder.map(
                                        Schema.INT32_SCHEMA,
                                        SchemaBuilder.struct().build())
                                .build())
                .build();

        fixture.write("avro", data(new Struct(schema).put("n", (short) 1).put("slots", Map.of())));

        // A registry stores a schema as Apache Avro prints it.
        assertThat(new org.apache.avro.Schema.Parser()
                        .parse(fixture.latest("avro-value"))
                        .toString()
                        .replace('"', '\''))
                .isEqualTo("""
                {'type':'record','name':'Sale','namespace':'shop','fields':[\
                {'name':'n','type':{'type':'int','connect.type':'int16'}},\
                {'name':'amount','type':['null',{'type':'bytes','scale':2,'precision':64,'connect.version':1,\
                'connect.parameters':{'scale':'2'},'connect.name':'org.apache.kafka.connect.data.Decimal',\
                'logicalType':'decimal'}],'default':null},\
                {'name':'zone','type':[{'type':'string','connect.default':'north'},'null'],'default':'north'},\
                {'name':'slots','type':{'type':'array','items':{'type':'record','name':'MapEntry',\
                'namespace':'io.confluent.connect.avro','fields':[{'name':'key','type':'int'},\
                {'name':'value','type':{'type':'record','name':'ConnectDefault','fields':[]}}]}}}],\
                'connect.name':'shop.Sale'}""");
    }

    @Test
    void avroEnumsUnionsAndMicrosecondsGoThrough() {
        String record = fixture.register("in-value", AVRO, """
                {'type':'record','name':'Sale','namespace':'shop','fields':[
                 {'name':'state','type':{'type':'enum','name':'State','symbols':['NEW','PAID']},'default':'NEW'},
                 {'name':'ref','type':['null','string','int']},
                 {'name':'at','type':{'type':'long','logicalType':'timestamp-micros'},'default':5}]}""") + "02" + "0406" + "0e";
        SchemaAndValue sale = fixture.read(record);

        assertThat(sale.schema())
                .isEqualTo(SchemaBuilder.struct()
                        .name("shop.Sale")
                        .version(1)
                        .field(
                                "state",
                                SchemaBuilder.string()
                                        .name("shop.State")
                                        .parameter(A + "Enum", "shop.State")
                                        .parameter(A + "Enum.NEW", "NEW")
                                        .parameter(A + "Enum.PAID", "PAID")
                                        .defaultValue("NEW")
                                        .build())
                        .field(
                                "ref",
                                SchemaBuilder.struct()
                                        .name(A + "Union")
                                        .field("string", Schema.OPTIONAL_STRING_SCHEMA)
                                        .field("int", Schema.OPTIONAL_INT32_SCHEMA)
                                        .optional()
                                        .build())
                        .field(
                                "at",
                                SchemaBuilder.int64()
                                        .parameter("io.wireshift.connect.type", "instant(micros)")
                                        .defaultValue(5L)
                                        .build())
                        .build());
        assertThat(content(sale.value())).hasToString("{state=PAID, ref={string=null, int=3}, at=7}");
        assertThat(fixture.write("avro", sale, "enhanced.avro.schema.support=true"))
                .isEqualTo("0204060e");
        assertThat(fixture.write("json", sale))
                .isEqualTo(json("{'state':'PAID','ref':3,'at':'1970-01-01T00:00:00.000007Z'}"));
        for (String format : List.of("protobuf", "json", "thrift-binary")) {
            assertThat(fixture.through(format, sale)).isEqualTo(sale);
        }
        assertThat(fixture.read(record, CONFLUENT).schema().field("at").schema())
                .isEqualTo(SchemaBuilder.int64().defaultValue(5L).build());
    }

    @Test
    void protobufHasConfluentsNamesAndKeepsNanoseconds() {
        String frame = fixture.register("in-value", PROTOBUF, """
                package shop; import "google/protobuf/timestamp.proto"; import "google/protobuf/duration.proto";
                message Sale { State state = 1; repeated sint32 n = 2; google.protobuf.Timestamp at = 3; google.protobuf.Duration took = 4; }
                enum State { NEW = 0; PAID = 4; }""");
        String body = "0809" + "120101" + "1a021007" + "22020803";
        SchemaAndValue sale = fixture.read(frame + body);

        assertThat(sale.schema().name()).isEqualTo("Sale");
        assertThat(sale.schema().field("state").schema())
                .isEqualTo(SchemaBuilder.string()
                        .name("State")
                        .optional()
                        .parameters(
                                Map.of(P + "Enum", "State", P + "Enum.NEW", "0", P + "Enum.PAID", "4", P + "Tag", "1"))
                        .build());
        assertThat(sale.schema().field("n").schema())
                .isEqualTo(SchemaBuilder.array(SchemaBuilder.int32()
                                .optional()
                                .parameter(P + "Type", "sint32")
                                .build())
                        .optional()
                        .parameter(P + "Tag", "2")
                        .build());
        assertThat(content(sale.value()))
                .hasToString("{state=UNKNOWN_ENUM_VALUE_State_9, n=[-1], at=7, took={seconds=3, nanos=0}}");
        assertThat(fixture.write("protobuf", sale)).isEqualTo(body);
        assertThat(((Struct) fixture.read(frame + "1a020801", CONFLUENT).value()).get("at"))
                .isEqualTo(new Date(1000));
        assertThatThrownBy(() -> fixture.read(frame + body, CONFLUENT))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Sale.at");
        assertThatThrownBy(() -> fixture.read(frame + "7801"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("15");
    }

    @Test
    void confluentsJsonIsReadAndWritten() {
        String frame = fixture.register("json-value", JSON, """
                {'type':'object','title':'Sale','properties':{
                 'note':{'connect.index':2,'oneOf':[{'type':'null'},{'type':'string'}]},
                 'at':{'type':'integer','title':'org.apache.kafka.connect.data.Timestamp','connect.version':1,'connect.type':'int64','connect.index':0},
                 'amount':{'type':'string','title':'org.apache.kafka.connect.data.Decimal','connect.version':1,'connect.type':'bytes',
                   'connect.parameters':{'scale':'2'},'connect.index':1}}}""");
        String body = json("{'at':1500,'amount':'Au4=','note':null}");
        Schema schema = SchemaBuilder.struct()
                .name("Sale")
                .field("at", Timestamp.SCHEMA)
                .field("amount", Decimal.schema(2))
                .field("note", Schema.OPTIONAL_STRING_SCHEMA)
                .build();
        SchemaAndValue sale = data(new Struct(schema).put("at", new Date(1500)).put("amount", new BigDecimal("7.50")));

        assertThat(fixture.read(frame + body)).isEqualTo(sale);
        assertThat(fixture.read(frame + json("{'at':1500,'amount':'Au4='}"))).isEqualTo(sale);
        assertThatThrownBy(() -> fixture.read(frame + json("{'at':1,'amount':'AA==','more':1}")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("more");
        assertThat(fixture.write("json", sale, CONFLUENT)).isEqualTo(body);
        assertThat(fixture.registry.level("json-value")).hasToString("BACKWARD");
        assertThat(fixture.through("json", sale, CONFLUENT).schema().fields()).isEqualTo(schema.fields());
    }

    @Test
    void aKeyKeepsTheIdAndBytesThatItsSubjectHas() {
        String avro = fixture.register(
                "a-key",
                AVRO,
                "{'type':'record','name':'Key','fields':[{'name':'id','type':'int','doc':'hand-written'}]}");
        String proto = fixture.register("p-key", PROTOBUF, "package old; message Key { int32 id = 3; }");
        Schema schema = SchemaBuilder.struct()
                .name("db.Key")
                .field("id", Schema.INT32_SCHEMA)
                .build();
        Schema wider = SchemaBuilder.struct()
                .name("db.Key")
                .field("id", Schema.INT32_SCHEMA)
                .field("shard", Schema.INT32_SCHEMA)
                .build();
        Struct key = new Struct(schema).put("id", 1);

        assertThat(HEX.formatHex(fixture.converter(true).fromConnectData("a", schema, key)))
                .isEqualTo(avro + "02");
        assertThat(HEX.formatHex(
                        fixture.converter(true, "wireshift.format=protobuf").fromConnectData("p", schema, key)))
                .isEqualTo(proto + "1801");
        assertThatThrownBy(() -> fixture.converter(true)
                        .fromConnectData(
                                "a", wider, new Struct(wider).put("id", 1).put("shard", 2)))
                .isExactlyInstanceOf(ConnectException.class)
                .hasMessageContaining("wireshift.allow.key.change");
    }

    @Test
    void theNoteThatRestoresAConnectSchemaIsStoredData() {
        Schema schema = SchemaBuilder.struct()
                .name("Site")
                .field(
                        "zone",
                        SchemaBuilder.int8().optional().defaultValue((byte) 3).build())
                .build();

        fixture.write("protobuf", data(new Struct(schema)));

        assertThat(fixture.latest("protobuf-value").replace("\\\"", "'")).contains("""
                {'version':1,'traits':['RICH','ENUMS','IMPLICIT','WRAPPERS'],'schema':{'type':'struct','name':'Site',\
                'fields':[{'type':'int8','optional':true,'default':3,'field':'zone'}]}}""");
    }

    @ParameterizedTest
    @CsvSource({
        "reading,avsc",
        "order,avsc",
        "wide,avsc",
        "reading,proto",
        "order,proto",
        "wide,proto",
        "order,thrift",
        "wide,thrift",
        "order,schema.json"
    })
    void theWorkloadsComeBackByteForByte(String name, String extension) {
        Path file = SharedData.path("workloads/%s/%s.%s".formatted(name, name, extension));
        var avro = io.wireshift.Schema.load(SharedData.path("workloads/%s/%s.avsc".formatted(name, name)));
        var own = io.wireshift.Schema.load(file);
        String format = Plugins.usualFormat(own.language()).name();
        Transcoder make = Transcoder.builder()
                .from("json", format.equals("json") ? own : avro)
                .to(format, own)
                .build();
        WireshiftConverter bare = fixture.converter("schema.registry.url=", "wireshift.schema=" + file);

        for (String line :
                SharedData.lines("workloads/%s/%s.jsonl".formatted(name, name)).subList(0, 20)) {
            byte[] record = make.transcode(line.getBytes(UTF_8));
            SchemaAndValue data = bare.toConnectData("t", record);
            ((Struct) data.value()).validate();
            assertThat(bare.toConnectData("t", bare.fromConnectData("t", data.schema(), data.value())))
                    .extracting(back -> content(back.value()))
                    .isEqualTo(content(data.value()));
            if (!format.equals("json")) {
                assertThat(bare.fromConnectData("t", data.schema(), data.value()))
                        .isEqualTo(record);
            }
        }
    }
}
