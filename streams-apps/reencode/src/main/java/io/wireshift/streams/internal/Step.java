package io.wireshift.streams.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.BadRecordException.Kind;
import io.wireshift.WireshiftException;
import io.wireshift.registry.internal.Frame;
import io.wireshift.streams.internal.kafka.Topic;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** The one processor of the topology: it sends each record to the target or to the dead letters, or stops the job. */
final class Step extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    /** Carries a record that has no timestamp through Kafka Streams, which would drop it. */
    static final long NO_TIMESTAMP = Long.MAX_VALUE;

    private static final String POSITION_HEADER = "wireshift.source";
    private static final String TARGET = "target";
    private static final String DEAD_LETTERS = "dead-letters";

    private final Run run;
    private final Topic target;
    private final boolean needsKeys;
    private final SizeLimit limit;
    private final @Nullable DeadLetters deadLetters;

    private Step(Run run) {
        this.run = run;
        this.target = run.topics().target();
        this.needsKeys = target.compacts();
        boolean compresses =
                !"none".equals(run.settings().kafka().forClient("producer").getOrDefault("compression.type", "none"));
        this.limit = SizeLimit.of(target, compresses);
        Topic letters = run.topics().deadLetters();
        this.deadLetters = letters == null ? null : new DeadLetters(run.settings(), SizeLimit.of(letters, compresses));
    }

    static Topology topology(Run run) {
        Topology topology = new Topology()
                .addSource(
                        AutoOffsetReset.none(),
                        "source",
                        (record, partitionTime) -> timestamp(record.timestamp(), record.value(), partitionTime),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        run.settings().sourceTopic())
                .addProcessor("reencode", () -> new Step(run), "source");
        addSink(topology, TARGET, run.topics().target(), run);
        Topic letters = run.topics().deadLetters();
        if (letters != null) {
            addSink(topology, DEAD_LETTERS, letters, run);
        }
        return topology;
    }

    private static long timestamp(long timestamp, Object value, long partitionTime) {
        if (value == SourceConsumer.NOTHING) {
            return Math.max(0, partitionTime);
        }
        return timestamp < 0 ? NO_TIMESTAMP : timestamp;
    }

    @SuppressWarnings("removal") // The partitioner's one abstract method is deprecated.
    private static void addSink(Topology topology, String name, Topic topic, Run run) {
        List<Optional<Set<Integer>>> places = IntStream.range(0, topic.partitions())
                .mapToObj(partition -> Optional.of(Set.of(partition)))
                .toList();
        StreamPartitioner<byte[], byte[]> likeTheSource =
                (unused, key, value, count) -> places.get(run.worker().get().partition % places.size());
        topology.addSink(
                name, topic.name(), new ByteArraySerializer(), new ByteArraySerializer(), likeTheSource, "reencode");
    }

    static byte @Nullable [] schemaHeader(Headers headers) {
        Header header = headers.lastHeader(Frame.VALUE_HEADER);
        return header == null ? null : header.value();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        Worker worker = run.worker().get();
        if (position.offset() >= worker.haltIn(position.partition())) {
            return;
        }
        worker.take(position.partition(), position.offset());
        // Throwing would abort the transaction, and with it the sound records before this one.
        try {
            if (worker.partition >= target.partitions()) {
                throw run.topics().grew();
            }
            if (record.value() != SourceConsumer.NOTHING) {
                forward(record, worker);
            }
        } catch (WireshiftException e) {
            worker.halt();
            run.progress().fail(e);
        } catch (CancellationException stoppedWhileWaitingForASchema) {
            worker.halt();
        }
        long[] ends = run.ends();
        if (ends != null && worker.partition < ends.length && worker.offset + 1 >= ends[worker.partition]) {
            context().commit();
        }
    }

    private void forward(Record<byte[], byte[]> record, Worker worker) {
        Record<byte[], byte[]> reencoded;
        try {
            reencoded = reencode(record, worker);
        } catch (BadRecordException fault) {
            if (deadLetters == null) {
                throw new BadRecordException(
                        fault.kind(),
                        "%s partition %d offset %d: %s\nThe job stopped at this record. --dead-letter-topic sets bad records aside."
                                .formatted(
                                        run.settings().sourceTopic(),
                                        worker.partition,
                                        worker.offset,
                                        fault.getMessage()));
            }
            long now = context().currentSystemTimeMs();
            context().forward(deadLetters.letter(record, worker.partition, worker.offset, fault, now), DEAD_LETTERS);
            worker.countDeadLetter();
            return;
        }
        context().forward(reencoded, TARGET);
        worker.countRecord(record.value(), reencoded.value());
    }

    private Record<byte[], byte[]> reencode(Record<byte[], byte[]> record, Worker worker) {
        if (record.timestamp() == NO_TIMESTAMP) {
            throw new BadRecordException(Kind.LOSS, "the record has no timestamp, and a producer must give it one");
        }
        if (needsKeys && record.key() == null) {
            throw new BadRecordException(Kind.LOSS, "the record has no key, which a compacted topic requires");
        }
        byte[] value = record.value();
        // The new record has its own copy of the headers, so a dead letter still gets the original ones.
        Record<byte[], byte[]> out =
                record.withValue(value == null ? null : worker.values.reencode(value, schemaHeader(record.headers())));
        Headers headers = out.headers();
        if (headers.lastHeader(Frame.VALUE_HEADER) != null) {
            headers.remove(Frame.VALUE_HEADER);
        }
        if (run.settings().sourcePositionHeader()) {
            String position = run.settings().sourceTopic() + "/" + worker.partition + "/" + worker.offset;
            headers.add(POSITION_HEADER, position.getBytes(UTF_8));
        }
        long size = SizeLimit.sizeOf(out.key(), out.value(), headers);
        if (size > limit.bytes()) {
            throw new BadRecordException(
                    Kind.LIMIT,
                    "re-encoded, the record takes %d bytes, but %s of topic %s allows %d"
                            .formatted(size, Topics.SIZE_LIMIT, target.name(), limit.bytes()));
        }
        return out;
    }
}
