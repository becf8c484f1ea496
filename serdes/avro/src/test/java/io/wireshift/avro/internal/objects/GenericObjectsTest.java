package io.wireshift.avro.internal.objects;

import static io.wireshift.internal.objects.ObjectSettings.Flag.AVRO_REMOVE_JAVA_PROPERTIES;
import static io.wireshift.internal.objects.ObjectSettings.Flag.AVRO_USE_LOGICAL_TYPE_CONVERTERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.internal.engine.Execution;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericArray;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.RandomData;
import org.apache.avro.util.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"INTERPRETED", "COMPILED"})
class GenericObjectsTest {
    private final Trip plain;
    private final Trip converting;

    GenericObjectsTest(Execution execution) {
        plain = Trip.of(execution);
        converting = Trip.of(execution, AVRO_USE_LOGICAL_TYPE_CONVERTERS);
    }

    private static GenericRecord holding(String type, Object value) {
        GenericRecord record = new GenericData.Record(
                Trip.parse("{'type':'record','name':'R','fields':[{'name':'v','type':" + type + "}]}"));
        record.put(0, value);
        return record;
    }

    private static String logical(String type, String name) {
        return "{'type':'" + type + "','logicalType':'" + name + "','precision':5,'scale':2}";
    }

    /** Spells out the class of every part, which Avro's own equality overlooks. */
    private static Object classes(Object value) {
        if (value instanceof GenericRecord record) {
            return record.getSchema().getFields().stream()
                    .map(field -> classes(record.get(field.pos())))
                    .toList();
        } else if (value instanceof GenericArray<?> list) {
            return list.stream().map(GenericObjectsTest::classes).toList();
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .collect(Collectors.toMap(
                            entry -> entry.getKey() + " " + classes(entry.getKey()),
                            entry -> classes(entry.getValue())));
        }
        return value == null ? "null" : value.getClass();
    }

    @Test
    void randomRecordsGiveApacheAvrosBytesAndClasses() throws IOException {
        Schema schema = Trip.parse("""
                {'type':'record','name':'All','fields':[
                 {'name':'n','type':'null'},{'name':'b','type':'boolean'},{'name':'i','type':'int'},{'name':'l','type':'long'},
                 {'name':'f','type':'float'},{'name':'d','type':'double'},{'name':'s','type':'string'},{'name':'y','type':'bytes'},
                 {'name':'j','type':{'type':'string','avro.java.string':'String'}},
                 {'name':'e','type':{'type':'enum','name':'E','symbols':['A','B']}},
                 {'name':'x','type':{'type':'fixed','name':'X','size':3}},
                 {'name':'a','type':{'type':'array','items':['long','null']}},
                 {'name':'m','type':{'type':'map','values':['null','string','E','X','bytes','float',{'type':'array','items':'int'}]}},
                 {'name':'k','type':{'type':'map','avro.java.string':'String','values':'int'}},
                 {'name':'one','type':['int']},{'name':'none','type':['null']},
                 {'name':'next','type':['null','boolean','All']}]}""");
        for (Object record : new RandomData(schema, 30, 7L)) {
            byte[] bytes = Trip.reference(new GenericDatumWriter<>(schema), record);
            Object theirs = Trip.reference(new GenericDatumReader<>(schema), bytes);
            Object ours = plain.read(bytes, schema);

            assertThat(plain.write(record)).isEqualTo(bytes);
            assertThat(ours).isEqualTo(theirs);
            assertThat(classes(ours)).isEqualTo(classes(theirs));
        }
    }

    @Test
    void primitivesMapsAndContainersTravelWhole() throws IOException {
        Schema symbols = Trip.parse("{'type':'enum','name':'E','symbols':['A','B']}");
        for (Object value : List.of(
                true,
                7,
                -7L,
                1.5f,
                2.5,
                "zé\uD83D\uDE00",
                Map.of(new Utf8("k"), 1L),
                Map.of(),
                new GenericData.EnumSymbol(symbols, "B"),
                new GenericData.Array<>(Trip.parse("{'type':'array','items':'int'}"), List.of(1, 2)))) {
            Schema schema = AvroBinding.avroOf(plain.bind(value).schema());
            byte[] bytes = plain.write(value);

            assertThat(bytes).isEqualTo(Trip.reference(new GenericDatumWriter<>(schema), value));
            assertThat(plain.read(bytes, schema)).isEqualTo(value);
        }
        assertThat(plain.bind("x").schema().text()).isEqualTo("\"string\"");
    }

