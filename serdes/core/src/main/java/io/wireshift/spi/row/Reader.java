package io.wireshift.spi.row;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Reads one value. It keeps no state, so threads share it. Write it as a Java record: see {@link Steps}. */
public interface Reader {
    /** Reads from the input's position and returns the value's form in the row, or throws {@code BadRecordException}. */
    long read(Input in, Row row);

    /** Reads one part of a record, usually a field. */
    interface Step {
        /** Reads into the record. */
        void read(Input in, Row row, int record);
    }

    /** Stands for a reader that is still being built, in a recursive schema. */
    final class Forward implements Reader {
        private @Nullable Reader target;

        /** Sets the reader, and returns it. */
        public Reader resolve(Reader reader) {
            target = reader;
            return reader;
        }

        /** Returns the reader if it is built, and otherwise this stand-in. */
        public Reader shortest() {
            return target == null ? this : target;
        }

        @Override
        public long read(Input in, Row row) {
            return requireNonNull(target).read(in, row);
        }
    }
}
