package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.BytesType;
import java.util.Arrays;

/** Inside a frame, an Avro record that is just {@code bytes} has no length, whatever logical type it carries. */
public final class RawBytes {
    private static final int LONGEST_LENGTH = 5;

    private RawBytes() {}

    /** Tells whether framed records of a schema are raw. */
    public static boolean apply(Format format, Schema schema) {
        return format.name().equals("avro")
                && schema.parsed().declared().wire() instanceof BytesType bytes
                && bytes.size() < 0;
    }

    /** Returns a raw body as plain Avro. */
    public static byte[] withLength(byte[] bytes, int offset, int length) {
        byte[] head = new byte[LONGEST_LENGTH];
        int at = 0;
        long zigzag = 2L * length;
        for (; zigzag > 0x7f; zigzag >>>= 7) {
            head[at++] = (byte) (zigzag | 0x80);
        }
        head[at++] = (byte) zigzag;
        byte[] avro = Arrays.copyOf(head, at + length);
        System.arraycopy(bytes, offset, avro, at, length);
        return avro;
    }

    /** Returns a frame and its plain Avro with the length taken out. */
    public static byte[] withoutLength(byte[] framed, int frameLength) {
        int start = frameLength + 1;
        while (framed[start - 1] < 0) {
            start++;
        }
        byte[] raw = Arrays.copyOf(framed, frameLength + framed.length - start);
        System.arraycopy(framed, start, raw, frameLength, framed.length - start);
        return raw;
    }
}
