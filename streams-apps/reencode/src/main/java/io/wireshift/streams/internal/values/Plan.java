package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.BytesType;
import java.util.Arrays;
import java.util.Map;

/** Re-encodes the values of one writer schema, and frames them. */
final class Plan {
    private static final int LONGEST_LENGTH = 5;

    private final Transcoder transcoder;
    private final byte[] prefix;
    private final boolean readsRawBytes;
    private final boolean writesRawBytes;
    private Map<String, Long> lossesTaken = Map.of();

    /** Whether it has been used since its losses were last taken. */
    boolean used;

    Plan(WriterSchema writer, Transcoder transcoder, Reencoding settings, byte[] prefix) {
        this.transcoder = transcoder;
        this.prefix = prefix;
        this.readsRawBytes = writer.registered() != null && isAvroBytes(writer.format(), writer.schema());
        this.writesRawBytes = !settings.bare() && isAvroBytes(settings.to(), transcoder.targetSchema());
    }

    /** Inside a frame, a top-level {@code bytes} has no length, whatever logical type it carries. */
    private static boolean isAvroBytes(Format format, Schema schema) {
        return format.name().equals("avro")
                && schema.parsed().declared().wire() instanceof BytesType bytes
                && bytes.size() < 0;
    }

    byte[] reencode(byte[] value, int bodyOffset) {
        byte[] out = readsRawBytes
                ? transcodeWithLength(value, bodyOffset)
                : transcoder.transcode(value, bodyOffset, value.length - bodyOffset, prefix);
        return writesRawBytes ? withoutLength(out) : out;
    }

    private byte[] transcodeWithLength(byte[] value, int bodyOffset) {
        int length = value.length - bodyOffset;
        byte[] avro = new byte[LONGEST_LENGTH + length];
        int at = 0;
        long zigzag = 2L * length;
        for (; zigzag > 0x7f; zigzag >>>= 7) {
            avro[at++] = (byte) (zigzag | 0x80);
        }
        avro[at++] = (byte) zigzag;
        System.arraycopy(value, bodyOffset, avro, at, length);
        return transcoder.transcode(avro, 0, at + length, prefix);
    }

    private byte[] withoutLength(byte[] framed) {
        int start = prefix.length + 1;
        while (framed[start - 1] < 0) {
            start++;
        }
        byte[] raw = Arrays.copyOf(prefix, prefix.length + framed.length - start);
        System.arraycopy(framed, start, raw, prefix.length, framed.length - start);
        return raw;
    }

    /** Adds the losses since the last call to a total. */
    void takeLosses(Map<String, Long> total) {
        Map<String, Long> now = transcoder.losses();
        now.forEach((path, count) -> {
            long more = count - lossesTaken.getOrDefault(path, 0L);
            if (more > 0) {
                total.merge(path, more, Long::sum);
            }
        });
        lossesTaken = now;
        used = false;
    }
}
