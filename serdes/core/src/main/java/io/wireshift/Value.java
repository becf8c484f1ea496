package io.wireshift;

import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.InBranch;
import io.wireshift.internal.value.RecordFields;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value of any schema. A record is a map from its fields' names, in which an absent field has no entry. An
 * enum's symbol is its name, and a union is the value of its branch, to which it returns when it is written.
 */
public final class Value {
    /** Null, which is not the same as absent. */
    public static final Value NULL = new Value(Kind.NULL, Kind.NULL);

    /** The kinds of value, each with the class that {@link #as} gives. */
    public enum Kind {
        NULL,
        /** {@code Boolean}. */
        BOOLEAN,
        /** An integer or an exact decimal: {@code BigDecimal}. Numbers are equal whatever their scales. */
        NUMBER,
        /** {@code Double}, or {@code Float} if it has 32 bits; ask for {@code Number}. */
        FLOAT,
        /** {@code String}. */
        STRING,
        /** {@code byte[]}. */
        BYTES,
        /** {@code java.util.UUID}. */
        UUID,
        /** {@code LocalDate}. */
        DATE,
        /** {@code LocalTime}. */
        TIME,
        /** {@code Instant}. */
        INSTANT,
        /** {@code LocalDateTime}. */
        LOCAL_DATE_TIME,
        /** {@code Duration}. */
        DURATION,
        /** See {@link #elements()}. */
        LIST,
        /** A map or a record: see {@link #entries()}. */
        MAP
    }

    private final Kind kind;
    private final Object content;
    private final @Nullable Schema schema;
    private final @Nullable Type branch;

    private Value(Kind kind, Object content) {
        this(kind, content, null, null);
    }

    private Value(Kind kind, Object content, @Nullable Schema schema, @Nullable Type branch) {
        this.schema = schema;
        this.branch = branch;
        this.kind = kind;
        this.content = content;
    }

    /**
     * Returns the value of null, of a class that {@link Kind} names, of any integer class, or of a collection or map of
     * those.
     *
     * @throws IllegalArgumentException for any other class
     */
    public static Value of(@Nullable Object object) {
        if (object == null) {
            return NULL;
        } else if (object instanceof Value value) {
            return value;
        } else if (object instanceof CharSequence text) {
            return new Value(Kind.STRING, text.toString());
        } else if (object instanceof Double || object instanceof Float) {
            return new Value(Kind.FLOAT, object);
        } else if (object instanceof BigInteger integer) {
            return new Value(Kind.NUMBER, new BigDecimal(integer));
        } else if (object instanceof Long
                || object instanceof Integer
                || object instanceof Short
                || object instanceof Byte) {
            return new Value(Kind.NUMBER, BigDecimal.valueOf(((Number) object).longValue()));
        } else if (object instanceof byte[] bytes) {
            return new Value(Kind.BYTES, ByteBuffer.wrap(bytes.clone()));
        } else if (object instanceof Collection<?> elements) {
            return new Value(Kind.LIST, elements.stream().map(Value::of).toList());
        } else if (object instanceof InBranch chosen) {
            return new Value(chosen.value().kind, chosen.value().content, null, chosen.branch());
        } else if (object instanceof RecordFields fields) {
            return new Value(Kind.MAP, fields);
        } else if (object instanceof Map<?, ?> map) {
            Map<Value, Value> entries = new LinkedHashMap<>();
            map.forEach((key, value) -> entries.put(of(key), of(value)));
            return new Value(Kind.MAP, Collections.unmodifiableMap(entries));
        }
        return new Value(kindOf(object), object);
    }

    private static Kind kindOf(Object object) {
        Kind kind = object instanceof Boolean
                ? Kind.BOOLEAN
                : object instanceof BigDecimal
                        ? Kind.NUMBER
                        : object instanceof UUID
                                ? Kind.UUID
                                : object instanceof LocalDate
                                        ? Kind.DATE
                                        : object instanceof LocalTime
                                                ? Kind.TIME
                                                : object instanceof Instant
                                                        ? Kind.INSTANT
                                                        : object instanceof LocalDateTime
                                                                ? Kind.LOCAL_DATE_TIME
                                                                : object instanceof Duration ? Kind.DURATION : null;
        if (kind == null) {
            throw new IllegalArgumentException(
                    "no value can be made of a " + object.getClass().getName());
        }
        return kind;
    }

    /** Returns the kind. */
    public Kind kind() {
        return kind;
    }

    /**
     * Returns the value as the class that its {@link Kind} names.
     *
     * @throws IllegalStateException if it is of another kind
     */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
    public <T> T as(Class<T> type) {
        if (type == InBranch.class) {
            return type.cast(new InBranch(this, branch));
        }
        Object object = content instanceof ByteBuffer bytes ? bytes.array().clone() : content;
        if (kind == Kind.NULL || !type.isInstance(object)) {
            throw new IllegalStateException("the value is of kind " + kind + ", not a " + type.getSimpleName());
        }
        return type.cast(object);
    }

    /** Returns a list's elements. */
    @SuppressWarnings("unchecked")
    public List<Value> elements() {
        return as(List.class);
    }

    /** Returns a map's entries or a record's fields, in order. */
    @SuppressWarnings("unchecked")
    public Map<Value, Value> entries() {
        return as(Map.class);
    }

    /** Returns a record's field or a map's entry, or Java's null if it is absent. */
    public @Nullable Value get(String name) {
        return entries().get(of(name));
    }

    /**
     * Returns this record or map with one field set to {@link #of of(value)}. It keeps its schema, and any fields that
     * the schema does not declare. The value is checked against the schema when it is written.
     */
    public Value with(String name, @Nullable Object value) {
        return changed(entries -> entries.put(of(name), of(value)));
    }

    /** Returns this record or map with one field absent, and all else kept as by {@link #with}. */
    public Value without(String name) {
        return changed(entries -> entries.remove(of(name)));
    }

    private Value changed(Consumer<Map<Value, Value>> change) {
        Map<Value, Value> entries = new LinkedHashMap<>(entries());
        change.accept(entries);
        return new Value(
                kind,
                content instanceof RecordFields fields ? fields.with(entries) : Collections.unmodifiableMap(entries),
                schema,
                branch);
    }

    /** Returns the schema of a whole record that a deserializer gave, or that {@link #withSchema} set; or else null. */
    public @Nullable Schema schema() {
        return schema;
    }

    /** Returns this value as a whole record of a schema, which a serializer then writes it with. */
    public Value withSchema(Schema recordSchema) {
        return new Value(kind, content, recordSchema, branch);
    }

    /** Two values are equal if they have the same content. Their schemas and undeclared fields do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Value that && kind == that.kind && comparable().equals(that.comparable());
    }

    @Override
    public int hashCode() {
        return comparable().hashCode();
    }

    private Object comparable() {
        return switch (kind) {
            case NUMBER -> ((BigDecimal) content).stripTrailingZeros();
            case FLOAT -> ((Number) content).doubleValue();
            default -> content;
        };
    }

    /** Returns the value as plain JSON. */
    @Override
    public String toString() {
        return ValueJson.print(this);
    }
}
