package io.wireshift.internal.members;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import java.util.Arrays;

/**
 * Bytes that are written or looked for many times, such as a member's name. Up to sixteen of them go as two words.
 *
 * @param first the first eight bytes, of which {@code mask} has those that count
 * @param tail the last eight bytes of a longer literal
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
public record Literal(byte[] bytes, int length, long first, long second, long mask, long tail) {
    /** Prepares bytes. */
    public static Literal of(byte[] bytes) {
        int length = bytes.length;
        byte[] padded = Arrays.copyOf(bytes, length + 16);
        return new Literal(
                bytes,
                length,
                Bytes.longAt(padded, 0),
                Bytes.longAt(padded, 8),
                length >= 8 ? -1 : (1L << (8 * length)) - 1,
                Bytes.longAt(padded, Math.max(0, length - 8)));
    }

    /** Writes the bytes. */
    public void write(Output out) {
        if (length > 16) {
            out.writeBytes(bytes);
            return;
        }
        byte[] array = out.ensure(16);
        int at = out.position();
        Bytes.putLong(array, at, first);
        Bytes.putLong(array, at + 8, second);
        out.position(at + length);
    }

    /** Passes the bytes if they are next, and tells whether they were. */
    public boolean take(Input in) {
        int at = in.position();
        if (length <= in.limit() - at && isAt(in.array(), at)) {
            in.position(at + length);
            return true;
        }
        return false;
    }

    /** A general comparison here would make each step too large for the JIT to inline. */
    private boolean isAt(byte[] array, int at) {
        return (Bytes.wordAt(array, at) & mask) == first
                && (length <= 8 || Bytes.longAt(array, at + length - 8) == tail)
                && (length <= 16 || isMiddleAt(array, at));
    }

    private boolean isMiddleAt(byte[] array, int at) {
        int i = 8;
        while (i < length - 8 && Bytes.longAt(array, at + i) == Bytes.longAt(bytes, i)) {
            i += 8;
        }
        return i >= length - 8;
    }
}
