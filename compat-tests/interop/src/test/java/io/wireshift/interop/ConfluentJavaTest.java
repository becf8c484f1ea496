package io.wireshift.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Confluent's Java SerDes and ours differ in a class name alone. They are named as text, since only a profile has their jars. */
@Tag("slow")
@EnabledIfSystemProperty(
        named = "confluent.repository",
        matches = ".+",
        disabledReason = "Confluent's jars need -Dconfluent.repository=URL")
class ConfluentJavaTest {
    private static final String THEIRS = "io.confluent.kafka.serializers.";
    private static Cluster cluster;

    @BeforeAll
    static void start(@TempDir Path folder) {
        cluster = Cluster.start(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    @ParameterizedTest
    @CsvSource({"avro, KafkaAvro", "protobuf, protobuf.KafkaProtobuf", "json, json.KafkaJsonSchema"})
    void eitherReadsWhatBothWriteAndTheBytesAreTheSame(String format, String stem) throws Exception {
        cluster.createTopics(List.of(format));
        List<Object> objects = format.equals("json") ? inEnvelopes() : Customers.objects(format);
        for (String serializer : List.of(THEIRS + stem + "Serializer", WireshiftSerializer.class.getName())) {
            cluster.clients().write(format, null, objects, Map.of("value.serializer", serializer));
        }
        for (String deserializer : List.of(THEIRS + stem + "Deserializer", WireshiftDeserializer.class.getName())) {
            List<JsonNode> read =
                    cluster.clients().values(format, 4, Map.of("value.deserializer", deserializer)).stream()
                            .map(Customers::print)
                            .toList();
            assertThat(read.subList(0, 2))
                    .as(deserializer)
                    .isEqualTo(read.subList(2, 4))
                    .isEqualTo(Customers.printed(format));
        }
        List<Object> bytes = cluster.clients()
                .values(format, 4, Map.of("value.deserializer", ByteArrayDeserializer.class.getName()));
        // The second record has empty maps, so its bytes do not depend on the order of entries.
        assertThat(bytes.get(3)).isEqualTo(bytes.get(1));
    }

    private static List<Object> inEnvelopes() throws Exception {
        JsonNode schema =
                Customers.JSON.readTree(Customers.file("customer", "json").toFile());
        ((ObjectNode) schema.get("properties"))
                .set(
                        "address",
                        Customers.JSON.readTree(
                                Customers.file("address", "json").toFile()));
        return Customers.printed("json").stream()
                .<Object>map(record -> Customers.JSON.valueToTree(Map.of("schema", schema, "payload", record)))
                .toList();
    }
}
