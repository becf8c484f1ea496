package io.wireshift.capnp.internal;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import java.util.Arrays;

/** Writes objects and pointers at the end of one segment. */
final class Segment {
    private static final int LONGEST_LIST = (1 << 29) - 1;

    private Segment() {}

    /** Adds words of zeros, and returns where they start. */
    static int allocate(Output out, long words) {
        int length = (int) Math.min(8 * words, Integer.MAX_VALUE - 8);
        int at = out.position();
        Arrays.fill(out.ensure(length), at, at + length, (byte) 0);
        out.position(at + length);
        return at;
    }

    static long structSize(int words, int pointers) {
        return (long) words << 32 | (long) pointers << 48;
    }

    static void pointAtStruct(Output out, int pointer, int target, int words, int pointers) {
        // An empty struct points at its own pointer, which would otherwise be null.
        point(out, pointer, words + pointers == 0 ? pointer : target, Message.STRUCT | structSize(words, pointers));
    }

    /** Adds a list of zeros that is not of structs, and returns where it starts. */
    static int newList(Output out, int pointer, int sizeCode, long count, int elementBits) {
        int at = allocate(out, (count * elementBits + 63) / 64);
        pointAtList(out, pointer, at, sizeCode, count);
        return at;
    }

    /** Adds a list of structs of zeros, and returns where the first starts. */
    static int newStructList(Output out, int pointer, int count, int words, int pointers) {
        long total = (long) count * (words + pointers);
        int at = allocate(out, total + 1);
        pointAtList(out, pointer, at, Message.STRUCT_LIST, total);
        Bytes.putLong(out.array(), at, Integer.toUnsignedLong(count << 2) | structSize(words, pointers));
        return at + 8;
    }

    private static void pointAtList(Output out, int pointer, int target, int sizeCode, long count) {
        if (count > LONGEST_LIST) {
            throw Faults.loss("a list can have " + LONGEST_LIST + " elements, and this has " + count);
        }
        point(out, pointer, target, Message.LIST | (long) sizeCode << 32 | count << 35);
    }

    private static void point(Output out, int pointer, int target, long rest) {
        Bytes.putLong(out.array(), pointer, Integer.toUnsignedLong(((target - pointer - 8) / 8) << 2) | rest);
    }

    /** Sets bits, which must be aligned to their width, in data of whole words. */
    static void put(byte[] bytes, int data, long offset, long bits) {
        int at = data + (int) (offset >> 6) * 8;
        Bytes.putLong(bytes, at, Bytes.longAt(bytes, at) | bits << offset);
    }

    /** Returns the count of words that are left when zeros are taken off the end. */
    static int trimmed(byte[] bytes, int at, int words) {
        int left = words;
        while (left > 0 && Bytes.longAt(bytes, at + 8 * (left - 1)) == 0) {
            left--;
        }
        return left;
    }
}
