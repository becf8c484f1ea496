package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.WireshiftException;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.KafkaFailures;
import io.wireshift.streams.internal.kafka.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends values with no key to a topic's partitions in turn, each partition in order. */
final class Publisher implements AutoCloseable {
    private static final long BATCH_BYTES = 256 << 10;
    private static final long BUFFER_BYTES = 32 << 20;

    private final Topic topic;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Thread sender = Thread.currentThread();
    private final Callback onAnswer = (sent, fault) -> note(fault);
    private volatile @Nullable Exception failure;
    private @Nullable Exception tooLarge;
    private long records;
    private long bytes;

    Publisher(ClientSettings clients, Topic topic) {
        this.topic = topic;
        try {
            this.producer =
                    new KafkaProducer<>(config(clients, topic), new ByteArraySerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw explain(e);
        }
    }

    private static Map<String, Object> config(ClientSettings clients, Topic topic) {
        long limit = Math.min(topic.limit("max.message.bytes"), Integer.MAX_VALUE);
        Map<String, Object> config = clients.forClient("producer");
        // Without these two, a retry could repeat or reorder records, and a failure go unseen.
        config.put("enable.idempotence", "true");
        config.put("acks", "all");
        config.putIfAbsent("max.request.size", String.valueOf(limit));
        config.putIfAbsent("batch.size", String.valueOf(Math.min(limit, BATCH_BYTES)));
        config.putIfAbsent("buffer.memory", String.valueOf(Math.max(limit, BUFFER_BYTES)));
        config.putIfAbsent("max.block.ms", "30000");
        if (Stream.of("delivery.timeout.ms", "request.timeout.ms", "linger.ms").noneMatch(config::containsKey)) {
            config.putAll(Map.of("delivery.timeout.ms", "30000", "request.timeout.ms", "15000", "linger.ms", "20"));
        }
        return config;
    }

    /** The producer refuses a record that is too large within {@code send}, and is none the worse for it. */
    private void note(@Nullable Exception fault) {
        if (fault instanceof RecordTooLargeException && Thread.currentThread().equals(sender)) {
            tooLarge = fault;
        } else if (fault != null && failure == null) {
            failure = fault;
        }
    }

    /** Sends a value, or throws {@link BadRecordException} if it is too large for the topic. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the answer.
    void send(byte[] value) {
        tooLarge = null;
        try {
            int partition = (int) (records % topic.partitions());
            producer.send(new ProducerRecord<>(topic.name(), partition, null, value), onAnswer);
        } catch (KafkaException e) {
            throw explain(e);
        }
        checkAnswers();
        if (tooLarge != null) {
            throw new BadRecordException(
                    BadRecordException.Kind.LIMIT,
                    "its " + value.length + " bytes are too many for topic " + topic.name()
                            + "; raise the topic's max.message.bytes, or max.request.size in --config");
        }
        records++;
        bytes += value.length;
    }

    /** Waits until the broker has every value that was sent. */
    void finish() {
        try {
            producer.flush();
        } catch (KafkaException e) {
            throw explain(e);
        }
        checkAnswers();
    }

    private void checkAnswers() {
        Exception first = failure;
        if (first != null) {
            throw explain(first);
        }
    }

    private WireshiftException explain(Exception cause) {
        return KafkaFailures.explain("write to topic " + topic.name(), cause);
    }

    long records() {
        return records;
    }

    long bytes() {
        return bytes;
    }

    /** Drops what is unsent: after a failed send, later records must not close the gap. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
