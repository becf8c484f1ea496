package io.wireshift.connect;

import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.Struct;

/** A registry of one test's own, and plugins that use it. */
final class Fixture {
    static final HexFormat HEX = HexFormat.of();

    final String url = "mock://" + UUID.randomUUID();
    final Registry registry = Registries.open(url, Map.of());

    static Map<String, String> settings(String... pairs) {
        Map<String, String> settings = new HashMap<>();
        for (String pair : pairs) {
            settings.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return settings;
    }

    WireshiftConverter converter(String... pairs) {
        return converter(false, pairs);
    }

    WireshiftConverter converter(boolean isKey, String... pairs) {
        Map<String, String> settings = settings(pairs);
        settings.putIfAbsent("schema.registry.url", url);
        WireshiftConverter converter = new WireshiftConverter();
        converter.configure(settings, isKey);
        return converter;
    }

    /** Registers a schema, and returns the frame that names it, in hex. */
    String register(String subject, SchemaType type, String text) {
        String whole = type == SchemaType.PROTOBUF ? "syntax = \"proto3\";\n" + text : text.replace('\'', '"');
        return "00%08x%s"
                .formatted(
                        registry.register(subject, type, new SchemaText("schema", whole))
                                .id(),
                        type == SchemaType.PROTOBUF ? "00" : "");
    }

    String latest(String subject) {
        var versions = registry.versions(subject, false);
        return registry.schema(versions.get(versions.size() - 1).id(), subject)
                .text()
                .text();
    }

    SchemaAndValue read(String hex, String... pairs) {
        return converter(pairs).toConnectData("in", HEX.parseHex(hex));
    }

    /** Writes to a topic that is named after the format, and returns the body in hex. */
    String write(String format, SchemaAndValue data, String... pairs) {
        byte[] framed = framed(format, data, pairs);
        return HEX.formatHex(framed, format.equals("avro") || format.equals("json") ? 5 : 6, framed.length);
    }

    SchemaAndValue through(String format, SchemaAndValue data, String... pairs) {
        return converter(pairs).toConnectData(format, framed(format, data, pairs));
    }

    private byte[] framed(String format, SchemaAndValue data, String... pairs) {
        String[] all = Stream.concat(Stream.of(pairs), Stream.of("wireshift.format=" + format))
                .toArray(String[]::new);
        return converter(all).fromConnectData(format, data.schema(), data.value());
    }

    static SchemaAndValue data(Struct struct) {
        return new SchemaAndValue(struct.schema(), struct);
    }

    /** Returns a value that equals another if their contents do, whatever the schemas of their structs. */
    static Object content(Object value) {
        if (value instanceof Struct struct) {
            Map<String, Object> fields = new LinkedHashMap<>();
            struct.schema()
                    .fields()
                    .forEach(field -> fields.put(field.name(), content(struct.getWithoutDefault(field.name()))));
            return fields;
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            map.forEach((key, each) -> entries.put(content(key), content(each)));
            return entries;
        } else if (value instanceof List<?> list) {
            return list.stream().map(Fixture::content).toList();
        }
        return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }
}
