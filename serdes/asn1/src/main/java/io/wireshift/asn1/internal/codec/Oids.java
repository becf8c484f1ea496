package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;

/** Object identifiers: dotted text in the row, and arcs in groups of seven bits on the wire. */
final class Oids {
    private static final BigInteger EIGHTY = BigInteger.valueOf(80);

    private Oids() {}

    static Contents contents(boolean relative) {
        return new Contents((row, slice) -> decode(row, slice, relative), (row, text) -> encode(row, text, relative));
    }

    private static long decode(Row row, long slice, boolean relative) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        int end = at + Row.length(slice);
        if (at == end || bytes[end - 1] < 0) {
            throw Faults.malformed("the object identifier is empty or cut short");
        }
        Output text = row.scratch();
        int start = text.position();
        for (boolean twoArcs = !relative; at < end; twoArcs = false) {
            int from = at;
            if (bytes[at] == (byte) 0x80) {
                throw Faults.malformed("an arc of the object identifier starts with a zero group");
            }
            long arc = 0;
            do {
                arc = arc << 7 | (bytes[at] & 0x7f);
            } while (bytes[at++] < 0);
            boolean large = at - from > 9;
            int first = !twoArcs ? 0 : large ? 2 : (int) Math.min(2, arc / 40);
            if (twoArcs) {
                text.writeByte('0' + first);
            }
            if (text.position() > start) {
                text.writeByte('.');
            }
            if (large) {
                text.writeText(large(row, bytes, from, at)
                        .subtract(BigInteger.valueOf(40L * first))
                        .toString());
            } else if (arc - 40L * first < 10) {
                text.writeByte('0' + (int) arc - 40 * first);
            } else {
                JsonOut.writeLong(arc - 40L * first, text);
            }
        }
        return row.scratchSince(start);
    }

    private static BigInteger large(Row row, byte[] bytes, int from, int to) {
        if (to - from > row.limits().numberDigits() / 3) {
            throw Numbers.tooLong(row);
        }
        BigInteger arc = BigInteger.ZERO;
        for (int i = from; i < to; i++) {
            arc = arc.shiftLeft(7).or(BigInteger.valueOf(bytes[i] & 0x7f));
        }
        return arc;
    }

    private static long encode(Row row, long text, boolean relative) {
        byte[] chars = row.array(text);
        int at = Row.offset(text);
        int end = at + Row.length(text);
        int first = 0;
        if (!relative) {
            if (end - at < 3 || chars[at] < '0' || chars[at] > '2' || chars[at + 1] != '.') {
                throw notAnIdentifier(row, text);
            }
            first = chars[at] - '0';
            at += 2;
        }
        Output out = row.scratch();
        int start = out.position();
        for (boolean twoArcs = !relative; at <= end; at++, twoArcs = false) {
            int from = at;
            long arc = 0;
            for (; at < end && chars[at] >= '0' && chars[at] <= '9'; at++) {
                arc = arc * 10 + chars[at] - '0';
            }
            int digits = at - from;
            if (digits == 0
                    || (at < end && chars[at] != '.')
                    || (digits > 1 && chars[from] == '0')
                    || (twoArcs && first < 2 && (digits > 2 || arc > 39))) {
                throw notAnIdentifier(row, text);
            } else if (digits > row.limits().numberDigits()) {
                throw Numbers.tooLong(row);
            } else if (digits > 18) {
                BigInteger large =
                        new BigInteger(new String(chars, from, digits, UTF_8)).add(twoArcs ? EIGHTY : BigInteger.ZERO);
                for (int shift = (large.bitLength() - 1) / 7 * 7; shift >= 0; shift -= 7) {
                    out.writeByte((large.shiftRight(shift).intValue() & 0x7f) | (shift > 0 ? 0x80 : 0));
                }
            } else {
                writeGroups(twoArcs ? arc + 40L * first : arc, out);
            }
        }
        return row.scratchSince(start);
    }

    /** Writes a number in groups of seven bits, most significant first. */
    static void writeGroups(long number, Output out) {
        for (int shift = (63 - Long.numberOfLeadingZeros(number | 1)) / 7 * 7; shift > 0; shift -= 7) {
            out.writeByte((int) (number >> shift) | 0x80);
        }
        out.writeByte((int) number & 0x7f);
    }

    private static BadRecordException notAnIdentifier(Row row, long text) {
        return Faults.malformed(
                "expected an object identifier such as 1.2.840 but found " + Faults.quote(row.string(text)));
    }
}
