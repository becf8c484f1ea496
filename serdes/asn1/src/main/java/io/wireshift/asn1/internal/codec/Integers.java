package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.Arrays;

/** Integers as octets, most significant first. */
final class Integers {
    private Integers() {}

    /** Returns the count of octets in the shortest two's complement. */
    static int signedSize(long value) {
        return (72 - Long.numberOfLeadingZeros(value ^ (value >> 63))) >> 3;
    }

    static int unsignedSize(long value) {
        return (71 - Long.numberOfLeadingZeros(value | 1)) >> 3;
    }

    /** Reads from one to eight octets of two's complement. */
    static long signed(byte[] bytes, int at, int size) {
        if (at <= bytes.length - 8) {
            return Long.reverseBytes(Bytes.longAt(bytes, at)) >> (64 - 8 * size);
        }
        long value = bytes[at];
        for (int i = 1; i < size; i++) {
            value = value << 8 | (bytes[at + i] & 0xff);
        }
        return value;
    }

    /** Reads from one to eight octets. */
    static long unsigned(byte[] bytes, int at, int size) {
        return signed(bytes, at, size) & (-1L >>> (64 - 8 * size));
    }

    /** Writes the low octets of a value, from one to eight. */
    static void write(long value, int size, Output out) {
        Bytes.putLong(out.ensure(8), out.position(), Long.reverseBytes(value << (64 - 8 * size)));
        out.position(out.position() + size);
    }

    static long decode(Row row, long slice, IntegerForm form) {
        int size = Row.length(slice);
        return size > 0 && size <= 8
                ? form.of(row, signed(row.array(slice), Row.offset(slice), size))
                : form.of(row, big(row, slice, true));
    }

    static long encode(Row row, long value, IntegerForm form) {
        return form.isLong(row, value)
                ? slice(row, form.toLong(row, value))
                : row.copy(form.toBig(row, value).toByteArray());
    }

    /** Returns the shortest two's complement as a slice. */
    static long slice(Row row, long value) {
        int start = row.scratch().position();
        write(value, signedSize(value), row.scratch());
        return row.scratchSince(start);
    }

    static BigInteger big(Row row, long slice, boolean signed) {
        int size = Row.length(slice);
        if (size == 0) {
            throw Faults.malformed("expected an integer but found no octets");
        } else if (size > row.limits().numberDigits() / 2 + 8) {
            throw Numbers.tooLong(row);
        }
        byte[] bytes = row.array(slice);
        return signed
                ? new BigInteger(bytes, Row.offset(slice), size)
                : new BigInteger(1, bytes, Row.offset(slice), size);
    }

    /** Returns the fewest octets of a number that is not negative, as a slice. */
    static long magnitude(Row row, BigInteger value) {
        byte[] bytes = value.toByteArray();
        return row.copy(bytes.length > 1 && bytes[0] == 0 ? Arrays.copyOfRange(bytes, 1, bytes.length) : bytes);
    }

    /** Returns the fault of a value that has no encoding, which is found here where constraints are not checked. */
    static BadRecordException outside(Extent range, Object value) {
        return Faults.loss("expected " + range.asType().range() + " but found " + Faults.show(value.toString())
                + ", which has no encoding");
    }
}
