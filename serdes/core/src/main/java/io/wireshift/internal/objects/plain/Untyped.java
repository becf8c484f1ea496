package io.wireshift.internal.objects.plain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.Value;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A member that holds any value: a {@link Value}, a {@code JsonNode}, or an {@code Object} made of maps, lists and scalars. */
public record Untyped(Class<?> type) implements Shape {
    @Override
    public boolean takes(Object object) {
        return type.isInstance(object);
    }

    @Override
    public long put(@Nullable Object object, Row row) {
        try {
            Value value = object instanceof JsonNode tree
                    ? ValueJson.parse(row, Slices.putText(tree.toString(), row))
                    : Value.of(object);
            return Values.write(row, SimpleType.ANY, value);
        } catch (IllegalArgumentException e) {
            throw Faults.malformed(e.getMessage() + "; declare the member with its own class");
        }
    }

    @Override
    public @Nullable Object get(Row row, long index) {
        Value value = (Value) row.object(index);
        return type == Value.class ? value : type == JsonNode.class ? tree(value) : natural(value);
    }

    private static JsonNode tree(Value value) {
        try {
            return Jackson.MAPPER
                    .reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .readTree(value.toString());
        } catch (JsonProcessingException e) {
            throw Faults.loss("a JsonNode cannot hold the value: " + e.getOriginalMessage());
        }
    }

    static @Nullable Object natural(Value value) {
        return switch (value.kind()) {
            case NULL -> null;
            case NUMBER -> number(value.as(BigDecimal.class));
            case LIST ->
                value.elements().stream().map(Untyped::natural).collect(Collectors.toCollection(ArrayList::new));
            case MAP -> {
                Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
                value.entries().forEach((key, each) -> entries.put(natural(key), natural(each)));
                yield entries;
            }
            default -> value.as(Object.class);
        };
    }

    /** Returns the class of number that Jackson would give, unless that would round it. */
    private static Object number(BigDecimal number) {
        if (number.scale() != 0) {
            double near = number.doubleValue();
            return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(number) == 0 ? (Object) near : number;
        }
        BigInteger whole = number.toBigInteger();
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }
}
