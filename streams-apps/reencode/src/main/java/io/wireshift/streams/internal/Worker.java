package io.wireshift.streams.internal;

import io.wireshift.streams.internal.values.Values;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the consumer, the processors and the producer of one stream thread tell each other. */
final class Worker {
    final Values values;

    /** The source position of the record in hand. A send happens inside the processor's call, so it sees these. */
    int partition;

    long offset;

    private final Map<Integer, Long> halts = new HashMap<>();
    private long sinceNanos;
    private long records;
    private long tombstones;
    private long deadLetters;
    private long bytesIn;
    private long bytesOut;

    Worker(Values values) {
        this.values = values;
    }

    /** Keeps the record in hand, and all after it in its partition, from being processed or committed. */
    void halt() {
        halts.merge(partition, offset, Math::min);
    }

    /** Returns the first offset of a partition that must not be passed. */
    long haltIn(int sourcePartition) {
        return halts.isEmpty() ? Long.MAX_VALUE : halts.getOrDefault(sourcePartition, Long.MAX_VALUE);
    }

    void take(int sourcePartition, long sourceOffset) {
        partition = sourcePartition;
        offset = sourceOffset;
        if (records + deadLetters == 0) {
            sinceNanos = System.nanoTime();
        }
    }

    void countRecord(byte @Nullable [] in, byte @Nullable [] out) {
        records++;
        if (in == null || out == null) {
            tombstones++;
        } else {
            bytesIn += in.length;
            bytesOut += out.length;
        }
    }

    void countDeadLetter() {
        deadLetters++;
    }

    /** Returns when the open transaction took its first record. */
    long sinceNanos() {
        return sinceNanos;
    }

    /** Returns the counts of the open transaction, and starts those of the next. */
    JobResult endTransaction() {
        var counts =
                new JobResult(records, tombstones, deadLetters, bytesIn, bytesOut, Duration.ZERO, values.takeLosses());
        records = 0;
        tombstones = 0;
        deadLetters = 0;
        bytesIn = 0;
        bytesOut = 0;
        return counts;
    }
}
