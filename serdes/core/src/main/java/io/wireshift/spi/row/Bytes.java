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

    /** Reads eight bytes from an index within the array, least significant first, with zeros for those past its end. */
    public static long wordAt(byte[] bytes, int at) {
        return at <= bytes.length - 8 ? longAt(bytes, at) : lastWord(bytes, at);
    }

    private static long lastWord(byte[] bytes, int at) {
        long word = 0;
        for (int i = bytes.length - 1; i >= at; i--) {
            word = word << 8 | (bytes[i] & 0xff);
        }
        return word;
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
            // Up to 32 bytes take four words that may overlap, and no branch on the length, which would be
            // mispredicted.
            int last = at + length - 8;
            seen = longAt(bytes, at)
                    | longAt(bytes, Math.min(at + 8, last))
                    | longAt(bytes, Math.min(at + 16, last))
                    | longAt(bytes, last);
            if (length > 32) {
                seen |= wordsBetween(bytes, at + 24, last);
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

    private static long wordsBetween(byte[] bytes, int from, int last) {
        long seen = 0;
        for (int i = from; i < last; i += 32) {
            seen |= longAt(bytes, i)
                    | longAt(bytes, Math.min(i + 8, last))
                    | longAt(bytes, Math.min(i + 16, last))
                    | longAt(bytes, Math.min(i + 24, last));
        }
        return seen;
    }

    /** Copies the start of an array, and tells whether it is ASCII. For short text this beats doing the two in turn. */
    public static boolean copyIsAscii(byte[] from, byte[] to, int at, int length) {
        long seen = 0;
        if (length > 32) {
            System.arraycopy(from, 0, to, at, length);
            seen = wordsBetween(from, 0, length - 8) | longAt(from, length - 8);
        } else if (length >= 8) {
            int last = length - 8;
            seen = copyWord(from, 0, to, at)
                    | copyWord(from, Math.min(8, last), to, at)
                    | copyWord(from, Math.min(16, last), to, at)
                    | copyWord(from, last, to, at);
        } else if (length >= 4) {
            int first = intAt(from, 0);
            int last = intAt(from, length - 4);
            putInt(to, at, first);
            putInt(to, at + length - 4, last);
            seen = first | last;
        } else if (length > 0) {
            to[at] = from[0];
            to[at + length / 2] = from[length / 2];
            to[at + length - 1] = from[length - 1];
            seen = from[0] | from[length / 2] | from[length - 1];
        }
        return (seen & HIGH_BITS) == 0;
    }

    private static long copyWord(byte[] from, int index, byte[] to, int at) {
        long word = longAt(from, index);
        putLong(to, at + index, word);
        return word;
    }

    /** Copies a prefix to the start of an array. A frame is too short to repay the call of {@code arraycopy}. */
    public static void putPrefix(byte[] bytes, byte[] prefix) {
        int last = prefix.length - 4;
        if (last >= 0 && last <= 4) {
            putInt(bytes, 0, intAt(prefix, 0));
            putInt(bytes, last, intAt(prefix, last));
        } else {
            System.arraycopy(prefix, 0, bytes, 0, prefix.length);
        }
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
