package io.wireshift.asn1.internal.codec;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** BIT STRINGs in the row, and the contents that BER and OER give them. */
final class BitStrings {
    private BitStrings() {}

    /** Makes the value of a slice whose last octet has some unused bits. They are cleared, or with {@code strict} refused. */
    static long of(Row row, long slice, int unused, boolean strict) {
        int size = Row.length(slice);
        if (unused > 7 || (size == 0 && unused > 0)) {
            throw Faults.malformed("a BIT STRING of " + size + " octets cannot have " + unused + " unused bits");
        }
        long clean = slice;
        if (unused > 0 && (row.array(slice)[Row.offset(slice) + size - 1] & ((1 << unused) - 1)) != 0) {
            if (strict) {
                throw Faults.malformed("the unused bits of a BIT STRING must be zero");
            }
            clean = row.copy(row.bytes(slice));
            row.array(clean)[Row.offset(clean) + size - 1] &= (byte) (0xff << unused);
        }
        return row.pair(clean, 8L * size - unused);
    }

    /** Makes the value of contents that start with the count of unused bits. */
    static long decode(Row row, long contents, boolean strict) {
        if (Row.length(contents) == 0) {
            throw Faults.malformed("expected a BIT STRING's count of unused bits but found no octets");
        }
        return of(row, contents + (1L << 32) - 1, row.array(contents)[Row.offset(contents)] & 0xff, strict);
    }

    /** Writes the count of unused bits, and then the first {@code count} bits, after which all are zero. */
    static void encode(Row row, long bits, long count, Output out) {
        long slice = row.first(bits);
        out.writeByte((int) -count & 7);
        out.writeBytes(row.array(slice), Row.offset(slice), (int) ((count + 7) >> 3));
    }

    /** Returns the count of bits up to the last that is set. */
    static long significant(Row row, long bits) {
        long slice = row.first(bits);
        for (int i = Row.length(slice) - 1; i >= 0; i--) {
            int octet = row.array(slice)[Row.offset(slice) + i];
            if (octet != 0) {
                return 8L * i + 8 - Integer.numberOfTrailingZeros(octet);
            }
        }
        return 0;
    }

    /** Adds zeros up to a least size, as where bits are named and a sender has left the last ones out. */
    static long padded(Row row, long bits, int least) {
        if (row.second(bits) >= least) {
            return bits;
        }
        Output scratch = row.scratch();
        int start = scratch.position();
        scratch.writeSlice(row, row.first(bits));
        while (8L * (scratch.position() - start) < least) {
            scratch.writeByte(0);
        }
        return row.pair(row.scratchSince(start), least);
    }
}
