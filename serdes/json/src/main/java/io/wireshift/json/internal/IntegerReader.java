package io.wireshift.json.internal;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.LongStream;

/**
 * Reads an integer. Up to fifteen plain digits are taken eight at a time, since a loop over them mispredicts its end.
 *
 * @param min the type's least value, or the nearest {@code long}
 * @param max the type's greatest value, or the nearest {@code long}
 * @param asNumber the row holds the integer as a number, and not as itself
 */
record IntegerReader(long min, long max, boolean asNumber, IntegerType type) implements Reader {
    private static final long ONES = 0x0101010101010101L;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(9).toArray();

    static Reader of(IntegerType type) {
        return new IntegerReader(
                type.min() == null ? Long.MIN_VALUE : nearestLong(type.min()),
                type.max() == null ? Long.MAX_VALUE : nearestLong(type.max()),
                type.storage() == IntegerType.Storage.NUMBER,
                type);
    }

    private static long nearestLong(BigInteger value) {
        return value.bitLength() < 64 ? value.longValue() : value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    @Override
    public long read(Input in, Row row) {
        int sign = JsonIn.peek(in) == '-' ? 1 : 0;
        int first = in.position() + sign;
        long head = word(in, first);
        long last = head;
        int count = countDigits(head);
        long digits = valueOf(head, count);
        if (count == 8) {
            last = word(in, first + 8);
            int more = countDigits(last);
            digits = digits * POWERS[more] + valueOf(last, more);
            count += more;
        }
        int next = (byte) (last >>> (8 * (count & 7)));
        long value = (digits ^ -sign) + sign;
        if ((count & 15) == 0
                || next == '.'
                || (next | 0x20) == 'e'
                || ((byte) head == '0' && count > 1)
                || value < min
                || value > max) {
            return readAnyForm(in, row);
        }
        in.position(first + count);
        return asNumber ? Numbers.of(row, value, 0) : value;
    }

    /** Returns eight bytes, with zeros for those past the limit. */
    private static long word(Input in, int at) {
        return at <= in.limit() - 8 ? Bytes.longAt(in.array(), at) : lastWord(in, at);
    }

    private static long lastWord(Input in, int at) {
        long word = 0;
        for (int i = in.limit() - 1; i >= at; i--) {
            word = word << 8 | (in.array()[i] & 0xff);
        }
        return word;
    }

    private static int countDigits(long word) {
        long values = word ^ (ONES * '0');
        return Long.numberOfTrailingZeros(((values + ONES * (0x80 - 10)) | values) & Bytes.HIGH_BITS) >> 3;
    }

    /** Joins a word's first digits in pairs, fours and eights. The shift is halved since it may be one of 64. */
    private static long valueOf(long word, int count) {
        int half = 32 - 4 * count;
        long digits = (word & (ONES * 0x0f)) << half << half;
        digits = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
        digits = (digits * 100 + (digits >>> 16)) & 0x0000ffff0000ffffL;
        return (digits * 10_000 + (digits >>> 32)) & 0xffff_ffffL;
    }

    private long readAnyForm(Input in, Row row) {
        if (!JsonIn.startsNumber(JsonIn.peek(in))) {
            throw JsonIn.unexpected(in, "an integer");
        }
        int start = in.position();
        long read = JsonIn.readNumber(in, row);
        long digits = Numbers.unscaled(row, read);
        if (Numbers.isSmall(row, read) && Numbers.scale(row, read) == 0 && digits > min && digits < max) {
            return asNumber ? Numbers.of(row, digits, 0) : digits;
        }
        BigDecimal number = Numbers.toBigDecimal(row, read);
        BigInteger whole = number.toBigInteger();
        boolean isWhole = new BigDecimal(whole).compareTo(number) == 0;
        if (!isWhole || !type.contains(whole)) {
            throw in.malformedAt(
                    start,
                    "expected an integer" + (isWhole ? " in " + type.range() : "") + " but found "
                            + Faults.show(JsonOut.text(number)));
        }
        return asNumber ? Numbers.of(row, new BigDecimal(whole)) : whole.longValue();
    }
}
