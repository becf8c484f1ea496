package io.wireshift.streams.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Schemas, frames and registries for tests. In a schema or a JSON value, ' stands for ". */
public final class Fixtures {
    public static final String TICK = avroRecord("Tick", "{'name':'n','type':'int'}");

    private Fixtures() {}

    public static Registry newRegistry() {
        return Registries.open("mock://" + UUID.randomUUID(), Map.of());
    }

    /** Returns a registry in which the test answers the calls of one method, given their arguments. */
    static Registry answering(Registry real, String method, Function<Object[], Object> answer) {
        return (Registry) Proxy.newProxyInstance(
                Registry.class.getClassLoader(),
                new Class<?>[] {Registry.class},
                (proxy, called, arguments) ->
                        called.getName().equals(method) ? answer.apply(arguments) : called.invoke(real, arguments));
    }

    public static String avroRecord(String name, String... fields) {
        return quoted("{'type':'record','name':'" + name + "','fields':[" + String.join(",", fields) + "]}");
    }

    public static String proto3(String declarations) {
        return "syntax = \"proto3\";\n" + declarations;
    }

    public static int register(Registry registry, String subject, SchemaType type, String schema) {
        return registry.register(subject, type, new SchemaText("schema", quoted(schema)))
                .id();
    }

    /** Returns the magic byte, the id, and then some bytes given in hex. */
    public static byte[] frame(int id, String hex) {
        return HexFormat.of().parseHex(hex(Frame.prefix(id)) + hex);
    }

    public static byte[] jsonFrame(int id, String json) {
        return frame(id, hex(quoted(json).getBytes(UTF_8)));
    }

    public static int idOf(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    /** Returns what follows the id, in hex. */
    public static String bodyOf(byte[] framed) {
        return hex(Arrays.copyOfRange(framed, 5, framed.length));
    }

    public static String jsonOf(byte[] framed) {
        return new String(framed, 5, framed.length - 5, UTF_8).replace('"', '\'');
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    public static String quoted(String text) {
        return text.replace('\'', '"');
    }
}
