package io.wireshift.cbor.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.items.BigEndian;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** The head of an item: a byte with the major type in its top three bits, and an argument. */
final class Head {
    static final int UNSIGNED = 0x00;
    static final int NEGATIVE = 0x20;
    static final int BYTES = 0x40;
    static final int TEXT = 0x60;
    static final int ARRAY = 0x80;
    static final int MAP = 0xa0;
    static final int TAG = 0xc0;
    static final int SIMPLE = 0xe0;

    static final int FALSE = 0xf4;
    static final int TRUE = 0xf5;
    static final int NULL = 0xf6;
    static final int HALF = 0xf9;
    static final int SINGLE = 0xfa;
    static final int DOUBLE = 0xfb;
    static final int BREAK = 0xff;

    /** The least simple value that takes a second byte. Those from 24 up to it do not exist. */
    static final int LONG_SIMPLE = 32;

    private Head() {}

    static int major(int first) {
        return first & 0xe0;
    }

    static boolean isIndefinite(int first) {
        return (first & 31) == 31;
    }

    /** Returns the next byte, and stays before it. */
    static int peek(Input in) {
        int first = in.readByte();
        in.position(in.position() - 1);
        return first;
    }

    /** Reads the unsigned argument that goes with a first byte. */
    static long argument(int first, Input in) {
        int low = first & 31;
        if (low < 24) {
            return low;
        } else if (low > 27) {
            throw illFormed(first, in);
        }
        return BigEndian.read(in, 1 << (low - 24));
    }

    private static BadRecordException illFormed(int first, Input in) {
        return in.malformedAt(
                in.position() - 1, String.format("expected a CBOR item but found the byte 0x%02x", first));
    }

    /** Writes a head with the shortest form of an unsigned argument. */
    static void write(int major, long argument, Output out) {
        if (argument >= 0 && argument < 24) {
            out.writeByte(major | (int) argument);
        } else {
            int power = argument >>> 16 == 0 ? (argument >>> 8 == 0 ? 0 : 1) : (argument >>> 32 == 0 ? 2 : 3);
            BigEndian.write(major | (24 + power), argument, 1 << power, out);
        }
    }
}
