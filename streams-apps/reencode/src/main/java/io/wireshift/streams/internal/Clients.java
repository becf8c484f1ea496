package io.wireshift.streams.internal;

import io.wireshift.streams.internal.kafka.Topic;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** Hands Kafka Streams our consumer and producer in place of the plain ones. */
record Clients(Run run) implements KafkaClientSupplier {
    /** The producer refuses by an estimate of a record's size, which is a little too high. */
    private static final int ESTIMATE_MARGIN = 1024;

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        String madeUpId = String.valueOf(given.get("transactional.id"));
        config.put(
                "transactional.id", run.streams().transactionalId(madeUpId.substring(madeUpId.lastIndexOf('-') + 1)));
        config.put("key.serializer", ByteArraySerializer.class);
        config.put("value.serializer", ByteArraySerializer.class);

        // Only the topics' limits may refuse a record, and no batch of small records may pass them.
        Topic deadLetters = run.topics().deadLetters();
        long one = SizeLimit.of(run.topics().target(), true).bytes();
        long other = deadLetters == null ? one : SizeLimit.of(deadLetters, true).bytes();
        long largest = Math.min(Integer.MAX_VALUE, Math.max(one, other) * 65 / 64 + ESTIMATE_MARGIN);
        ProducerConfig parsed = new ProducerConfig(config);
        config.put("batch.size", (int) Math.max(0, Math.min(parsed.getInt("batch.size"), Math.min(one, other))));
        config.put("max.request.size", (int) Math.max(parsed.getInt("max.request.size"), largest));
        config.put("buffer.memory", Math.max(parsed.getLong("buffer.memory"), largest));
        return new TargetProducer(config, run);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new SourceConsumer(config, run);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
