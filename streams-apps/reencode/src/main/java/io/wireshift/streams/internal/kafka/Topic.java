package io.wireshift.streams.internal.kafka;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * A topic as it was when described.
 *
 * @param id differs from that of an earlier topic of the same name
 * @param config every setting in force
 * @param overridden the settings that the topic has of its own, and not from the broker
 */
public record Topic(
        String name, Uuid id, int partitions, short replicas, Map<String, String> config, Set<String> overridden) {
    /** Returns the partitions in order. */
    public List<TopicPartition> topicPartitions() {
        return IntStream.range(0, partitions)
                .mapToObj(partition -> new TopicPartition(name, partition))
                .toList();
    }

    /** Returns a setting, or the empty string if the broker has none of that name. */
    public String setting(String setting) {
        return config.getOrDefault(setting, "");
    }

    /** Returns a setting that is a time or a size; {@link Long#MAX_VALUE} if it sets no limit. */
    public long limit(String setting) {
        long limit = setting(setting).isEmpty() ? -1 : Long.parseLong(setting(setting));
        return limit < 0 ? Long.MAX_VALUE : limit;
    }

    /** Returns whether only the last record of each key is kept. */
    public boolean compacts() {
        return setting("cleanup.policy").contains("compact");
    }

    /** Returns whether retention applies. */
    public boolean deletes() {
        return setting("cleanup.policy").contains("delete");
    }
}
