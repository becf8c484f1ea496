package io.wireshift.spi.row;

import io.wireshift.BadRecordException;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Decimals and unbounded integers in the row. A number is a pair of an unscaled {@code long} and a scale, so it
 * allocates nothing; one that does not fit is a {@code BigDecimal} among the row's objects.
 */
public final class Numbers {
    private static final long LARGE = 1L << 32;
    private static final long NEGATIVE_ZERO = 1L << 33;

    private Numbers() {}

    /** Makes the number {@code unscaled / 10^scale}. */
    public static long of(Row row, long unscaled, int scale) {
        if (Math.abs((long) scale) > row.limits().numberDigits()) {
            throw tooLong(row);
        }
        return row.pair(unscaled, Integer.toUnsignedLong(scale));
    }

    /** Makes a zero that keeps its minus sign, as text and floats can. */
    public static long negativeZero(Row row, int scale) {
        return row.pair(0, row.second(of(row, 0, scale)) | NEGATIVE_ZERO);
    }

    /** Makes a number, or refuses one that passes the limit on digits. */
    public static long of(Row row, BigDecimal value) {
        BigInteger unscaled = value.unscaledValue();
        if (unscaled.bitLength() < 64) {
            return of(row, unscaled.longValue(), value.scale());
        }
        int digits = row.limits().numberDigits();
        if (unscaled.bitLength() > digits * 4L
                || value.precision() > digits
                || Math.abs((long) value.scale()) > digits) {
            throw tooLong(row);
        }
        return row.pair(row.addObject(value), Integer.toUnsignedLong(value.scale()) | LARGE);
    }

    /** Makes a number whose unscaled value is a slice in two's complement, most significant byte first. */
    public static long fromBytes(Row row, long slice, int scale) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        int length = Row.length(slice);
        if (length > 8) {
            return of(row, new BigDecimal(new BigInteger(bytes, at, length), scale));
        }
        long unscaled = length == 0 ? 0 : bytes[at];
        for (int i = 1; i < length; i++) {
            unscaled = unscaled << 8 | (bytes[at + i] & 0xff);
        }
        return of(row, unscaled, scale);
    }

    /** Returns a slice of the unscaled value in two's complement: as short as can be, but of {@code least} bytes or more. */
    public static long toBytes(Row row, long number, int least) {
        Output out = row.scratch();
        int start = out.position();
        if (isSmall(row, number)) {
            long unscaled = unscaled(row, number);
            int size = (72 - Long.numberOfLeadingZeros(unscaled ^ (unscaled >> 63))) >> 3;
            for (int i = Math.max(size, least) - 1; i >= 0; i--) {
                out.writeByte((int) (unscaled >> Math.min(63, i * 8L)));
            }
        } else {
            byte[] bytes = toBigDecimal(row, number).unscaledValue().toByteArray();
            for (int i = bytes.length; i < least; i++) {
                out.writeByte(bytes[0] >> 7);
            }
            out.writeBytes(bytes);
        }
        return row.scratchSince(start);
    }

    /** Tells whether {@link #unscaled} holds the number's digits. */
    public static boolean isSmall(Row row, long number) {
        return (row.second(number) & LARGE) == 0;
    }

    public static boolean isNegativeZero(Row row, long number) {
        return (row.second(number) & NEGATIVE_ZERO) != 0;
    }

    /** Returns the digits of a small number. */
    public static long unscaled(Row row, long number) {
        return row.first(number);
    }

    public static int scale(Row row, long number) {
        return (int) row.second(number);
    }

    public static BigDecimal toBigDecimal(Row row, long number) {
        return isSmall(row, number)
                ? BigDecimal.valueOf(unscaled(row, number), scale(row, number))
                : (BigDecimal) row.object(row.first(number));
    }

    /** Returns the fault of a number that passes the limit on digits. */
    public static BadRecordException tooLong(Row row) {
        return Faults.limit("a number has more than " + row.limits().numberDigits() + " digits", "number-digits");
    }
}
