package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.internal.testing.ThriftCompiler;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.thrift.TBase;
import org.apache.thrift.TDeserializer;
import org.apache.thrift.TSerializer;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TCompactProtocol;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that the real compiler generates, in the SerDes. */
@Tag("slow")
class ThriftClassesTest {
    private static final String IDL = """
            namespace java shop
            include "geo.thrift"
            typedef map<Status, list<Item>> Groups
            typedef binary Blob
            enum Status { NEW = 1, PAID = 4 }
            struct Order {
              1: required string order_id (vt.min_size = "1")
              2: optional Status status
              3: Groups groups
              4: optional Blob blob
              5: optional set<i16> codes
              6: optional Ref ref
              7: optional Order earlier
              8: optional bool gift
              9: optional geo.Item place
            }
            struct Item { 1: required byte count, 2: optional double price }
            union Ref { 1: i64 number, 2: binary raw }
            """;
    private static final Value ORDER = ValueJson.parse(Schemas.quotes("""
            {'order_id':'a','status':'PAID','groups':{'NEW':[{'count':-3,'price':0.5}]},'blob':'AQI=','codes':[7],
             'ref':{'raw':'Aw=='},'earlier':{'order_id':'b'},'gift':false,'place':{'cell':1}}"""));

    @TempDir
    static Path folder;

    private static Schema schema;
    private static Class<?> orderClass;

    private final String url = "mock://" + UUID.randomUUID();

    @BeforeAll
    static void generate() throws Exception {
        Files.writeString(folder.resolve("geo.thrift"), "namespace java geo struct Item { 1: required i32 cell }");
        Path file = Files.writeString(folder.resolve("order.thrift"), IDL);
        schema = Schema.load(file);
        ThriftCompiler.generateJava(file, folder);
        javac(folder);
        orderClass = new URLClassLoader(new URL[] {folder.toUri().toURL()}, TBase.class.getClassLoader())
                .loadClass("shop.Order");
    }

    /** Compiles the sources under a folder, each beside itself. */
    static void javac(Path sources) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-nowarn", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));
        assertThat(code).as(said.toString(UTF_8)).isZero();
    }

    private static TBase<?, ?> order(Value value) throws Exception {
        TBase<?, ?> order = (TBase<?, ?>) orderClass.getConstructor().newInstance();
        Transcoder writer = Transcoder.builder()
                .from("thrift-binary", schema)
                .validation(Validation.NONE)
                .build();
        new TDeserializer(new TBinaryProtocol.Factory()).deserialize(order, writer.write(value));
        return order;
    }

    private Map<String, Object> settings(Object... pairs) {
        Map<String, Object> settings = new HashMap<>(Map.of("schema.registry.url", url));
        for (int i = 0; i < pairs.length; i += 2) {
            settings.put((String) pairs[i], pairs[i + 1]);
        }
        return settings;
    }

    private byte[] send(Object object, Object... pairs) {
        try (WireshiftSerializer<Object> serializer = new WireshiftSerializer<>()) {
            serializer.configure(settings(pairs), false);
            return serializer.serialize("t", object);
        }
    }

    private Object receive(byte[] record, Object... pairs) {
        try (WireshiftDeserializer<Object> deserializer = new WireshiftDeserializer<>()) {
            deserializer.configure(settings(pairs), false);
            return deserializer.deserialize("t", record);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"thrift-compact", "thrift-binary", "avro", "protobuf", "json"})
    void anObjectGoesOutInAnyFormatAndComesBackAsItsClass(String format) throws Exception {
        byte[] record = send(order(ORDER), "wireshift.format", format);

        assertThat(receive(record, "wireshift.reader.class", orderClass)).isEqualTo(order(ORDER));
        assertThat(receive(record, "wireshift.reader.class", Value.class)).hasToString(ORDER.toString());
    }

    @Test
    void byDefaultTheBodyIsWhatLibthriftWritesInTheCompactProtocol() throws Exception {
        byte[] record = send(order(ORDER));

        assertThat(record[5]).isEqualTo((byte) 'W');
        assertThat(Arrays.copyOfRange(record, 6, record.length))
                .isEqualTo(new TSerializer(new TCompactProtocol.Factory()).serialize(order(ORDER)));
    }

    @Test
    void withItsIdlGivenAClassIsHeldToTheValidators() throws Exception {
        Object[] withIdl = {"wireshift.schema", folder.resolve("order.thrift").toString()};
        Object empty = order(ORDER.with("order_id", ""));

        assertThat(receive(send(order(ORDER), withIdl), "wireshift.reader.class", orderClass))
                .isEqualTo(order(ORDER));
        assertThatThrownBy(() -> send(empty, withIdl)).hasMessageContaining("vt.min_size");
    }

    @Test
    void aClassPassesOverNewFieldsButNeverReadsANewSymbolAsNull() throws Exception {
        Schema newer = Schema.parse("thrift", """
                namespace java shop
                enum Status { NEW = 1, PAID = 4, LOST = 5 }
                struct Order { 1: required string order_id, 2: optional Status status, 20: optional string note }""");
        Value noted = Value.of(Map.of("order_id", "a", "note", "x")).withSchema(newer);
        byte[] lost = send(noted.with("status", "LOST"));

        assertThat(receive(send(noted), "wireshift.reader.class", orderClass)).isEqualTo(order(noted.without("note")));
        assertThatThrownBy(() -> receive(lost, "wireshift.reader.class", orderClass))
                .hasMessageContaining("no symbol LOST");
    }

    @Test
    void anObjectThatLacksARequiredFieldIsRefusedByName() throws Exception {
        Object blank = orderClass.getConstructor().newInstance();

        assertThatThrownBy(() -> send(blank)).hasMessageContaining("order_id");
    }
}
