package io.wireshift.spi.row;

/**
 * Turns a value in the row into one of another type. It may change the old value's slots, which nothing reads again.
 * Write it as a Java record: see {@link Steps}.
 */
public interface Conversion {
    /** Changes nothing. Plans leave it out, so compare with it by {@link #isIdentity()}. */
    Conversion IDENTITY = (row, value) -> value;

    /** Returns the converted value, or throws {@code BadRecordException}. */
    long apply(Row row, long value);

    /** Tells whether this changes nothing. */
    default boolean isIdentity() {
        return equals(IDENTITY);
    }

    /** Returns this conversion followed by another. */
    default Conversion then(Conversion next) {
        return isIdentity() ? next : next.isIdentity() ? this : new Chain(this, next);
    }

    /** What {@link #then} returns. */
    record Chain(Conversion first, Conversion second) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            return second.apply(row, first.apply(row, value));
        }
    }
}
