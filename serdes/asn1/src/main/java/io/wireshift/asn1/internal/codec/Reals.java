package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.Floats;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The contents of a REAL (X.690, 8.5). A value that the float would round is refused. */
final class Reals {
    private static final double[] SPECIALS = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, -0.0};
    private static final int LONGEST = 1024;

    private Reals() {}

    static Contents contents(boolean single, boolean strict) {
        return new Contents(
                (row, slice) -> form(decode(row, slice, strict), single),
                (row, form) -> encode(row, value(form, single)));
    }

    static double value(long form, boolean single) {
        return single ? Float.intBitsToFloat((int) form) : Double.longBitsToDouble(form);
    }

    static long form(double value, boolean single) {
        if (single && (float) value != value && !Double.isNaN(value)) {
            throw inexact();
        }
        return single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }

    /** Returns the form of a number of the row, which the rules that write text read. */
    static long ofNumber(Row row, long number, boolean single) {
        return single
                ? Float.floatToRawIntBits(Floats.toFloat(row, number))
                : Double.doubleToRawLongBits(Floats.toDouble(row, number));
    }

    private static double decode(Row row, long slice, boolean strict) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        int size = Row.length(slice);
        int first = size == 0 ? 0 : bytes[at] & 0xff;
        if (size == 0) {
            return 0;
        } else if (size == 1 && first >> 2 == 0x10) {
            return SPECIALS[first & 3];
        } else if (size <= LONGEST && first >= 1 && first <= 3 && (!strict || first == 3)) {
            return decimal(row, new String(bytes, at + 1, size - 1, UTF_8));
        }
        int exponentAt = (first & 3) == 3 ? 2 : 1;
        int exponentSize = (first & 3) < 3 ? (first & 3) + 1 : size > 1 ? bytes[at + 1] & 0xff : 0;
        int digits = size - exponentAt - exponentSize;
        if (first < 0x80
                || (first & 0x30) == 0x30
                || exponentSize < 1
                || exponentSize > 4
                || digits < 1
                || size > LONGEST) {
            throw Faults.malformed("the octets are not those of a REAL");
        }
        long power = Integers.signed(bytes, at + exponentAt, exponentSize);
        int from = at + size - digits;
        if (strict
                && ((first & 0x3c) != 0
                        || (bytes[at + size - 1] & 1) == 0
                        || bytes[from] == 0
                        || exponentSize != Integers.signedSize(power))) {
            throw Ber.notDer("a REAL in base 2, with an odd mantissa and no spare octets");
        }
        long exponent = power * ((first & 0x30) == 0 ? 1 : (first >> 4 & 3) + 2) + (first >> 2 & 3);
        long mantissa;
        if (digits < 8) {
            mantissa = Integers.unsigned(bytes, from, digits);
        } else {
            BigInteger large = new BigInteger(1, bytes, from, digits);
            int zeros = Math.max(0, large.getLowestSetBit());
            if (large.bitLength() - zeros > 53) {
                throw inexact();
            }
            mantissa = large.shiftRight(zeros).longValue();
            exponent += zeros;
        }
        return (first & 0x40) == 0 ? exactly(mantissa, exponent) : -exactly(mantissa, exponent);
    }

    private static double exactly(long mantissa, long exponent) {
        int low = Long.numberOfTrailingZeros(mantissa);
        int high = 64 - Long.numberOfLeadingZeros(mantissa);
        if (mantissa != 0 && (high - low > 53 || exponent + low < -1074 || exponent + high > 1024)) {
            throw inexact();
        }
        return Math.scalb((double) mantissa, (int) exponent);
    }

    private static double decimal(Row row, String text) {
        try {
            return Floats.toDouble(
                    row, Numbers.of(row, new BigDecimal(text.strip().replace(',', '.'))));
        } catch (NumberFormatException e) {
            throw Faults.malformed("expected a decimal REAL but found " + Faults.quote(text));
        }
    }

    private static long encode(Row row, double value) {
        Output out = row.scratch();
        int start = out.position();
        long bits = Double.doubleToRawLongBits(value);
        if (!Double.isFinite(value) || bits == Long.MIN_VALUE) {
            out.writeByte(Double.isNaN(value) ? 0x42 : bits == Long.MIN_VALUE ? 0x43 : value > 0 ? 0x40 : 0x41);
        } else if (bits != 0) {
            int biased = (int) (bits >> 52) & 0x7ff;
            long mantissa = (bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1L << 52);
            int zeros = Long.numberOfTrailingZeros(mantissa);
            int exponent = Math.max(1, biased) - 1075 + zeros;
            out.writeByte((bits < 0 ? 0xc0 : 0x80) | (Integers.signedSize(exponent) - 1));
            Integers.write(exponent, Integers.signedSize(exponent), out);
            Integers.write(mantissa >> zeros, Integers.unsignedSize(mantissa >> zeros), out);
        }
        return row.scratchSince(start);
    }

    private static BadRecordException inexact() {
        return Faults.loss("the REAL has more digits or a larger exponent than its float holds");
    }
}
