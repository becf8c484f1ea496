package io.wireshift.internal.objects.shapes;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A class that lies in the row as another does, by way of two functions, either of which may throw. */
public record Adapted<T>(
        Class<T> type, Shape inner, Function<T, ? extends @Nullable Object> unwrap, Function<Object, ?> wrap)
        implements Shape {
    /** Returns the shape of {@code type}. */
    public static <T> Shape of(
            Class<T> type, Shape inner, Function<T, ? extends @Nullable Object> unwrap, Function<Object, ?> wrap) {
        return new Adapted<>(type, inner, unwrap, wrap);
    }

    /** Returns the shape of a class that travels as what {@code toString} gives. */
    public static <T> Shape text(Class<T> type, Function<String, ?> parse) {
        return of(type, Slices.STRING, Object::toString, text -> parse.apply((String) text));
    }

    @Override
    public boolean takes(Object object) {
        return type.isInstance(object);
    }

    @Override
    public long put(@Nullable Object object, Row row) {
        if (!type.isInstance(object)) {
            throw Shape.mismatch("a " + type.getTypeName(), object);
        }
        try {
            return inner.put(unwrap.apply(type.cast(object)), row);
        } catch (RuntimeException e) {
            throw Shape.thrown("converting a " + type.getTypeName(), e);
        }
    }

    @Override
    public Object get(Row row, long value) {
        Object content = requireNonNull(inner.get(row, value));
        try {
            return wrap.apply(content);
        } catch (RuntimeException e) {
            throw Faults.loss("a " + type.getTypeName() + " cannot hold " + Faults.quote(content.toString()));
        }
    }
}
