package io.wireshift.spi.model;

/**
 * A type of the schema model. A value of any type takes one {@code long} in the row; each {@link Kind} says what that
 * holds. A type can be recursive only through a {@link RecordType}.
 */
public sealed interface Type
        permits SimpleType,
                IntegerType,
                DecimalType,
                BytesType,
                TimeType,
                NamedType,
                UnionType,
                NullableType,
                ListType,
                MapType,
                Carried {

    /** Returns the kind, for an exhaustive switch. */
    Kind kind();

    /** Returns the type that a reader or writer sees in the row: this one, unless it is {@link Carried}. */
    default Type wire() {
        return this;
    }

    /** Returns what the type means: this one, unless it is {@link Carried}. */
    default Type logical() {
        return this;
    }

    /** The kinds of type, each with its form in the row. */
    enum Kind {
        /** Zero. */
        NULL,
        /** Zero or one. */
        BOOLEAN,
        /** As {@link IntegerType#storage()} says. */
        INTEGER,
        /** A number (see {@code Numbers}), at the type's scale if it has one. */
        DECIMAL,
        /** The raw bits, in the low half, sign-extended. */
        FLOAT32,
        /** The raw bits. */
        FLOAT64,
        /** A slice of valid UTF-8. */
        STRING,
        /** A slice. */
        BYTES,
        /** A pair: a slice, and the count of its bits that are used, most significant first. */
        BITS,
        /** A pair: the most and the least significant bits. */
        UUID,
        /** Days since 1970-01-01. */
        DATE,
        /** A time of day. A pair: seconds since midnight, and nanoseconds. */
        TIME,
        /** A pair: floored seconds since 1970 in UTC, and nanoseconds from 0 to 999,999,999. */
        INSTANT,
        /** A date and time in no zone. A pair, as for {@link #INSTANT}. */
        LOCAL_DATE_TIME,
        /** An exact length of time. A pair: floored seconds, and nanoseconds from 0 to 999,999,999. */
        DURATION,
        /** Months, days and milliseconds, each unsigned and of 32 bits. A pair: {@code months << 32 | days}, and milliseconds. */
        PERIOD,
        /** Any value at all, null included: the index of a {@code Value} among the row's objects. */
        ANY,
        /** The symbol's number. */
        ENUM,
        /** The record's place in the row. */
        RECORD,
        /** A pair: the branch's index, and its value. */
        UNION,
        /** Zero for null, or else a box. A required field has no box: see {@link Field#slotType()}. */
        NULLABLE,
        /** A list. */
        LIST,
        /** A list of keys and values in turn. No key stands twice. */
        MAP,
        /** The form of {@link Type#wire()}. */
        CARRIED;

        /** Tells whether types of this kind have no parts and no name. */
        public boolean isScalar() {
            return compareTo(ANY) <= 0;
        }
    }
}
