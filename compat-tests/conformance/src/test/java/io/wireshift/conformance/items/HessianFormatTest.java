package io.wireshift.conformance.items;

import static io.wireshift.conformance.items.Records.hex;
import static io.wireshift.conformance.items.Records.inferred;
import static io.wireshift.conformance.items.Records.schema;
import static io.wireshift.conformance.items.Records.toJson;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.caucho.hessian.io.Hessian2Input;
import com.caucho.hessian.io.Hessian2Output;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.spi.model.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("JavaUtilDate") // It is Hessian's timestamp.
class HessianFormatTest {
    private static final Schema ANY = schema("{}");
    private static final Schema ORDER = schema("""
            {'title':'Order','type':'object','additionalProperties':false,'required':['count','size','price','at','tags'],'properties':{
             'count':{'type':'integer','connect.type':'int32'},'size':{'enum':['SMALL','LARGE']},
             'price':{'type':'number','x-wireshift':{'type':'decimal(5,2)'}},
             'at':{'type':'string','x-wireshift':{'type':'instant(millis)'}},'tags':{'type':'array','items':{'type':'string'}}}}""");

    enum Size {
        SMALL,
        LARGE
    }

    static class Order implements Serializable {
        private static final long serialVersionUID = 1L;
        int count = 3;
        Size size = Size.LARGE;
        BigDecimal price = new BigDecimal("12.50");
        Date at = new Date(-1);
        String[] tags = {"a", "b"};
    }

    /** The library binds no text to a Java enum. */
    static class Received {
        int count;

        @Nullable
        String size;

        @Nullable
        BigDecimal price;

        @Nullable
        Date at;

        String[] tags = {};
    }

    static class Rush extends Order {
        private static final long serialVersionUID = 1L;

        @SuppressWarnings("HidingField")
        int count = 4;
    }

    private static byte[] theirs(@Nullable Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Hessian2Output out = new Hessian2Output(bytes);
        out.writeObject(value);
        out.close();
        return bytes.toByteArray();
    }

    private static Hessian2Input input(byte[] record) {
        return new Hessian2Input(new ByteArrayInputStream(record));
    }

    private static String json(Object value) throws IOException {
        byte[] record = theirs(value);
        return toJson("hessian", inferred("hessian", record), record).replace('"', '\'');
    }

    @Test
    void theLibraryReadsWhatWeWriteAndWeReadWhatItWrites() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            // The library drops the sign of zero as it writes.
            Object value = new RandomData(
                            seed, RandomData.DECIMAL, random -> (int) (random.nextLong() >> (32 + random.nextInt(32))))
                    .withAnyKeys()
                    .withoutNegativeZero()
                    .value();
            byte[] record = theirs(value);
            for (Schema schema : List.of(inferred("hessian", record), ANY)) {
                Transcoder ours = Transcoder.builder().from("hessian", schema).build();
                assertThat(ours.read(record)).as("seed %d", seed).isEqualTo(Value.of(value));
                assertThat(Value.of(input(ours.transcode(record)).readObject()))
                        .as("seed %d", seed)
                        .isEqualTo(Value.of(value));
            }
        }
    }

    @Test
    void anObjectIsReadWithASchemaAndOurMapBindsToAClass() throws IOException {
        String json = "{'count':7,'size':'SMALL','price':0.05,'at':'2024-02-29T12:30:00.001Z','tags':['é😀']}"
                .replace('\'', '"');
        Order order = new Order();
        order.count = 7;
        order.size = Size.SMALL;
        order.price = new BigDecimal("0.05");
        order.at = new Date(1709209800001L);
        order.tags = new String[] {"é😀"};
        assertThat(toJson("hessian", ORDER, theirs(order))).isEqualTo(json);
        byte[] ours =
                Transcoder.builder().from("json", ORDER).to("hessian").build().transcode(json.getBytes(UTF_8));
        assertThat(input(ours).readObject(Received.class))
                .usingRecursiveComparison()
                .withEnumStringComparison()
                .isEqualTo(order);
    }

    @Test
    void theJdksValuesArePlain() throws IOException {
        assertThat(json(new Object[] {
                    (byte) 1,
                    (short) 2,
                    0.1f,
                    'c',
                    new int[] {1},
                    new TreeSet<>(Set.of("s")),
                    BigInteger.TEN.pow(30).negate(),
                    new Date(60_000),
                    new java.sql.Timestamp(1),
                    0.001,
                    12.25
                }))
                .isEqualTo(
                        "[1,2,0.1,'c',[1],['s'],-1000000000000000000000000000000,'1970-01-01T00:01:00Z','1970-01-01T00:00:00.001Z',0.001,12.25]");
        assertThat(json(new UUID(1, 2))).isEqualTo("'00000000-0000-0001-0000-000000000002'");
    }

    @Test
    void eachClassIsARecordAndAHiddenFieldIsKept() throws IOException {
        byte[] record = theirs(new Order[] {new Order(), new Rush()});
        Schema schema = inferred("hessian", record);
        assertThat(Types.named(schema.type()))
                .extracting(type -> type.declaration().fullName())
                .contains(Order.class.getName(), Rush.class.getName());
        assertThat(toJson("hessian", schema, record)).contains("\"count\":4", "\"count_2\":3");
    }

    @Test
    void sharedValuesAreRepeatedWithinTheLimitsAndACycleIsRefused() throws IOException {
        List<Object> list = new ArrayList<>(List.of(1));
        assertThat(json(new Object[] {list, list})).isEqualTo("[[1],[1]]");
        list.add(list);
        assertThatThrownBy(() -> json(list)).hasMessageContaining("[1]: expected plain data but found a cycle");
        Object doubled = 1;
        for (int i = 0; i < 60; i++) {
            doubled = new Object[] {doubled, doubled};
        }
        byte[] record = theirs(doubled);
        assertThatThrownBy(() -> inferred("hessian", record)).hasMessageContainingAll("shared references", "'values'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5190         | the object 0, which this record has not defined
            60           | the class 0, which this record has not defined
            7190         | the type 0, which this record has not defined
            58497fffffff | a count is damaged
            48915a       | the map ends after a key
            01eda0bd     | half of a surrogate pair
            40           | the byte 0x40
            """)
    void aBadRecordIsRefusedWithItsCause(String record, String message) {
        assertThatThrownBy(() -> toJson("hessian", ANY, hex(record)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(message);
    }

    @Test
    void manyObjectsOfAClassWithAHugeNameAreRefusedByALimit() {
        byte[] record =
                hex("43" + ("528000" + "61".repeat(0x8000)).repeat(30) + "0090" + "57" + "60".repeat(500_000) + "5a");
        assertThatThrownBy(() -> inferred("hessian", record)).hasMessageContaining("'record-bytes'");
    }

    @Test
    void aFaultHasTheOffsetInTheRecord() {
        assertThatThrownBy(() -> toJson("hessian", ORDER, hex("4805636f756e74545a")))
                .hasMessage("Order.count: expected int32 but found a boolean (at byte 7)");
    }

    @Test
    void damagedRecordsGiveAResultOrATypedError() throws IOException {
        Order order = new Rush();
        Records.damage("hessian", theirs(new Object[] {
            order, order, BigInteger.TEN, new UUID(1, 2), new TreeMap<>(Map.of(1, new byte[2])), 1f
        }));
    }
}
