package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.value.InBranch;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.util.internal.Accessor;
import org.jspecify.annotations.Nullable;

/** Reads the defaults in a schema. Each method gives Java's null for JSON that is no value of its type. */
final class DefaultReader {
    /** Keeps defaults that draw on each other, and unions of like records, from taking exponential time or for ever. */
    private final IdentityHashMap<JsonNode, Map<String, @Nullable Value>> records = new IdentityHashMap<>();

    private final boolean shapesOnly;

    private final @Nullable Function<Schema, Type> types;

    private DefaultReader(@Nullable Function<Schema, Type> types) {
        this.types = types;
        this.shapesOnly = types == null;
    }

    /** Gives what each default means, and marks a union's with the type of its branch. */
    static DefaultReader ofMeanings(Function<Schema, Type> types) {
        return new DefaultReader(types);
    }

    /** Asks no more than Apache Avro does: any text will do for a symbol or for bytes, and logical types do not count. */
    static DefaultReader ofShapes() {
        return new DefaultReader(null);
    }

    @Nullable
    Value of(Schema.Field field) {
        return field.hasDefaultValue() ? value(field.schema(), Accessor.defaultValue(field)) : null;
    }

    private @Nullable Value value(Schema schema, JsonNode json) {
        return switch (schema.getType()) {
            case UNION ->
                schema.getTypes().stream()
                        .map(branch -> inBranch(branch, value(branch, json)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
            case RECORD -> json.isObject() ? rememberedRecord(schema, json) : null;
            case ARRAY -> json.isArray() ? list(schema.getElementType(), json) : null;
            case MAP -> json.isObject() ? map(schema.getValueType(), json) : null;
            case ENUM ->
                json.isTextual() && (shapesOnly || schema.hasEnumSymbol(json.asText()))
                        ? Value.of(json.asText())
                        : null;
            default -> scalar(schema, json);
        };
    }

    private @Nullable Value inBranch(Schema branch, @Nullable Value value) {
        return value == null || types == null ? value : Value.of(new InBranch(value, types.apply(branch)));
    }

    private @Nullable Value rememberedRecord(Schema schema, JsonNode json) {
        Map<String, @Nullable Value> known = records.computeIfAbsent(json, key -> new HashMap<>());
        if (!known.containsKey(schema.getFullName())) {
            known.put(schema.getFullName(), null);
            known.put(schema.getFullName(), record(schema, json));
        }
        return known.get(schema.getFullName());
    }

    private @Nullable Value record(Schema schema, JsonNode json) {
        Map<String, @Nullable Value> fields = new LinkedHashMap<>();
        for (Schema.Field field : schema.getFields()) {
            fields.put(
                    field.name(), json.has(field.name()) ? value(field.schema(), json.get(field.name())) : of(field));
        }
        return fields.containsValue(null) ? null : Value.of(fields);
    }

    private @Nullable Value list(Schema element, JsonNode json) {
        List<@Nullable Value> elements = new ArrayList<>();
        json.forEach(item -> elements.add(value(element, item)));
        return elements.contains(null) ? null : Value.of(elements);
    }

    private @Nullable Value map(Schema values, JsonNode json) {
        Map<String, @Nullable Value> entries = new LinkedHashMap<>();
        json.forEachEntry((key, item) -> entries.put(key, value(values, item)));
        return entries.containsValue(null) ? null : Value.of(entries);
    }

    private @Nullable Value scalar(Schema schema, JsonNode json) {
        Object wire = switch (schema.getType()) {
            case BOOLEAN -> json.isBoolean() ? json.asBoolean() : null;
            case INT -> json.isIntegralNumber() && json.canConvertToInt() ? json.asInt() : null;
            case LONG -> json.isIntegralNumber() && json.canConvertToLong() ? json.asLong() : null;
            case FLOAT -> json.isNumber() ? json.floatValue() : null;
            case DOUBLE -> json.isNumber() ? json.doubleValue() : null;
            case STRING -> json.textValue();
            case BYTES, FIXED -> shapesOnly ? json.textValue() : bytes(schema, json.textValue());
            default -> json.isNull() ? Value.NULL : null;
        };
        if (wire == null) {
            return null;
        }
        try {
            return !shapesOnly && Scalars.type(schema) instanceof Carried type
                    ? Values.lift(type, Value.of(wire))
                    : Value.of(wire);
        } catch (BadRecordException notOfTheLogicalType) {
            return null;
        }
    }

    private static byte @Nullable [] bytes(Schema schema, @Nullable String text) {
        return text != null
                        && ISO_8859_1.newEncoder().canEncode(text)
                        && (schema.getType() == Schema.Type.BYTES || text.length() == schema.getFixedSize())
                ? text.getBytes(ISO_8859_1)
                : null;
    }
}
