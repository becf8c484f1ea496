package io.wireshift.spi.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import java.util.Arrays;

/** A reused buffer that grows up to the limit on a record's size. */
public final class Output {
    /** Room past the limit, so that {@link #ensure} may ask for a little more than will be used. */
    private static final int SLACK = 64;

    private static final int FIRST_BYTES = 1 << 12;
    private static final int KEPT_BYTES = 1 << 21;

    private byte[] array = new byte[FIRST_BYTES];
    private int position;
    private int bit;
    private int most = Limits.DEFAULT.recordBytes();

    /** Empties the buffer. */
    public void reset(Limits limits) {
        position = 0;
        bit = 0;
        most = limits.recordBytes();
        if (array.length > KEPT_BYTES) {
            array = new byte[FIRST_BYTES];
        }
    }

    /** Returns the buffer, which any write may replace. */
    public byte[] array() {
        return array;
    }

    public int position() {
        return position;
    }

    public void position(int index) {
        position = index;
    }

    /** Makes room for {@code count} more bytes, and returns the buffer. */
    public byte[] ensure(int count) {
        if (count > array.length - position) {
            grow(count);
        }
        return array;
    }

    private void grow(int count) {
        long needed = (long) position + count;
        long ceiling = Math.min((long) most + SLACK, Integer.MAX_VALUE - 8);
        if (needed > ceiling) {
            throw tooLarge();
        }
        try {
            array = Arrays.copyOf(array, (int) Math.min(ceiling, Math.max(needed + SLACK, array.length * 2L)));
        } catch (OutOfMemoryError e) {
            throw Faults.outOfHeap();
        }
    }

    public void writeByte(int value) {
        ensure(1)[position++] = (byte) value;
    }

    /** Writes an unsigned integer in groups of seven bits, least significant first. */
    public void writeVarint(long value) {
        byte[] bytes = ensure(10);
        if ((value & ~0x7fL) == 0) {
            bytes[position++] = (byte) value;
        } else {
            position = putLongVarint(bytes, position, value);
        }
    }

    private static int putLongVarint(byte[] bytes, int at, long value) {
        long bits = (value & 0x0fffffffL) | (value & 0x00fffffff0000000L) << 4;
        bits = (bits & 0x00003fff00003fffL) | (bits & 0x0fffc0000fffc000L) << 2;
        bits = (bits & 0x007f007f007f007fL) | (bits & 0x3f803f803f803f80L) << 1;
        if (value >>> 56 == 0) {
            int last = (63 - Long.numberOfLeadingZeros(bits)) >> 3;
            Bytes.putLong(bytes, at, bits | (Bytes.HIGH_BITS & ((1L << (last << 3)) - 1)));
            return at + last + 1;
        }
        Bytes.putLong(bytes, at, bits | Bytes.HIGH_BITS);
        bytes[at + 8] = (byte) (value >>> 56);
        bytes[at + 9] = 1;
        return at + 9 + (int) (value >>> 63);
    }

    /** Writes four bytes, least significant first. */
    public void writeInt(int value) {
        Bytes.putInt(ensure(4), position, value);
        position += 4;
    }

    /** Writes eight bytes, least significant first. */
    public void writeLong(long value) {
        Bytes.putLong(ensure(8), position, value);
        position += 8;
    }

    public void writeBytes(byte[] bytes, int offset, int length) {
        System.arraycopy(bytes, offset, ensure(length), position, length);
        position += length;
    }

    public void writeBytes(byte[] bytes) {
        writeBytes(bytes, 0, bytes.length);
    }

    /**
     * Writes a value as up to 56 bits, most significant first. The rest of the last byte is zero, and
     * {@link #position()} is past it. Call {@link #align} before writing bytes again.
     */
    public void writeBits(long value, int count) {
        byte[] bytes = ensure(8);
        int at = position - ((bit + 7) >> 3);
        int end = bit + count;
        long before = (long) (bytes[at] & (0xff00 >> bit)) << 56;
        Bytes.putLong(bytes, at, Long.reverseBytes(before | value << (64 - end)));
        position = at + ((end + 7) >> 3);
        bit = end & 7;
    }

    /** Leaves the rest of the last byte unused. */
    public void align() {
        bit = 0;
    }

    /** Returns the index in {@link #array()} of the next bit. */
    public long bitPosition() {
        return ((long) position << 3) - (-bit & 7);
    }

    /** Goes back to where {@link #bitPosition()} once was. */
    public void bitPosition(long index) {
        position = (int) ((index + 7) >> 3);
        bit = (int) index & 7;
    }

    /** Writes a slice of the row. */
    public void writeSlice(Row row, long slice) {
        writeBytes(row.array(slice), Row.offset(slice), Row.length(slice));
    }

    /** Writes text as UTF-8. */
    public void writeText(String text) {
        writeBytes(text.getBytes(UTF_8));
    }

    /** Returns a copy of what was written. */
    public byte[] toByteArray() {
        if (position > most) {
            throw tooLarge();
        }
        return Arrays.copyOf(array, position);
    }

    private BadRecordException tooLarge() {
        return Faults.limit("the record grows past " + most + " bytes", "record-bytes");
    }
}
