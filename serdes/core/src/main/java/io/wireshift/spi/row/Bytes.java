package io.wireshift.spi.row;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and tests bytes eight at a time. */
public final class Bytes {
    /** The top bit of each of eight bytes. */
    public static final long HIGH_BITS = 0x8080808080808080L;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    /** Reads eight bytes, least significant first. */
    public static long longAt(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    /** Reads four bytes, least significant first. */
    public static int intAt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    /** Tells whether no byte of a range has its top bit set. */
    public static boolean isAscii(byte[] bytes, int at, int length) {
        long seen = 0;
        if (length >= 8) {
            int last = at + length - 8;
            seen = longAt(bytes, at) | longAt(bytes, last);
            for (int i = at + 8; i < last; i += 8) {
                seen |= longAt(bytes, i);
            }
        } else if (at <= bytes.length - 8) {
            seen = longAt(bytes, at) & ((1L << (length << 3)) - 1);
        } else {
            for (int i = 0; i < length; i++) {
                seen |= bytes[at + i];
            }
        }
        return (seen & HIGH_BITS) == 0;
    }

    /** Returns the index at which a range stops being UTF-8, or -1. Overlong forms and surrogates are invalid. */
    public static int firstInvalidUtf8(byte[] bytes, int at, int length) {
        int end = at + length;
        int i = at;
        while (i < end) {
            int lead = bytes[i] & 0xff;
            if (lead < 0x80) {
                i += i <= end - 8 && (longAt(bytes, i) & HIGH_BITS) == 0 ? 8 : 1;
                continue;
            }
            int size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
            if (lead < 0xc2 || lead > 0xf4 || size > end - i) {
                return i;
            }
            int second = bytes[i + 1] & 0xff;
            int least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
            int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
            if (second < least
                    || second > most
                    || (size > 2 && (bytes[i + 2] & 0xc0) != 0x80)
                    || (size > 3 && (bytes[i + 3] & 0xc0) != 0x80)) {
                return i;
            }
            i += size;
        }
        return -1;
    }

    /** Hashes a range. */
    public static int hash(byte[] bytes, int at, int length) {
        long hash = length;
        int i = at;
        for (int last = at + length - 8; i <= last; i += 8) {
            hash = Long.rotateLeft((hash ^ longAt(bytes, i)) * 0x9e3779b97f4a7c15L, 29);
        }
        for (int end = at + length; i < end; i++) {
            hash = hash * 131 + bytes[i];
        }
        return (int) ((hash * 0x9e3779b97f4a7c15L) >>> 32);
    }
}
