package io.wireshift.cli.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Topics of bare ASN.1 messages, on a real broker. */
@Tag("slow")
class Asn1TopicsTest {
    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start();
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Outcome run(String input, String words, Object... values) {
        return Outcome.fed(input, words + " --bootstrap-server " + broker.bootstrapServers(), values)
                .exits(0);
    }

    private static List<String> bytesOf(String topic, int count) {
        var bytes = new ByteArrayDeserializer();
        List<String> values = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers(), "isolation.level", "read_committed"),
                bytes,
                bytes)) {
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            consumer.seekToBeginning(consumer.assignment());
            for (int polls = 0; values.size() < count && polls < 60; polls++) {
                consumer.poll(Duration.ofSeconds(1))
                        .forEach(record -> values.add(HexFormat.of().formatHex(record.value())));
            }
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"CAM-PDU-Descriptions, CAM, uper", "TAP-0312, CallEventDetail, der"})
    void messagesBecomeAvroAndProtobufAndComeBackAsTheSameBytes(String module, String type, String format) {
        List<String> sent = SharedData.lines("conformance/asn1/cases.jsonl").stream()
                .filter(line -> line.startsWith("{\"name\":\"" + module + "/" + type + "/"))
                .map(line ->
                        requireNonNull(ValueJson.parse(line).get("encodings")).get(format))
                .filter(Objects::nonNull)
                .map(hex -> hex.as(String.class))
                .toList();
        Path schema = SharedData.path("conformance/asn1/modules/" + module + ".asn");
        URI registry = folder.toUri();
        assertThat(sent).hasSizeGreaterThan(1);
        run(
                String.join("\n", sent),
                "produce --topic {} --partitions 1 --from {} --to {} --hex --schema {} --type {}",
                type,
                format,
                format,
                schema,
                type);
        assertThat(bytesOf(type, sent.size())).isEqualTo(sent);

        for (String middle : List.of("avro", "protobuf")) {
            String there = type + "-" + middle;
            run(
                    "",
                    "reencode --source-topic {} --target-topic {} --from {} --schema {} --type {} --to {} --registry {} --until-end",
                    type,
                    there,
                    format,
                    schema,
                    type,
                    middle,
                    registry);
            run(
                    "",
                    "reencode --source-topic {} --target-topic {}-back --to {} --to-schema {} --to-type {} --registry {} --until-end",
                    there,
                    there,
                    format,
                    schema,
                    type,
                    registry);

            assertThat(bytesOf(there, sent.size())).hasSameSizeAs(sent).allMatch(value -> value.startsWith("00"));
            // The way back is framed: a zero, the id of the module's carrier, and the guard byte.
            assertThat(bytesOf(there + "-back", sent.size()))
                    .extracting(value -> value.replaceFirst("^00.{8}57", ""))
                    .isEqualTo(sent);
        }
    }
}
