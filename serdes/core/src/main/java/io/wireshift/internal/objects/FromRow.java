package io.wireshift.internal.objects;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Makes one object from the row. The object shares no array with the row or its input. */
public interface FromRow {
    /** Returns the object, or throws {@code BadRecordException} if its class cannot hold the value. */
    @Nullable
    Object get(Row row, long value);

    /** Takes one part of a record, usually a field. */
    interface Step {
        /** Fills the target from the record. The target is the object being made, or an array of its arguments. */
        void get(Row row, int record, Object target);
    }

    /** Stands for a node that is still being built, in a recursive schema. */
    final class Forward implements FromRow {
        private @Nullable FromRow target;

        /** Sets the node, and returns it. */
        public FromRow resolve(FromRow node) {
            target = node;
            return node;
        }

        /** Returns the node if it is built, and otherwise this stand-in. */
        public FromRow shortest() {
            return target == null ? this : target;
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return requireNonNull(target).get(row, value);
        }
    }
}
