package io.wireshift.spi.row;

import io.wireshift.BadRecordException;
import java.util.function.IntUnaryOperator;

/** The bytes of one record and a position in them. Every read is checked against the limit. */
public final class Input {
    private byte[] array = {};
    private int start;
    private int position;
    private int limit;
    private long origin;
    private int bit;

    private final IntUnaryOperator offsets;

    /** Makes an input of no bytes. */
    public Input() {
        this(IntUnaryOperator.identity());
    }

    /** Makes an input for bytes that stand for a record's own. {@code offsets} gives the offset in that record, for faults. */
    public Input(IntUnaryOperator offsets) {
        this.offsets = offsets;
    }

    /** Points at a record. Offsets in faults count from {@code offset}. */
    public Input reset(byte[] bytes, int offset, int length) {
        array = bytes;
        start = offset;
        position = offset;
        limit = offset + length;
        origin = 0;
        bit = 0;
        return this;
    }

    /** Points at a slice of a row, such as a record inside another. Slices read from it are that row's too. */
    public Input reset(Row row, long slice) {
        reset(row.array(slice), Row.offset(slice), Row.length(slice));
        origin = slice & Long.MIN_VALUE;
        return this;
    }

    public byte[] array() {
        return array;
    }

    /** Returns the index in {@link #array()} of the next byte. */
    public int position() {
        return position;
    }

    public void position(int index) {
        position = index;
    }

    /** Returns the index in {@link #array()} at which reading must stop. */
    public int limit() {
        return limit;
    }

    /** Moves the limit, as for a nested value of a known length. */
    public void limit(int index) {
        limit = index;
    }

    public int remaining() {
        return limit - position;
    }

    /** Reads a byte, from 0 to 255. */
    public int readByte() {
        int at = position;
        if (at >= limit) {
            throw truncated(1);
        }
        position = at + 1;
        return array[at] & 0xff;
    }

    /** Passes the next byte if it has a value, from 0 to 255, and tells whether it did. */
    public boolean take(int value) {
        int at = position;
        if (at < limit && array[at] == (byte) value) {
            position = at + 1;
            return true;
        }
        return false;
    }

    /** Reads an integer of up to 64 bits in groups of seven, least significant first. Bits past 64 are a fault. */
    public long readVarint() {
        int at = position;
        if (at < limit) {
            int b = array[at];
            if (b >= 0) {
                position = at + 1;
                return b;
            }
        }
        return readLongVarint();
    }

    /** Reads as {@link #readVarint} does, for a number that is seldom small, or small with no pattern. */
    public long readLongVarint() {
        int at = position;
        if (at <= array.length - 8) {
            long word = Bytes.longAt(array, at);
            long stops = ~word & Bytes.HIGH_BITS;
            int end = at + (Long.numberOfTrailingZeros(stops) >> 3) + 1;
            if (stops != 0 && end <= limit) {
                position = end;
                long bits = word & (stops ^ (stops - 1)) & ~Bytes.HIGH_BITS;
                bits = (bits & 0x007f007f007f007fL) | (bits & 0x7f007f007f007f00L) >>> 1;
                bits = (bits & 0x00003fff00003fffL) | (bits & 0x3fff00003fff0000L) >>> 2;
                return (bits & 0x000000000fffffffL) | (bits & 0x0fffffff00000000L) >>> 4;
            }
        }
        return readVarintByBytes();
    }

    private long readVarintByBytes() {
        int at = position;
        long value = 0;
        for (int shift = 0; at < limit; shift += 7) {
            int b = array[at++];
            if (shift == 63 && (b & 0xfe) != 0) {
                throw malformed("a variable-length integer has more than 64 bits");
            }
            value |= (long) (b & 0x7f) << shift;
            if (b >= 0) {
                position = at;
                return value;
            }
        }
        throw truncated(at - position + 1L);
    }

    /** Reads four bytes, least significant first. */
    public int readInt() {
        return Bytes.intAt(array, skip(4));
    }

    /** Reads eight bytes, least significant first. */
    public long readLong() {
        return Bytes.longAt(array, skip(8));
    }

    /** Reads up to 56 bits, most significant first. Call {@link #align} before reading bytes again. */
    public long readBits(int count) {
        int at = position;
        int end = bit + count;
        if ((end + 7) >> 3 > limit - at) {
            throw truncated((end + 7) >> 3);
        }
        long word = at <= array.length - 8 ? Long.reverseBytes(Bytes.longAt(array, at)) : lastWord();
        long value = word << bit >>> 1 >>> (63 - count);
        position = at + (end >> 3);
        bit = end & 7;
        return value;
    }

    private long lastWord() {
        long word = 0;
        for (int i = position; i < array.length; i++) {
            word |= (array[i] & 0xffL) << (56 - 8 * (i - position));
        }
        return word;
    }

    /** Passes over what {@link #readBits} has left of a byte. */
    public void align() {
        position += (bit + 7) >> 3;
        bit = 0;
    }

    /** Returns the index in {@link #array()} of the next bit. */
    public long bitPosition() {
        return (long) position << 3 | bit;
    }

    public void bitPosition(long index) {
        position = (int) (index >> 3);
        bit = (int) index & 7;
    }

    /** Passes over bytes, and returns the index of the first. */
    public int skip(long length) {
        int at = position;
        if (length < 0 || length > limit - at) {
            throw truncated(length);
        }
        position = at + (int) length;
        return at;
    }

    /** Reads bytes as a slice of the input. */
    public long readSlice(long length) {
        return slice(skip(length), (int) length);
    }

    /** Returns a part of {@link #array()} as a slice of the row, in whichever of its arrays this input lies. */
    public long slice(int at, int length) {
        return origin | Row.slice(at, length);
    }

    /** Reads bytes that must be UTF-8, as a slice of the input. */
    public long readText(long length) {
        int at = skip(length);
        if (!Bytes.isAscii(array, at, (int) length)) {
            checkUtf8(at, (int) length);
        }
        return slice(at, (int) length);
    }

    /** Refuses bytes of {@link #array()} that are not UTF-8. */
    public void checkUtf8(int at, int length) {
        int bad = Bytes.firstInvalidUtf8(array, at, length);
        if (bad >= 0) {
            throw malformedAt(bad, String.format("expected UTF-8 text but found the byte 0x%02x", array[bad]));
        }
    }

    /** Returns a fault at the present position. */
    public BadRecordException malformed(String reason) {
        return malformedAt(position, reason);
    }

    /** Returns a fault at an index of {@link #array()}. */
    public BadRecordException malformedAt(int index, String reason) {
        return new BadRecordException(BadRecordException.Kind.MALFORMED, reason, offsets.applyAsInt(index - start));
    }

    /** Gives a fault that has no offset the present one. */
    public BadRecordException locate(BadRecordException fault) {
        return fault.atOffset(offsets.applyAsInt(position - start));
    }

    private BadRecordException truncated(long needed) {
        return malformed(
                needed < 0
                        ? "found the impossible length " + needed
                        : "the data is cut short, or a length is damaged: expected " + needed
                                + (needed == 1 ? " byte" : " bytes") + " but found " + remaining());
    }
}
