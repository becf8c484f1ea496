package io.wireshift.streams.internal.offsets;

import io.wireshift.SetupException;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * The value of one record of the offset map: the version byte, the position, and for each run its distance from the
 * end of the run before in the source, the same in the target, and its length. All but the first are unsigned varints.
 *
 * @param position the source offset before which all is done
 */
record Entry(long position, Runs runs) {
    private static final byte VERSION = 1;

    byte[] encode() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(VERSION);
        write(out, position);
        for (int run = 0; run < runs.size(); run++) {
            write(out, runs.source(run) - (run == 0 ? 0 : runs.sourceEnd(run - 1)));
            write(out, runs.target(run) - (run == 0 ? 0 : runs.targetEnd(run - 1)));
            write(out, runs.length(run));
        }
        return out.toByteArray();
    }

    static Entry decode(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            byte version = in.get();
            if (version != VERSION) {
                throw new SetupException("the offset map is in version " + version + " of its format, but this release "
                        + "reads version " + VERSION + ". Use the release that wrote it, or a later one.");
            }
            long position = read(in);
            Runs runs = new Runs();
            long source = 0;
            long target = 0;
            while (in.hasRemaining()) {
                source += read(in);
                target += read(in);
                long length = read(in);
                runs.add(source, target, length);
                source += length;
                target += length;
            }
            return new Entry(position, runs);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static void write(ByteArrayOutputStream out, long value) {
        long left = value;
        for (; (left & ~0x7fL) != 0; left >>>= 7) {
            out.write((int) left | 0x80);
        }
        out.write((int) left);
    }

    private static long read(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw damaged();
    }

    private static SetupException damaged() {
        return new SetupException("the offset map holds a damaged record. Nothing but the job may write to its topic.");
    }
}
