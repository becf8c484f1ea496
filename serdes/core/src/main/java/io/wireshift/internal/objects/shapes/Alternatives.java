package io.wireshift.internal.objects.shapes;

import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unions and values that may be null. */
public final class Alternatives {
    private Alternatives() {}

    /** Returns the shape of a nullable type, other than a field's. */
    public static Shape nullable(Shape present) {
        return new Boxed(present, false);
    }

    /** Returns the shape of a nullable type that is held in an {@code Optional}. */
    public static Shape optional(Shape present) {
        return new Boxed(present, true);
    }

    /**
     * Returns the shape of a union.
     *
     * @param expected names the branches, for a message
     */
    public static Shape union(List<Shape> branches, String expected) {
        return new Union(List.copyOf(branches), expected);
    }

    private record Boxed(Shape present, boolean optional) implements Shape {
        @Override
        public boolean takes(Object object) {
            return optional ? object instanceof Optional : present.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            Object content = optional && object instanceof Optional<?> held ? held.orElse(null) : object;
            return content == null ? 0 : row.box(present.put(content, row));
        }

        @Override
        public @Nullable Object get(Row row, long box) {
            Object content = box == 0 ? null : present.get(row, row.first(box));
            return optional ? Optional.ofNullable(content) : content;
        }
    }

    private record Union(List<Shape> branches, String expected) implements Shape {
        @Override
        public boolean takes(Object object) {
            return branches.stream().anyMatch(branch -> branch.takes(object));
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            for (int i = 0; object != null && i < branches.size(); i++) {
                if (branches.get(i).takes(object)) {
                    return row.pair(i, branches.get(i).put(object, row));
                }
            }
            throw Shape.mismatch(expected, object);
        }

        @Override
        public @Nullable Object get(Row row, long pair) {
            return branches.get((int) row.first(pair)).get(row, row.second(pair));
        }
    }
}
