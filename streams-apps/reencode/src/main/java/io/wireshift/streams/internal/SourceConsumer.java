package io.wireshift.streams.internal;

import io.wireshift.SetupException;
import io.wireshift.streams.internal.kafka.CuttingConsumer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * The consumer that Kafka Streams reads the source with. It holds a record back until its schemas are at hand, so an
 * outage of the registry blocks no stream thread, and no transaction or poll times out.
 */
final class SourceConsumer extends CuttingConsumer {
    /**
     * The value of a stand-in for offsets that hold no record to read: markers, aborted or compacted records. Kafka
     * Streams commits only where it has processed something, so without one it might never get past them.
     */
    static final byte[] NOTHING = {};

    /** How long one poll waits for schemas. A quick answer saves fetching the records again. */
    private static final Duration BRIEFLY = Duration.ofMillis(200);

    private final Run run;
    private long waitLeftNanos;

    SourceConsumer(Map<String, Object> config, Run run) {
        super(config, run.ends());
        this.run = run;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        waitLeftNanos = BRIEFLY.toNanos();
        try {
            return withStandIns(super.poll(timeout));
        } catch (OffsetOutOfRangeException e) {
            e.offsetOutOfRangePartitions()
                    .forEach((partition, offset) -> run.progress()
                            .fail(new SetupException(
                                    StartingPoint.outOfRange(partition.topic(), partition.partition(), offset)
                                            + " If retention overtook the job, go on without the deleted records with "
                                            + "--allow-gap, or re-encode into a new topic.")));
            pause(e.partitions());
            return ConsumerRecords.empty();
        }
    }

    @Override
    protected @Nullable Future<?> waitsFor(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null) {
            return null;
        }
        Future<?> work;
        do {
            work = run.worker().get().values.prepare(record.value(), Step.schemaHeader(record.headers()));
        } while (work != null && finishesSoon(work));
        return work;
    }

    private boolean finishesSoon(Future<?> work) {
        long start = System.nanoTime();
        try {
            if (waitLeftNanos > 0) {
                work.get(waitLeftNanos, TimeUnit.NANOSECONDS);
                return true;
            }
            return false;
        } catch (ExecutionException reportedWithTheRecord) {
            return true;
        } catch (TimeoutException | CancellationException e) {
            return false;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            waitLeftNanos -= System.nanoTime() - start;
        }
    }

    private static ConsumerRecords<byte[], byte[]> withStandIns(ConsumerRecords<byte[], byte[]> polled) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> all = new HashMap<>();
        polled.nextOffsets().forEach((partition, next) -> {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            if (records.isEmpty() || records.get(records.size() - 1).offset() + 1 < next.offset()) {
                // While it waits in line its offset is what gets committed, so that must be the first unread one.
                records = new ArrayList<>(records);
                records.add(
                        new ConsumerRecord<>(partition.topic(), partition.partition(), next.offset(), null, NOTHING));
            }
            all.put(partition, records);
        });
        return new ConsumerRecords<>(all, polled.nextOffsets());
    }
}
