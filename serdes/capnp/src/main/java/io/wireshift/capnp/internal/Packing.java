package io.wireshift.capnp.internal;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** The packed encoding, which leaves out each word's zero bytes and counts runs of words that are all or hardly zero. */
final class Packing {
    private static final int LONGEST_RUN = 255;

    private Packing() {}

    /** Unpacks the rest of the input. */
    static void unpack(Input in, Output out) {
        while (in.remaining() > 0) {
            int tag = in.readByte();
            long word = 0;
            for (int left = tag; left != 0; left &= left - 1) {
                word |= (long) in.readByte() << (8 * Integer.numberOfTrailingZeros(left));
            }
            out.writeLong(word);
            if (tag == 0) {
                Segment.allocate(out, in.readByte());
            } else if (tag == 0xff) {
                int length = 8 * in.readByte();
                out.writeBytes(in.array(), in.skip(length), length);
            }
        }
    }

    static void pack(byte[] bytes, int start, int end, Output out) {
        for (int at = start; at < end; ) {
            int tag = tag(bytes, at);
            out.writeByte(tag);
            for (int left = tag; left != 0; left &= left - 1) {
                out.writeByte(bytes[at + Integer.numberOfTrailingZeros(left)]);
            }
            at += 8;
            if (tag == 0 || tag == 0xff) {
                int run = at;
                // A word with one zero byte would pack to the same size, so it does not end a run.
                while (at < end
                        && at - run < 8 * LONGEST_RUN
                        && (tag == 0 ? Bytes.longAt(bytes, at) == 0 : Integer.bitCount(tag(bytes, at)) >= 7)) {
                    at += 8;
                }
                out.writeByte((at - run) / 8);
                out.writeBytes(bytes, run, tag == 0 ? 0 : at - run);
            }
        }
    }

    private static int tag(byte[] bytes, int at) {
        int tag = 0;
        for (int i = 0; i < 8; i++) {
            tag |= bytes[at + i] == 0 ? 0 : 1 << i;
        }
        return tag;
    }
}
