package io.wireshift.streams.internal.values;

import io.wireshift.Transcoder;
import io.wireshift.registry.internal.schemas.RawBytes;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.util.Map;

/** Re-encodes the values of one writer schema, and frames them. */
final class Plan {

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
        this.readsRawBytes = writer.registered() != null && RawBytes.apply(writer.format(), writer.schema());
        this.writesRawBytes = !settings.bare() && RawBytes.apply(settings.to(), transcoder.targetSchema());
    }

    byte[] reencode(byte[] value, int bodyOffset) {
        byte[] body = readsRawBytes ? RawBytes.withLength(value, bodyOffset, value.length - bodyOffset) : value;
        int offset = readsRawBytes ? 0 : bodyOffset;
        byte[] out = transcoder.transcode(body, offset, body.length - offset, prefix);
        return writesRawBytes ? RawBytes.withoutLength(out, prefix.length) : out;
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
