package io.wireshift.connect.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.connect.data.Date;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.jspecify.annotations.Nullable;

/** A Connect schema's default as JSON, in the form that Avro gives defaults. */
final class Defaults {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private Defaults() {}

    /** Tells whether a map is an object in JSON, and a map in Avro. Any other is a list of entries. */
    static boolean hasTextKeys(Schema map) {
        return map.keySchema().type() == Schema.Type.STRING && !map.keySchema().isOptional();
    }

    static JsonNode print(Schema schema, @Nullable Object value) {
        if (value == null) {
            return JSON.nullNode();
        } else if (value instanceof java.util.Date time) {
            return JSON.numberNode(
                    Date.LOGICAL_NAME.equals(schema.name())
                            ? Date.fromLogical(schema, time)
                            : Timestamp.fromLogical(Timestamp.SCHEMA, time));
        }
        return switch (schema.type()) {
            case INT8, INT16, INT32, INT64 -> JSON.numberNode(((Number) value).longValue());
            case FLOAT32, FLOAT64 -> JSON.numberNode(((Number) value).doubleValue());
            case BOOLEAN -> JSON.booleanNode((Boolean) value);
            case STRING -> JSON.textNode((String) value);
            case BYTES -> JSON.textNode(ISO_8859_1.decode(bytes(schema, value)).toString());
            case ARRAY ->
                JSON.arrayNode()
                        .addAll(((List<?>) value)
                                .stream()
                                        .map(each -> print(schema.valueSchema(), each))
                                        .toList());
            case MAP -> printMap(schema, (Map<?, ?>) value);
            case STRUCT -> {
                ObjectNode members = JSON.objectNode();
                Struct struct = (Struct) value;
                schema.fields()
                        .forEach(field -> members.set(
                                field.name(),
                                print(
                                        field.schema(),
                                        field.schema().isOptional()
                                                ? struct.getWithoutDefault(field.name())
                                                : struct.get(field.name()))));
                yield members;
            }
        };
    }

    private static ByteBuffer bytes(Schema schema, Object value) {
        if (value instanceof BigDecimal number) {
            return ByteBuffer.wrap(
                    Leaves.fit(number, Marks.decimal(schema)).unscaledValue().toByteArray());
        }
        return value instanceof ByteBuffer buffer ? buffer.duplicate() : ByteBuffer.wrap((byte[]) value);
    }

    private static JsonNode printMap(Schema schema, Map<?, ?> map) {
        ObjectNode members = JSON.objectNode();
        ArrayNode entries = JSON.arrayNode();
        map.forEach((key, each) -> {
            JsonNode value = print(schema.valueSchema(), each);
            members.set(String.valueOf(key), value);
            entries.addObject()
                    .<ObjectNode>set("key", print(schema.keySchema(), key))
                    .set("value", value);
        });
        return hasTextKeys(schema) ? members : entries;
    }

    static @Nullable Object parse(Schema schema, JsonNode json) {
        if (json.isNull() || json.isMissingNode()) {
            return null;
        }
        return switch (schema.type()) {
            case INT8 -> (byte) json.asInt();
            case INT16 -> (short) json.asInt();
            case INT32 ->
                switch (Marks.name(schema)) {
                    case Date.LOGICAL_NAME -> Date.toLogical(schema, json.asInt());
                    case Time.LOGICAL_NAME -> Time.toLogical(schema, json.asInt());
                    default -> json.asInt();
                };
            case INT64 ->
                Timestamp.LOGICAL_NAME.equals(schema.name())
                        ? Timestamp.toLogical(schema, json.asLong())
                        : (Object) json.asLong();
            case FLOAT32 -> (float) json.asDouble();
            case FLOAT64 -> json.asDouble();
            case BOOLEAN -> json.asBoolean();
            case STRING -> json.asText();
            case BYTES -> {
                byte[] bytes = json.asText().getBytes(ISO_8859_1);
                yield Marks.isDecimal(schema) ? Decimal.toLogical(schema, bytes) : bytes;
            }
            case ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                json.forEach(each -> elements.add(parse(schema.valueSchema(), each)));
                yield elements;
            }
            case MAP -> parseMap(schema, json);
            case STRUCT -> {
                Struct struct = new Struct(schema);
                schema.fields().forEach(field -> struct.put(field, parse(field.schema(), json.path(field.name()))));
                yield struct;
            }
        };
    }

    private static Object parseMap(Schema schema, JsonNode json) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        if (json.isArray()) {
            json.forEach(entry -> map.put(
                    parse(schema.keySchema(), entry.path("key")), parse(schema.valueSchema(), entry.path("value"))));
        }
        json.properties().forEach(member -> map.put(member.getKey(), parse(schema.valueSchema(), member.getValue())));
        return map;
    }
}
