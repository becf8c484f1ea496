package io.wireshift.streams.internal.kafka;

import io.wireshift.UnavailableException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Reads a topic's committed records from its start, in no group and leaving no trace. */
public final class TopicReader {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Cluster cluster;
    private final Topic topic;
    private volatile boolean stopped;

    /** Makes a reader of a topic, which must exist. */
    public TopicReader(Cluster cluster, String topic) {
        this.cluster = cluster;
        this.topic = cluster.topic(topic);
    }

    /** Reads up to the end offsets as they are now, leaving out any transaction that is still open. */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> action) {
        read(cluster.endOffsets(topic, IsolationLevel.READ_COMMITTED), action, () -> stopped);
    }

    /** Reads up to the end offsets as they are now, waiting for open transactions to finish, unless told to give up. */
    public void readSettled(Consumer<ConsumerRecord<byte[], byte[]>> action, BooleanSupplier giveUp) {
        read(cluster.endOffsets(topic, IsolationLevel.READ_UNCOMMITTED), action, giveUp);
    }

    /** Reads until {@link #stop}, or until the action throws. */
    public void follow(Consumer<ConsumerRecord<byte[], byte[]>> action) {
        read(null, action, () -> stopped);
    }

    /** Makes {@link #readToEnd} or {@link #follow} return soon. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    private void read(long @Nullable [] ends, Consumer<ConsumerRecord<byte[], byte[]>> action, BooleanSupplier giveUp) {
        long[] positions = cluster.startOffsets(topic);
        if (ends != null && Arrays.equals(positions, ends)) {
            return;
        }
        CuttingConsumer consumer = null;
        try {
            consumer = new CuttingConsumer(config(), ends);
            consumer.assign(topic.topicPartitions());
            long lastAdvance = System.nanoTime();
            while (!giveUp.getAsBoolean() && (ends == null || !reached(positions, ends))) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                records.forEach(action);
                records.nextOffsets().forEach((partition, next) -> positions[partition.partition()] = next.offset());
                if (!records.nextOffsets().isEmpty()) {
                    lastAdvance = System.nanoTime();
                } else if (ends != null && System.nanoTime() - lastAdvance > PATIENCE.toNanos()) {
                    throw new UnavailableException(
                            "cannot read topic %s to its end: nothing came in %d s"
                                    .formatted(topic.name(), PATIENCE.toSeconds()),
                            null);
                }
            }
        } catch (KafkaException e) {
            throw KafkaFailures.explain("read topic " + topic.name(), e);
        } finally {
            if (consumer != null) {
                // A fetch that waits for more records would hold up an orderly close.
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
    }

    private static boolean reached(long[] positions, long[] ends) {
        for (int partition = 0; partition < ends.length; partition++) {
            if (positions[partition] < ends[partition]) {
                return false;
            }
        }
        return true;
    }

    private Map<String, Object> config() {
        Map<String, Object> config = cluster.settings().forClient("consumer");
        config.keySet().removeIf(name -> name.startsWith("group."));
        config.put("enable.auto.commit", "false");
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("allow.auto.create.topics", "false");
        config.putIfAbsent("max.poll.records", "5000");
        return config;
    }
}
