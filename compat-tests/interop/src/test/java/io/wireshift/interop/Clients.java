package io.wireshift.interop;

import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** A plain producer and consumer, set up by class names as a user's are. It uses only what Kafka 3.0 has. */
record Clients(String bootstrap, String registry) {
    Properties settings(Map<String, ?> more) {
        Properties settings = new Properties();
        settings.put("bootstrap.servers", bootstrap);
        settings.put("schema.registry.url", registry);
        settings.put("key.serializer", WireshiftSerializer.class.getName());
        settings.put("value.serializer", WireshiftSerializer.class.getName());
        settings.put("key.deserializer", WireshiftDeserializer.class.getName());
        settings.put("value.deserializer", WireshiftDeserializer.class.getName());
        settings.put("isolation.level", "read_committed");
        settings.put("fetch.max.wait.ms", "20");
        settings.putAll(more);
        return settings;
    }

    void write(String topic, Object key, List<?> values, Map<String, ?> more) throws Exception {
        try (KafkaProducer<Object, Object> producer = new KafkaProducer<>(settings(more))) {
            for (Object value : values) {
                producer.send(new ProducerRecord<>(topic, key, value)).get();
            }
        }
    }

    List<ConsumerRecord<Object, Object>> read(String topic, int count, Map<String, ?> more) {
        List<ConsumerRecord<Object, Object>> records = new ArrayList<>();
        try (KafkaConsumer<Object, Object> consumer = new KafkaConsumer<>(settings(more))) {
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            consumer.seekToBeginning(consumer.assignment());
            Instant deadline = Instant.now().plusSeconds(90);
            while (records.size() < count && Instant.now().isBefore(deadline)) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    List<Object> values(String topic, int count, Map<String, ?> more) {
        return read(topic, count, more).stream().map(ConsumerRecord::value).toList();
    }
}
