package io.wireshift.internal.objects.shapes;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** How one Java type lies in the row, in both directions. Write it as a Java record, so that the JIT folds it. */
public interface Shape extends ToRow, FromRow {
    /** Tells whether an object is of this shape's own Java type. A union takes the first branch that says so. */
    boolean takes(Object object);

    /** Returns the fault of an object of the wrong type. */
    static BadRecordException mismatch(String expected, @Nullable Object found) {
        return Faults.malformed("expected " + expected + " but found "
                + (found == null ? "null" : "a " + found.getClass().getTypeName()));
    }

    /** Returns the fault of a record for which the user's own code threw. */
    static BadRecordException thrown(String what, Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof BadRecordException bad
                ? bad
                : Faults.malformed(what + " threw " + cause.getClass().getName()
                        + (cause.getMessage() == null ? "" : ": " + Faults.show(cause.getMessage())));
    }

    /** Stands for a shape that is still being built, in a recursive type. */
    final class Pending implements Shape {
        private @Nullable Shape target;

        /** Sets the shape, and returns it. */
        public Shape resolve(Shape shape) {
            target = shape;
            return shape;
        }

        /** Returns the shape if it is built, and otherwise this stand-in. */
        public Shape shortest() {
            return target == null ? this : target;
        }

        @Override
        public boolean takes(Object object) {
            return requireNonNull(target).takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return requireNonNull(target).put(object, row);
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return requireNonNull(target).get(row, value);
        }
    }
}
