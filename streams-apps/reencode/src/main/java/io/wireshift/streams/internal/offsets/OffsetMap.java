package io.wireshift.streams.internal.offsets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** What a job has committed: how far it has come, and where in the target each place in the source is. */
public final class OffsetMap {
    private final MapTopic topic;

    /** By partition and then key. Kept encoded, which takes a few bytes a run. */
    private final Map<Integer, Map<String, byte[]>> entries = new HashMap<>();

    OffsetMap(MapTopic topic) {
        this.topic = topic;
    }

    /**
     * Reads a map, waiting for any transaction that is writing to it.
     *
     * @param giveUp asked now and then; once it is true the map that is returned is not whole
     */
    public static OffsetMap read(Cluster cluster, MapTopic topic, BooleanSupplier giveUp) {
        OffsetMap map = new OffsetMap(topic);
        new TopicReader(cluster, topic.name()).readSettled(record -> map.put(record.key(), record.value()), giveUp);
        return map;
    }

    void put(byte[] key, byte[] value) {
        topic.partitionOf(key)
                .ifPresent(partition -> entries.computeIfAbsent(partition, unused -> new HashMap<>())
                        .compute(new String(key, UTF_8), (unused, earlier) -> value));
    }

    /** Returns the source offset before which all is done; nothing if the job never started on the partition. */
    public OptionalLong position(int partition) {
        return entries.getOrDefault(partition, Map.of()).values().stream()
                .mapToLong(value -> Entry.decode(value).position())
                .max();
    }

    /**
     * Returns the target offset from which a consumer sees the same records as from a source offset. If that holds a
     * record which was re-encoded, this is where the record is. Returns nothing if the job has not come that far.
     */
    public OptionalLong targetOffset(int partition, long sourceOffset) {
        if (sourceOffset > position(partition).orElse(-1)) {
            return OptionalLong.empty();
        }
        long next = Long.MAX_VALUE;
        long end = 0;
        for (byte[] value : entries.getOrDefault(partition, Map.of()).values()) {
            Runs runs = Entry.decode(value).runs();
            for (int run = 0; run < runs.size(); run++) {
                end = Math.max(end, runs.targetEnd(run));
                if (runs.sourceEnd(run) > sourceOffset) {
                    next = Math.min(next, runs.target(run) + Math.max(0, sourceOffset - runs.source(run)));
                }
            }
        }
        return OptionalLong.of(Math.min(next, end));
    }
}
