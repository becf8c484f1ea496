package io.wireshift.kafka;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;

/** Makes the SerDes of one registry. Settings are {@code key=value}, and in a schema or a value ' stands for ". */
record Clients(String url) {
    static final String TICK = avro("Tick", "{'name':'n','type':'int'}");

    Clients() {
        this("mock://" + UUID.randomUUID());
    }

    Map<String, String> settings(String... settings) {
        Map<String, String> all = new HashMap<>(Map.of("schema.registry.url", url, "retries.wait.ms", "1"));
        for (String setting : settings) {
            all.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return all;
    }

    WireshiftSerializer<Object> writer(String... settings) {
        return serde(false, settings).serializer();
    }

    WireshiftDeserializer<Object> reader(String... settings) {
        return serde(false, settings).deserializer();
    }

    WireshiftDeserializer<Value> values(String... settings) {
        var reader = new WireshiftDeserializer<>(Value.class);
        reader.configure(settings(settings), false);
        return reader;
    }

    WireshiftSerde<Object> serde(boolean isKey, String... settings) {
        var serde = new WireshiftSerde<>();
        serde.configure(settings(settings), isKey);
        return serde;
    }

    RegistryClient registry() {
        return Registries.open(url, Map.of());
    }

    int register(String subject, SchemaType type, String text) {
        return registry()
                .register(subject, type, new SchemaText("schema", quoted(text)))
                .id();
    }

    List<String> texts(String subject) {
        return registry().versions(subject, false).stream()
                .map(version -> registry().schema(version.id(), subject).text().text())
                .toList();
    }

    static String avro(String name, String... fields) {
        return quoted("{'type':'record','name':'" + name + "','fields':[" + String.join(",", fields) + "]}");
    }

    static GenericRecord generic(String schema, Object... values) {
        GenericRecord record = new GenericData.Record(new org.apache.avro.Schema.Parser().parse(schema));
        for (int i = 0; i < values.length; i++) {
            record.put(i, values[i]);
        }
        return record;
    }

    static Value json(String text) {
        return ValueJson.parse(quoted(text));
    }

    static Value value(String language, String schema, String json) {
        return json(json).withSchema(Schema.parse(language, quoted(schema)));
    }

    static String quoted(String text) {
        return text.replace('\'', '"');
    }

    static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    static byte[] frame(int id, String hex) {
        return bytes("00%08x%s".formatted(id, hex));
    }

    static int idOf(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    static String afterId(byte[] framed) {
        return hex(framed).substring(10);
    }
}
