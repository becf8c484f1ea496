package io.wireshift.streams.internal.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A consumer of one topic that gives out no record at or past a partition's end offset, nor past one that must wait.
 *
 * <p>What it cuts off is as if never fetched: the position and {@link ConsumerRecords#nextOffsets} stay at the cut, so
 * no commit passes it. Meanwhile it goes on polling, and so keeps its place in the group.
 */
public class CuttingConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Future<?> NEVER = new CompletableFuture<Void>();

    private record Cut(long offset, Future<?> until) {}

    private final long @Nullable [] ends;
    private final Map<TopicPartition, Cut> cuts = new HashMap<>();
    private final Set<TopicPartition> pausedForThisPoll = new HashSet<>();

    /** Makes a consumer that stops at {@code ends}, indexed by partition; or nowhere, if that is null. */
    public CuttingConsumer(Map<String, Object> config, long @Nullable [] ends) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.ends = ends == null ? null : ends.clone();
    }

    /** Returns what must finish before a record is given out, or null if it may go now. */
    protected @Nullable Future<?> waitsFor(ConsumerRecord<byte[], byte[]> record) {
        return null;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> fetched = pollUncutPartitions(timeout);
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> kept = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(fetched.nextOffsets());
        fetched.nextOffsets().forEach((partition, position) -> {
            List<ConsumerRecord<byte[], byte[]>> records = fetched.records(partition);
            long end =
                    ends != null && partition.partition() < ends.length ? ends[partition.partition()] : Long.MAX_VALUE;
            Cut cut = position.offset() >= end ? new Cut(end, NEVER) : null;
            int count = 0;
            for (; count < records.size() && records.get(count).offset() < end; count++) {
                Future<?> wait = waitsFor(records.get(count));
                if (wait != null) {
                    cut = new Cut(records.get(count).offset(), wait);
                    break;
                }
            }
            if (count > 0) {
                kept.put(partition, records.subList(0, count));
            }
            if (cut != null) {
                cuts.put(partition, cut);
                seek(partition, cut.offset());
                next.put(partition, new OffsetAndMetadata(cut.offset()));
            }
        });
        return new ConsumerRecords<>(kept, next);
    }

    /** Pauses only for the length of a poll, since Kafka Streams pauses and resumes for reasons of its own. */
    private ConsumerRecords<byte[], byte[]> pollUncutPartitions(Duration timeout) {
        cuts.entrySet().removeIf(cut -> !stillHolds(cut.getKey(), cut.getValue()));
        if (cuts.isEmpty()) {
            return super.poll(timeout);
        }
        pausedForThisPoll.addAll(cuts.keySet());
        pausedForThisPoll.removeAll(paused());
        super.pause(pausedForThisPoll);
        try {
            return super.poll(timeout);
        } finally {
            pausedForThisPoll.retainAll(assignment());
            resume(pausedForThisPoll);
            pausedForThisPoll.clear();
        }
    }

    /** A rebalance or an aborted transaction moves the position back. Forgetting a cut is safe: it is made again. */
    private boolean stillHolds(TopicPartition partition, Cut cut) {
        try {
            return !cut.until().isDone()
                    && assignment().contains(partition)
                    && position(partition, Duration.ZERO) == cut.offset();
        } catch (TimeoutException positionUnknown) {
            return false;
        }
    }

    @Override
    public void pause(Collection<TopicPartition> partitions) {
        pausedForThisPoll.removeAll(partitions);
        super.pause(partitions);
    }
}
