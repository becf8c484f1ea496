package io.wireshift.protobuf.internal;

import com.google.protobuf.CodedOutputStream;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** Reads and writes the length before a nested message or a packed list. */
final class Lengths {
    private Lengths() {}

    /** Reads a length and limits the input to it. Returns the limit to restore. */
    static int enter(Input in) {
        int start = in.skip(in.readVarint());
        int outer = in.limit();
        in.limit(in.position());
        in.position(start);
        return outer;
    }

    /** Leaves one byte for a length, since most need no more. Returns where the content starts. */
    static int reserve(Output out) {
        out.writeByte(0);
        return out.position();
    }

    /** Fills in the length of all that was written since {@link #reserve}. */
    static void fill(Output out, int start) {
        int length = out.position() - start;
        if (length < 0x80) {
            out.array()[start - 1] = (byte) length;
        } else {
            shift(out, start, length);
        }
    }

    private static void shift(Output out, int start, int length) {
        int more = CodedOutputStream.computeUInt32SizeNoTag(length) - 1;
        byte[] bytes = out.ensure(more);
        System.arraycopy(bytes, start, bytes, start + more, length);
        for (int i = 0; i <= more; i++) {
            bytes[start - 1 + i] = (byte) (length >>> (7 * i) | (i < more ? 0x80 : 0));
        }
        out.position(start + more + length);
    }
}
