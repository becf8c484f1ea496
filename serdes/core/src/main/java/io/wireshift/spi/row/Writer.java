package io.wireshift.spi.row;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Writes one value. It keeps no state, so threads share it. Write it as a Java record: see {@link Steps}. */
public interface Writer {
    /** Appends the value to the output, or throws {@code BadRecordException}. */
    void write(Row row, long value, Output out);

    /** Writes one part of a record, usually a field. */
    interface Step {
        /** Writes from the record. */
        void write(Row row, int record, Output out);
    }

    /** Stands for a writer that is still being built, in a recursive schema. */
    final class Forward implements Writer {
        private @Nullable Writer target;

        /** Sets the writer, and returns it. */
        public Writer resolve(Writer writer) {
            target = writer;
            return writer;
        }

        /** Returns the writer if it is built, and otherwise this stand-in. */
        public Writer shortest() {
            return target == null ? this : target;
        }

        @Override
        public void write(Row row, long value, Output out) {
            requireNonNull(target).write(row, value, out);
        }
    }
}
