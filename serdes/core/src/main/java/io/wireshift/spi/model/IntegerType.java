package io.wireshift.spi.model;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The integers of a range. Both ends belong to it; a null end is unbounded. */
public record IntegerType(
        @Nullable BigInteger min, @Nullable BigInteger max, Hint hint) implements Type {
    public static final IntegerType INT32 = of(Integer.MIN_VALUE, Integer.MAX_VALUE);
    public static final IntegerType INT64 = of(Long.MIN_VALUE, Long.MAX_VALUE);
    public static final IntegerType UINT32 = of(0, 0xffff_ffffL);
    public static final IntegerType UINT64 =
            new IntegerType(BigInteger.ZERO, BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE), Hint.NONE);
    public static final IntegerType UNBOUNDED = new IntegerType(null, null, Hint.NONE);

    /** How a format that has the choice should write the integer. A hint never changes which values are valid. */
    public enum Hint {
        NONE,
        /** Often negative. */
        ZIGZAG,
        /** Often large. */
        FIXED,
        /** The language sets no bound, but its users mean 64 bits. A derived schema has 64, and refuses the rest. */
        USUALLY_64_BITS
    }

    /** The form of an integer in the row. */
    public enum Storage {
        /** The value itself. */
        SIGNED,
        /** The value itself, to be read as unsigned. */
        UNSIGNED,
        /** A number (see {@code Numbers}) of scale zero. */
        NUMBER
    }

    /** Returns the range from {@code min} to {@code max}. */
    public static IntegerType of(long min, long max) {
        return new IntegerType(BigInteger.valueOf(min), BigInteger.valueOf(max), Hint.NONE);
    }

    /** Returns the same range with another hint. */
    public IntegerType with(Hint other) {
        return new IntegerType(min, max, other);
    }

    /** Returns the form in the row. */
    public Storage storage() {
        return INT64.contains(this) ? Storage.SIGNED : UINT64.contains(this) ? Storage.UNSIGNED : Storage.NUMBER;
    }

    /** Tells whether every value of the other range is in this one. */
    public boolean contains(IntegerType other) {
        return (min == null || (other.min != null && min.compareTo(other.min) <= 0))
                && (max == null || (other.max != null && max.compareTo(other.max) >= 0));
    }

    /** Tells whether the value is in the range. */
    public boolean contains(BigInteger value) {
        return (min == null || min.compareTo(value) <= 0) && (max == null || max.compareTo(value) >= 0);
    }

    /** Returns the count of decimal digits that every value fits in, or zero if the range is unbounded. */
    public int digits() {
        return min == null || max == null
                ? 0
                : min.abs().max(max.abs()).toString().length();
    }

    /** Returns the range as {@code 0..255}. */
    public String range() {
        return (min == null ? "MIN" : min) + ".." + (max == null ? "MAX" : max);
    }

    @Override
    public Kind kind() {
        return Kind.INTEGER;
    }

    @Override
    public String toString() {
        IntegerType range = with(Hint.NONE);
        String name = range.equals(INT32)
                ? "int32"
                : range.equals(INT64)
                        ? "int64"
                        : range.equals(UINT32)
                                ? "uint32"
                                : range.equals(UINT64)
                                        ? "uint64"
                                        : range.equals(UNBOUNDED) ? "integer" : "integer(" + range() + ")";
        return hint == Hint.NONE ? name : name + "/" + hint.name().toLowerCase(Locale.ROOT);
    }
}
