package io.wireshift.streams.internal;

import io.wireshift.streams.internal.offsets.MapTopic;
import io.wireshift.streams.internal.offsets.OffsetRecorder;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * The producer that Kafka Streams writes with. It alone sees target offsets and the ends of transactions, so it
 * writes the offset map, keeps commits from passing a record that stopped the job, and counts what is committed.
 */
final class TargetProducer extends KafkaProducer<byte[], byte[]> {
    private static final class Lane {
        final OffsetRecorder recorder;
        long sent;
        volatile long lastTargetOffset = -1;

        Lane(OffsetRecorder recorder) {
            this.recorder = recorder;
        }
    }

    private final Run run;
    private final MapTopic mapTopic;
    private final @Nullable Lane[] lanes;
    private final Map<TopicPartition, OffsetAndMetadata> committing = new HashMap<>();
    private @Nullable Worker worker;

    TargetProducer(Map<String, Object> config, Run run) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.run = run;
        this.mapTopic = MapTopic.of(
                run.settings().applicationId(),
                run.topics().source(),
                run.topics().target());
        this.lanes = new Lane[run.topics().source().partitions()];
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        Worker sender = worker();
        if (!record.topic().equals(run.settings().targetTopic())) {
            return super.send(record, callback);
        }
        Lane lane = lane(sender.partition);
        long sourceOffset = sender.offset;
        lane.sent++;
        return super.send(record, (landed, failure) -> {
            if (failure == null && landed.hasOffset()) {
                lane.lastTargetOffset = landed.offset();
                lane.recorder.add(sourceOffset, landed.offset());
            }
            if (callback != null) {
                callback.onCompletion(landed, failure);
            }
        });
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the commit fail.
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        flush();
        offsets.forEach((source, offset) -> {
            if (source.partition() >= lanes.length) {
                return;
            }
            long halt = worker().haltIn(source.partition());
            long position = Math.min(halt, offset.offset());
            Lane lane = lane(source.partition());
            if (lane.recorder.added() != lane.sent) {
                // Kafka Streams answers a time-out by aborting the transaction and doing its work again.
                throw new TimeoutException("the broker did not say where every record of " + source + " landed");
            }
            lane.sent = 0;
            lane.recorder.drain(position).forEach(entry -> super.send(entry, null));
            committing.put(source, position == halt ? new OffsetAndMetadata(halt) : offset);
        });
        super.sendOffsetsToTransaction(committing, group);
    }

    @Override
    public void commitTransaction() {
        super.commitTransaction();
        Map<Integer, Long> lastTargetOffsets = new HashMap<>();
        for (TopicPartition source : committing.keySet()) {
            long last = lane(source.partition()).lastTargetOffset;
            if (last >= 0) {
                lastTargetOffsets.put(source.partition(), last);
            }
        }
        run.progress().committed(worker().endTransaction(), worker().sinceNanos(), lastTargetOffsets);
        committing.forEach((source, offset) -> run.progress().reached(source.partition(), offset.offset()));
        committing.clear();
    }

    @Override
    public void abortTransaction() {
        forgetTransaction();
        super.abortTransaction();
    }

    @Override
    public void close(Duration timeout) {
        forgetTransaction();
        super.close(timeout);
    }

    private void forgetTransaction() {
        Arrays.fill(lanes, null);
        committing.clear();
        if (worker != null) {
            worker.endTransaction();
        }
    }

    /** The producer is made on another thread than the one that it serves. */
    private Worker worker() {
        if (worker == null) {
            worker = run.worker().get();
        }
        return worker;
    }

    private Lane lane(int partition) {
        Lane lane = lanes[partition];
        if (lane == null) {
            lane = new Lane(new OffsetRecorder(mapTopic, partition));
            lanes[partition] = lane;
        }
        return lane;
    }
}
