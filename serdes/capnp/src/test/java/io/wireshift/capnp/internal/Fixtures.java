package io.wireshift.capnp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

final class Fixtures {
    static final HexFormat HEX = HexFormat.of();
    static final String ID = "@0xa1b2c3d4e5f60718;\n";

    private Fixtures() {}

    static Schema schema(String body) {
        return Schema.parse("capnp", ID + body);
    }

    static Transcoder same(Schema schema) {
        return Transcoder.builder().from("capnp", schema).build();
    }

    /** Returns a message of one segment, whose words are given in hex with spaces between. */
    static byte[] message(String words) {
        byte[] body = HEX.parseHex(words.replaceAll("\\s", ""));
        return ByteBuffer.allocate(8 + body.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putInt(body.length / 8)
                .put(body)
                .array();
    }

    static String withoutTable(byte[] message) {
        return HEX.formatHex(message, 8, message.length);
    }

    /** Returns the value that the capnp tool's JSON stands for. */
    static Value fromToolJson(JsonNode json, Type type) {
        return switch (type.kind()) {
            case NULL -> Value.NULL;
            case BOOLEAN -> Value.of(json.booleanValue());
            case INTEGER -> Value.of(new BigInteger(json.asText()));
            case FLOAT32 -> Value.of((float) Double.parseDouble(json.asText()));
            case FLOAT64 -> Value.of(Double.parseDouble(json.asText()));
            case BYTES ->
                Value.of(json.valueStream()
                        .reduce(
                                ByteBuffer.allocate(json.size()),
                                (bytes, each) -> bytes.put((byte) each.intValue()),
                                (a, b) -> a)
                        .array());
            case LIST ->
                Value.of(json.valueStream()
                        .map(element -> fromToolJson(element, ((ListType) type).element()))
                        .toList());
            case RECORD -> {
                Map<String, Value> fields = new LinkedHashMap<>();
                ((RecordType) type)
                        .fields().stream()
                                .filter(field -> json.has(field.name()))
                                .forEach(field ->
                                        fields.put(field.name(), fromToolJson(json.get(field.name()), field.type())));
                assertThat(fields).hasSize(json.size());
                yield Value.of(fields);
            }
            default -> Value.of(json.asText());
        };
    }
}
