package io.wireshift.internal.items;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** Integers with their most significant byte first. */
public final class BigEndian {
    private BigEndian() {}

    public static int readUnsignedShort(Input in) {
        int at = in.skip(2);
        return (in.array()[at] & 0xff) << 8 | (in.array()[at + 1] & 0xff);
    }

    public static int readInt(Input in) {
        return Integer.reverseBytes(in.readInt());
    }

    public static long readLong(Input in) {
        return Long.reverseBytes(in.readLong());
    }

    /** Reads an unsigned integer of 1, 2, 4 or 8 bytes. */
    public static long read(Input in, int size) {
        return Long.reverseBytes(Bytes.wordAt(in.array(), in.skip(size))) >>> (64 - 8 * size);
    }

    /** Writes one byte, and then the low {@code size} bytes of a value: from one to eight. */
    public static void write(int lead, long value, int size, Output out) {
        byte[] bytes = out.ensure(9);
        int at = out.position();
        bytes[at] = (byte) lead;
        Bytes.putLong(bytes, at + 1, Long.reverseBytes(value << (64 - 8 * size)));
        out.position(at + 1 + size);
    }

    /** Returns a count of items that was just read, unless the bytes left cannot hold {@code bytesEach} for each. */
    public static long checkCount(Input in, long count, int bytesEach) {
        if (count < 0 || count > in.remaining() / bytesEach) {
            throw in.malformed("the data is cut short, or a count is damaged: expected " + Long.toUnsignedString(count)
                    + " items but found " + in.remaining() + " bytes");
        }
        return count;
    }
}
