package com.example;

import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends one order in the format that it is told, and then prints the topic, whatever formats that holds. */
public final class OrderService {
    private static final String TOPIC = "orders";

    /** The schema is derived from this class. */
    public record Order(String id, BigDecimal total, Instant placed, List<String> items) {}

    private OrderService() {}

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        if (arguments.length != 3) {
            System.err.println("usage: OrderService BOOTSTRAP-SERVER REGISTRY-URL avro|protobuf");
            System.exit(2);
        }
        send(arguments[0], arguments[1], arguments[2]);
        print(arguments[0], arguments[1]);
    }

    private static void send(String servers, String registry, String format)
            throws InterruptedException, ExecutionException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                servers,
                "schema.registry.url",
                registry,
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                WireshiftSerializer.class,
                "wireshift.format",
                format,
                // A registry keeps one type of schema in a subject, so each format has its own.
                "wireshift.subject",
                "${topic}-" + format);
        Order order = new Order(
                "sent-as-" + format, new BigDecimal("19.99"), Instant.parse("2026-03-01T09:30:00Z"), List.of("rye"));
        try (KafkaProducer<String, Order> producer = new KafkaProducer<>(settings)) {
            producer.send(new ProducerRecord<>(TOPIC, 0, order.id(), order)).get();
        }
    }

    private static void print(String servers, String registry) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                servers,
                "schema.registry.url",
                registry,
                "key.deserializer",
                StringDeserializer.class,
                "value.deserializer",
                WireshiftDeserializer.class,
                "wireshift.reader.class",
                Order.class.getName());
        TopicPartition partition = new TopicPartition(TOPIC, 0);
        try (KafkaConsumer<String, Order> consumer = new KafkaConsumer<>(settings)) {
            consumer.assign(List.of(partition));
            consumer.seekToEnd(List.of(partition));
            long end = consumer.position(partition);
            consumer.seekToBeginning(List.of(partition));
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> System.out.println(record.value()));
            }
        }
    }
}
