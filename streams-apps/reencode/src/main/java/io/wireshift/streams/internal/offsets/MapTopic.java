package io.wireshift.streams.internal.offsets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.streams.internal.kafka.Topic;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Where the map from one topic to another is kept: in a compacted topic, under keys
 * {@code SOURCE-ID/TARGET-ID/PARTITION/SLOT}. Topic ids keep a topic apart from an earlier one of the same name, and
 * let many pairs of topics share one map.
 */
public record MapTopic(String name, Uuid source, Uuid target) {
    /** Names the map of a job. */
    public static MapTopic of(String applicationId, Topic source, Topic target) {
        return new MapTopic(nameFor(applicationId), source.id(), target.id());
    }

    /** Returns the name of a job's map. */
    public static String nameFor(String applicationId) {
        return applicationId + "-offset-map";
    }

    /** Returns the topic to create. Its segments are short, since compaction spares the newest. */
    public NewTopic definition(short replicas) {
        return new NewTopic(name, 1, replicas)
                .configs(Map.of("cleanup.policy", "compact", "segment.ms", "14400000", "segment.bytes", "67108864"));
    }

    /** Returns the record that claims a target partition for the job, and says where both partitions began. */
    public ProducerRecord<byte[], byte[]> start(int partition, long sourceOffset, long targetOffset) {
        Runs origin = new Runs();
        origin.add(sourceOffset, targetOffset, 0);
        return record(partition, "start", new Entry(sourceOffset, origin));
    }

    /** Returns the record for a step forward that wrote nothing to the target. */
    public ProducerRecord<byte[], byte[]> position(int partition, long position) {
        return record(partition, "position", new Entry(position, new Runs()));
    }

    /** The slot is the first source offset, so a longer form of the same runs replaces the shorter. */
    ProducerRecord<byte[], byte[]> runs(int partition, long position, Runs runs) {
        return record(partition, String.valueOf(runs.source(0)), new Entry(position, runs));
    }

    /** Returns the partition that a key concerns, unless it belongs to another pair of topics. */
    Optional<Integer> partitionOf(byte @Nullable [] key) {
        String[] parts = key == null ? new String[0] : new String(key, UTF_8).split("/", -1);
        boolean ours = parts.length == 4
                && parts[0].equals(source.toString())
                && parts[1].equals(target.toString())
                && parts[2].matches("[0-9]{1,9}");
        return ours ? Optional.of(Integer.valueOf(parts[2])) : Optional.empty();
    }

    private ProducerRecord<byte[], byte[]> record(int partition, String slot, Entry entry) {
        String key = source + "/" + target + "/" + partition + "/" + slot;
        return new ProducerRecord<>(name, 0, key.getBytes(UTF_8), entry.encode());
    }
}
