package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints the defaults of a derived schema. Each method gives Java's null for a value that is not of its type. */
record DefaultPrinter(FixedNames names) {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    @Nullable
    JsonNode json(Type type, Value value) {
        return switch (type.kind()) {
            case NULLABLE ->
                value.kind() == Value.Kind.NULL ? JSON.nullNode() : json(((NullableType) type).inner(), value);
            case UNION ->
                Types.parts(type).stream()
                        .map(branch -> json(branch, value))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
            case RECORD -> value.kind() == Value.Kind.MAP ? record((RecordType) type, value) : null;
            case MAP -> value.kind() == Value.Kind.MAP ? map(((MapType) type).value(), value) : null;
            case LIST -> value.kind() == Value.Kind.LIST ? list(((ListType) type).element(), value) : null;
            case ENUM ->
                value.kind() == Value.Kind.STRING && ((EnumType) type).symbol(value.as(String.class)) != null
                        ? JSON.textNode(value.as(String.class))
                        : null;
            default -> scalar(Scalars.type(Scalars.schema(type, names)), value);
        };
    }

    private @Nullable JsonNode record(RecordType type, Value value) {
        ObjectNode json = JSON.objectNode();
        int found = 0;
        for (Field field : type.fields()) {
            Value given = value.get(field.name());
            found += given == null ? 0 : 1;
            Value member = given != null ? given : field.defaultValue();
            JsonNode printed = member == null ? null : json(field.type(), member);
            if (printed == null) {
                return null;
            }
            json.set(field.name(), printed);
        }
        return found == value.entries().size() ? json : null;
    }

    private @Nullable JsonNode map(Type values, Value value) {
        ObjectNode json = JSON.objectNode();
        for (Map.Entry<Value, Value> entry : value.entries().entrySet()) {
            JsonNode printed = json(values, entry.getValue());
            if (printed == null || entry.getKey().kind() != Value.Kind.STRING) {
                return null;
            }
            json.set(entry.getKey().as(String.class), printed);
        }
        return json;
    }

    private @Nullable JsonNode list(Type elements, Value value) {
        ArrayNode json = JSON.arrayNode();
        for (Value element : value.elements()) {
            JsonNode printed = json(elements, element);
            if (printed == null) {
                return null;
            }
            json.add(printed);
        }
        return json;
    }

    private static @Nullable JsonNode scalar(Type type, Value value) {
        Value wire;
        try {
            wire = Values.lower(type, value);
            // Lowering also takes a string for bytes or a time, which in a union is another branch's value.
            if (value.kind() == Value.Kind.STRING && Values.lift(type, wire).kind() != Value.Kind.STRING) {
                return null;
            }
        } catch (BadRecordException ofAnotherType) {
            return null;
        }
        return switch (wire.kind()) {
            case BOOLEAN -> JSON.booleanNode(wire.as(Boolean.class));
            case NUMBER -> JSON.numberNode(wire.as(BigDecimal.class).longValueExact());
            case FLOAT -> floating(wire.as(Number.class));
            case STRING -> JSON.textNode(wire.as(String.class));
            case BYTES -> JSON.textNode(new String(wire.as(byte[].class), ISO_8859_1));
            default -> JSON.nullNode();
        };
    }

    /** The digits must not depend on the version of Java, since derived text is stored. */
    private static JsonNode floating(Number number) {
        String text = number instanceof Float single ? Floats.shortest(single) : Floats.shortest(number.doubleValue());
        return Double.isFinite(number.doubleValue()) ? JSON.rawValueNode(new RawValue(text)) : JSON.textNode(text);
    }
}