    public record Boxed(@Override Schema getSchema, Object getValue) implements GenericContainer {}

    @Test
    void aContainerOfAValueGivesItsSchemaToTheValue() {
        assertThat(plain.write(new Boxed(Trip.parse("['null','long']"), 1L))).containsExactly(2, 2);
    }

    @Test
    void aBufferIsWrittenFromPositionToLimitAndNotMoved() {
        ByteBuffer buffer = ByteBuffer.wrap(new byte[] {1, 2, 3, 4}, 1, 2).asReadOnlyBuffer();

        assertThat(plain.write(buffer)).containsExactly(4, 2, 3);
        assertThat(plain.write(holding("'bytes'", buffer))).containsExactly(4, 2, 3);
        assertThat(buffer.position()).isEqualTo(1);
        assertThat(plain.read(new byte[] {4, 2, 3}, Trip.parse("'bytes'"))).isEqualTo(new byte[] {2, 3});
    }

    @Test
    void convertersGiveAndTakeTheClassesOfApacheAvrosConversions() throws IOException {
        GenericData data = Logical.withConversions(new GenericData());
        Map<String, Object> samples = Map.of(
                logical("bytes", "decimal"),
                new BigDecimal("-1.50"),
                logical("bytes", "big-decimal"),
                new BigDecimal("1.2345"),
                logical("string", "uuid"),
                new UUID(1, -2),
                logical("int", "date"),
                LocalDate.of(1969, 7, 20),
                logical("int", "time-millis"),
                LocalTime.of(1, 2, 3),
                logical("long", "timestamp-micros"),
                Instant.parse("1969-07-20T20:17:40.000001Z"),
                logical("long", "local-timestamp-millis"),
                LocalDateTime.of(2020, 1, 2, 3, 4),
                "{'type':'fixed','name':'D','size':12,'logicalType':'duration'}",
                org.apache.avro.util.TimePeriod.of(1, 2, 3));
        for (Map.Entry<String, Object> sample : samples.entrySet()) {
            GenericRecord record = holding("['null','boolean'," + sample.getKey() + "]", sample.getValue());
            byte[] bytes = Trip.reference(new GenericDatumWriter<>(record.getSchema(), data), record);
            GenericRecord raw = (GenericRecord) plain.read(bytes, record.getSchema());

            assertThat(converting.write(record)).isEqualTo(bytes);
            assertThat(((GenericRecord) converting.read(bytes, record.getSchema())).get(0))
                    .isEqualTo(sample.getValue());
            assertThat(raw).isEqualTo(Trip.reference(new GenericDatumReader<>(record.getSchema()), bytes));
            assertThat(converting.write(raw)).isEqualTo(bytes);
        }
    }

    @Test
    void nanosecondsBefore1970AreExact() {
        Instant instant = Instant.parse("1969-12-31T23:59:59.749999877Z");
        GenericRecord record = holding(logical("long", "timestamp-nanos"), instant);
        byte[] bytes = HexFormat.of().parseHex("f5cbb5ee01");

        assertThat(converting.write(record)).isEqualTo(bytes);
        assertThat(((GenericRecord) converting.read(bytes, record.getSchema())).get(0))
                .isEqualTo(instant);
    }

    @Test
    void anInstantFinerThanItsFieldIsCutOnlyIfLossIsAllowed() {
        GenericRecord record = holding(logical("long", "timestamp-millis"), Instant.ofEpochSecond(0, 1_500_000));

        assertRefused(converting, record, "R.v", "");
        assertThat(converting.lossy().write(record)).containsExactly(2);
    }

