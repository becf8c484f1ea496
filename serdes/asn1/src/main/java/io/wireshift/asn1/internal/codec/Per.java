package io.wireshift.asn1.internal.codec;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** The encoding procedures of X.691, clause 11. */
record Per(boolean aligned) {
    /** A length of this many items or more is a fragment's, and another length follows the items. */
    static final int FRAGMENT = 16_384;

    void align(Input in) {
        if (aligned) {
            in.align();
        }
    }

    void align(Output out) {
        if (aligned) {
            out.align();
        }
    }

    /** Reads an unconstrained length. */
    int length(Input in) {
        align(in);
        int first = (int) in.readBits(8);
        return first < 0x80 ? first : longLength(in, first);
    }

    private static int longLength(Input in, int first) {
        if (first == 0xc0 || first > 0xc4) {
            throw in.malformed(String.format("a length cannot start with 0x%02x", first));
        }
        return first < 0xc0 ? (first & 0x3f) << 8 | (int) in.readBits(8) : (first & 7) * FRAGMENT;
    }

    /** Writes the length of as many of the items left as may come next, and returns that. */
    int length(long left, Output out) {
        align(out);
        if (left < FRAGMENT) {
            out.writeBits(left < 0x80 ? left : 0x8000 | left, left < 0x80 ? 8 : 16);
            return (int) left;
        }
        int blocks = (int) Math.min(4, left / FRAGMENT);
        out.writeBits(0xc0 | blocks, 8);
        return blocks * FRAGMENT;
    }

    /** Reads a normally small number. */
    int small(Input in) {
        if (in.readBits(1) == 0) {
            return (int) in.readBits(6);
        }
        int size = length(in);
        if (size < 1 || size > 3) {
            throw in.malformed("the index of an extension is damaged");
        }
        return (int) in.readBits(8 * size);
    }

    void small(int number, Output out) {
        if (number < 64) {
            out.writeBits(number, 7);
        } else {
            out.writeBits(1, 1);
            out.writeBits(number, 8 * length(Integers.unsignedSize(number), out));
        }
    }

    /** Reads up to 64 bits. */
    static long bits(Input in, int count) {
        return count <= 56 ? in.readBits(count) : in.readBits(count - 32) << 32 | in.readBits(32);
    }

    static void bits(long value, int count, Output out) {
        if (count <= 56) {
            out.writeBits(value, count);
        } else {
            out.writeBits(value >>> 32, count - 32);
            out.writeBits(value & 0xffff_ffffL, 32);
        }
    }

    /** Refuses a count of bits that are not there, before anything is allocated for them. */
    static void need(Input in, long bits) {
        long left = 8L * in.limit() - in.bitPosition();
        if (bits > left) {
            throw in.malformed(
                    "the data is cut short, or a length is damaged: expected " + bits + " bits but found " + left);
        }
    }

    /** Appends bits to the row's scratch, with zeros up to a whole octet. */
    static void copy(Input in, long count, Output scratch) {
        need(in, count);
        byte[] bytes = scratch.ensure((int) (count >> 3) + 8);
        int at = scratch.position();
        int size = (int) ((count + 7) >> 3);
        byte[] source = in.array();
        int from = in.position();
        int shift = (int) in.bitPosition() & 7;
        if ((count & 7) == 0 && size <= source.length - from - 9) {
            for (int i = 0; i < size; i += 8) {
                long word = Long.reverseBytes(Bytes.longAt(source, from + i)) << shift
                        | (source[from + i + 8] & 0xff) >> (8 - shift);
                Bytes.putLong(bytes, at + i, Long.reverseBytes(word));
            }
            in.position(from + size);
        } else {
            copySlowly(in, count, bytes, at);
        }
        scratch.position(at + size);
    }

    private static void copySlowly(Input in, long count, byte[] bytes, int from) {
        int at = from;
        for (long left = count; left > 0; left -= 56, at += 7) {
            int some = (int) Math.min(56, left);
            Bytes.putLong(bytes, at, Long.reverseBytes(in.readBits(some) << (64 - some)));
        }
    }

    static void copy(byte[] bytes, int from, long count, Output out) {
        int at = from;
        long left = count;
        if ((out.bitPosition() & 7) == 0) {
            out.writeBytes(bytes, at, (int) (left >> 3));
            at += (int) (left >> 3);
            left &= 7;
        }
        for (; left > 0; left -= 56, at += 7) {
            int some = (int) Math.min(56, left);
            out.writeBits(Integers.unsigned(bytes, at, (some + 7) >> 3) >>> (-some & 7), some);
        }
    }

    /** Returns the field of a constrained whole number from zero to {@code span}, which is unsigned. */
    Whole whole(long span) {
        int bits = 64 - Long.numberOfLeadingZeros(span);
        if (!aligned || (bits <= 8 && span != 255)) {
            return new Whole(span, bits, false, 0);
        }
        int octets = (bits + 7) >> 3;
        return octets <= 2
                ? new Whole(span, 8 * octets, true, 0)
                : new Whole(span, 0, true, 32 - Integer.numberOfLeadingZeros(octets - 1));
    }

    /** A field of {@code bits}, or of as many octets as the {@code sizeBits} before it say. */
    record Whole(long span, int bits, boolean aligned, int sizeBits) {
        /** Reads the field, which may hold more than the span. */
        long read(Input in) {
            int count = sizeBits == 0 ? bits : 8 * ((int) in.readBits(sizeBits) + 1);
            if (aligned) {
                in.align();
            }
            return Per.bits(in, count);
        }

        boolean holds(long number) {
            return Long.compareUnsigned(number, span) <= 0;
        }

        void write(long number, Output out) {
            int count = bits;
            if (sizeBits > 0) {
                count = 8 * Integers.unsignedSize(number);
                out.writeBits(count / 8 - 1, sizeBits);
            }
            if (aligned) {
                out.align();
            }
            Per.bits(number, count, out);
        }
    }
}
