package io.wireshift.internal.objects;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * Puts one object into the row, under the rules for a format's reader. Text and bytes go into {@link Row#scratch()}. Call
 * {@link Row#enter()} and {@link Row#leave()} around each record, so that a cycle of objects is refused.
 */
public interface ToRow {
    /** Returns the object's form in the row, or throws {@code BadRecordException} if it does not fit the schema. */
    long put(@Nullable Object object, Row row);

    /** Puts one part of a record, usually a field. */
    interface Step {
        /** Fills the record from the object that stands for all of it. */
        void put(Object source, Row row, int record);
    }

    /** Stands for a node that is still being built, in a recursive schema. */
    final class Forward implements ToRow {
        private @Nullable ToRow target;

        /** Sets the node, and returns it. */
        public ToRow resolve(ToRow node) {
            target = node;
            return node;
        }

        /** Returns the node if it is built, and otherwise this stand-in. */
        public ToRow shortest() {
            return target == null ? this : target;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return requireNonNull(target).put(object, row);
        }
    }
}
