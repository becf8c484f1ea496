package io.wireshift.interop;

import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerde;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;

/** Sends three formats and a tombstone through a topology, with whatever Kafka is on the class path, and prints what arrives. */
final class VersionProbe {
    record Shop(int number) {}

    record Sale(String item, int count) {}

    private VersionProbe() {}

    public static void main(String[] arguments) throws Exception {
        Clients clients = new Clients(arguments[0], arguments[1]);
        String in = "in-" + arguments[2];
        String out = "out-" + arguments[2];
        Shop shop = new Shop(7);
        clients.write(in, shop, List.of(new Sale("rye", 1)), writing("avro", "PrefixSchemaIdSerializer"));
        clients.write(in, shop, List.of(new Sale("oat", 2)), writing("protobuf", "HeaderSchemaIdSerializer"));
        clients.write(in, shop, Arrays.asList(new Sale("ale", 3), null), writing("json", "PrefixSchemaIdSerializer"));

        StreamsBuilder topology = new StreamsBuilder();
        topology.<Shop, Sale>stream(in)
                .mapValues(sale -> sale == null ? null : new Sale(sale.item(), 2 * sale.count()))
                .to(out);
        Map<String, String> reading = Map.of(
                "wireshift.key.reader.class", Shop.class.getName(), "wireshift.reader.class", Sale.class.getName());
        Properties settings = clients.settings(reading);
        settings.keySet().removeIf(key -> key.toString().endsWith("serializer"));
        settings.putAll(Map.of(
                "application.id",
                in,
                "state.dir",
                arguments[3],
                "default.key.serde",
                WireshiftSerde.class.getName(),
                "default.value.serde",
                WireshiftSerde.class.getName(),
                "wireshift.key.format",
                "avro",
                "wireshift.format",
                "protobuf"));
        KafkaStreams streams = new KafkaStreams(topology.build(), settings);
        streams.start();
        List<ConsumerRecord<Object, Object>> objects = clients.read(out, 4, reading);
        List<Object> bytes =
                clients.values(out, 4, Map.of("value.deserializer", ByteArrayDeserializer.class.getName()));
        streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("version")
                        && metric.getKey().group().equals("app-info"))
                .map(metric -> metric.getValue().metricValue())
                .distinct()
                .forEach(version -> System.out.println("Kafka " + version));
        streams.close(Duration.ofSeconds(30));

        WireshiftDeserializer<Object> frames = new WireshiftDeserializer<>();
        frames.configure(Map.of("schema.registry.url", clients.registry()), false);
        for (int i = 0; i < objects.size(); i++) {
            ConsumerRecord<Object, Object> record = objects.get(i);
            System.out.println(record.key() + " "
                    + (record.value() == null
                            ? "tombstone"
                            : frames.peek(out, record.headers(), (byte[]) bytes.get(i))
                                            .format() + " " + record.value()));
        }
    }

    private static Map<String, String> writing(String format, String frame) {
        return Map.of(
                "wireshift.key.format",
                "avro",
                "wireshift.format",
                format,
                "wireshift.subject",
                "${topic}-" + format,
                "value.schema.id.serializer",
                frame);
    }
}
