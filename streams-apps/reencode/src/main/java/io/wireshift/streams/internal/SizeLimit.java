package io.wireshift.streams.internal;

import io.wireshift.streams.internal.kafka.Topic;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * The largest record that a topic takes. It is checked before sending, since a record that the broker rejects kills
 * its transaction, and would do so again after every restart.
 */
record SizeLimit(long bytes) {
    private static final int BATCH_HEADER = 61;

    /** A record's attributes, and its distances in time and offset from the start of its batch. */
    private static final int RECORD_HEADER = 3;

    static SizeLimit of(Topic topic, boolean producerCompresses) {
        long limit = Math.min(topic.limit(Topics.SIZE_LIMIT), topic.limit("segment.bytes"));
        boolean compressed = producerCompresses
                || !Set.of("producer", "uncompressed", "").contains(topic.setting("compression.type"));
        // Bytes that do not compress come out of a codec a little longer.
        return new SizeLimit(compressed ? limit - limit / 128 - 64 : limit);
    }

    /** Returns the size of an uncompressed batch that holds only this record. */
    static long sizeOf(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        Header[] all = headers.toArray();
        long size = RECORD_HEADER + withLength(key) + withLength(value) + varint(all.length);
        for (Header header : all) {
            int name = Utils.utf8Length(header.key());
            size += varint(name) + name + withLength(header.value());
        }
        return BATCH_HEADER + varint(size) + size;
    }

    private static long withLength(byte @Nullable [] bytes) {
        return bytes == null ? 1 : (long) varint(bytes.length) + bytes.length;
    }

    private static int varint(long length) {
        return (Long.SIZE - Long.numberOfLeadingZeros(length << 1 | 1) + 6) / 7;
    }
}