    private static void assertRefused(Trip trip, Object object, String path, String reason) {
        assertThatThrownBy(() -> trip.write(object)).isInstanceOfSatisfying(BadRecordException.class, e -> {
            assertThat(e.path()).isEqualTo(path);
            assertThat(e.reason()).contains(reason);
        });
    }

    @Test
    void anObjectThatDoesNotFitIsRefusedWithItsPath() {
        String map = "{'type':'map','values':{'type':'array','items':'string'}}";
        assertRefused(plain, holding("'int'", "1"), "R.v", "expected an Integer but found a java.lang.String");
        assertRefused(plain, holding("'int'", 1L << 40), "R.v", "1099511627776");
        assertRefused(plain, holding("'string'", null), "R.v", "found null");
        assertRefused(plain, holding(map, Map.of("k", List.of("a", "b\uD800"))), "R.v[k][1]", "surrogate");
        assertRefused(plain, holding(map, Map.of("k", List.of(), new Utf8("k"), List.of())), "R.v", "two keys");
        assertRefused(plain, holding("'string'", new Utf8(new byte[] {-1})), "R.v", "not UTF-8");
        assertRefused(plain, holding("['int','string']", 1.5), "R.v", "[int, string]");
        assertRefused(plain, holding("{'type':'enum','name':'E','symbols':['A']}", "A"), "R.v", "EnumSymbol");
        assertRefused(
                plain,
                holding("{'type':'fixed','name':'F','size':1}", new GenericData.Fixed(null, new byte[2])),
                "R.v",
                "expected 1 bytes");
        assertRefused(plain, holding(logical("long", "timestamp-millis"), Instant.EPOCH), "R.v", "converters=true");
        assertRefused(converting, holding(logical("bytes", "decimal"), new BigDecimal("1.234")), "R.v", "1.234");
        assertRefused(converting, holding(logical("bytes", "decimal"), new BigDecimal("12345.6")), "R.v", "12345.6");
    }

    @Test
    void aNumberOfAnotherClassIsTakenIfItFitsExactly() {
        assertThat(plain.write(holding("'long'", 3))).containsExactly(6);
        assertThat(plain.write(holding("'int'", 3L))).containsExactly(6);
        assertThat(plain.write(holding("'float'", 0.5))).isEqualTo(plain.write(0.5f));
    }

    @Test
    void aRecordThatHoldsItselfIsRefused() {
        GenericRecord record = holding("['null','R']", null);
        record.put(0, record);

        assertThatThrownBy(() -> plain.write(record))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("deep");
    }

    @Test
    void aNestedRecordOfAnotherVersionIsMatchedByName() {
        String ab = "{'type':'record','name':'N','fields':[{'name':'a','type':'int'},{'name':'b','type':'int'}]}";
        GenericRecord nested = new GenericData.Record(
                Trip.parse(
                        "{'type':'record','name':'N','fields':[{'name':'b','type':'int'},{'name':'a','type':'int'},{'name':'c','type':['null','int']}]}"));
        nested.put("a", 1);
        nested.put("b", 2);

        assertThat(plain.write(holding(ab, nested))).containsExactly(2, 4);
        nested.put("c", 3);
        assertRefused(plain, holding(ab, nested), "R.v.c", "does not");
    }

    @Test
    void equalSchemasParsedAfreshShareABinding() {
        AvroObjects model = new AvroObjects();

        assertThat(model.contentOf(holding("'string'", "k")))
                .isEqualTo(model.contentOf(holding("'string'", "k")))
                .isNotEqualTo(model.contentOf(holding(logical("string", "uuid"), "k")));
    }

    @Test
    void javaPropertiesAreRemovedOnRequest() {
        GenericRecord hinted = holding("{'type':'string','avro.java.string':'String'}", "k");

        assertThat(plain.bind(hinted).schema().text())
                .isEqualTo(hinted.getSchema().toString());
        assertThat(Trip.of(plain.execution(), AVRO_REMOVE_JAVA_PROPERTIES)
                        .bind(hinted)
                        .schema()
                        .text())
                .isEqualTo(holding("'string'", "k").getSchema().toString());
    }
}
