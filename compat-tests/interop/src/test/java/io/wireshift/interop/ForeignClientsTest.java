package io.wireshift.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.internal.testing.Programs;
import io.wireshift.interop.Peer.Topic;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Confluent's Python and JavaScript clients share topics and a registry with ours. */
@Tag("slow")
class ForeignClientsTest {
    private static final int RECORDS = 2;
    private static Cluster cluster;

    @BeforeAll
    static void start(@TempDir Path folder) {
        cluster = Cluster.start(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    /** Creates a topic for each format and each place of the schema's id. */
    private static List<Topic> topics(String name) throws Exception {
        List<Topic> topics = Customers.FORMATS.stream()
                .flatMap(format -> Stream.of(Topic.of(name, format, false), Topic.of(name, format, true)))
                .toList();
        cluster.createTopics(topics.stream().map(Topic::name).toList());
        return topics;
    }

    private static Map<String, String> framing(Topic topic) {
        return new HashMap<>(
                topic.header()
                        ? Map.of(
                                "value.schema.id.serializer",
                                "io.confluent.kafka.serializers.schema.id.HeaderSchemaIdSerializer")
                        : Map.of());
    }

    private static void assertReads(Peer peer, List<Topic> topics) throws Exception {
        JsonNode read = peer.run(cluster, List.of(), topics);
        for (Topic topic : topics) {
            assertThat(read.get(topic.name()))
                    .as(topic.name())
                    .containsExactlyElementsOf(Customers.printed(topic.format()));
        }
    }

    private static void assertHasReference(Topic topic) {
        try (Registry registry = Registries.open(cluster.registry(), Map.of())) {
            String subject = topic.name() + "-value";
            assertThat(registry.versions(subject, false))
                    .as(subject)
                    .singleElement()
                    .satisfies(version -> assertThat(registry.schema(version.id(), subject)
                                    .text()
                                    .references())
                            .hasSize(1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void weReadWhatTheyWriteAndTheyReadWhatWeWrite(Peer peer) throws Exception {
        List<Topic> theirs = topics(peer + "-writes");
        peer.run(cluster, theirs, List.of());
        for (Topic topic : theirs) {
            assertHasReference(topic);
            List<ConsumerRecord<Object, Object>> records = cluster.clients().read(topic.name(), RECORDS, Map.of());
            assertThat(records)
                    .as(topic.name())
                    .allMatch(record -> (record.headers().lastHeader("__value_schema_id") != null) == topic.header())
                    .map(record -> Customers.print(record.value()))
                    .isEqualTo(Customers.printed(topic.format()));
            assertThat(cluster.clients()
                            .values(
                                    topic.name(),
                                    RECORDS,
                                    Map.of("wireshift.reader.class", Customers.Customer.class.getName())))
                    .as(topic.name())
                    .isEqualTo(Customers.plain());
        }

        List<Topic> ours = topics(peer + "-reads");
        for (Topic topic : ours) {
            Map<String, String> settings = framing(topic);
            if (topic.format().equals("json")) {
                settings.put("wireshift.schema", topic.file());
            } else if (topic.format().equals("avro")) {
                // An Avro object holds its whole schema, so references are registered beforehand, as with Confluent's.
                registerAvroWithReference(topic);
                settings.putAll(Map.of("auto.register.schemas", "false", "use.latest.version", "true"));
            }
            cluster.clients().write(topic.name(), null, Customers.objects(topic.format()), settings);
            assertHasReference(topic);
        }
        assertReads(peer, ours);
    }

    private static void registerAvroWithReference(Topic topic) throws Exception {
        try (Registry registry = Registries.open(cluster.registry(), Map.of())) {
            SchemaText address =
                    new SchemaText(topic.referenceName(), Files.readString(Path.of(topic.referenceFile())), List.of());
            registry.register(
                    topic.name() + "-value",
                    SchemaType.AVRO,
                    new SchemaText("customer", Files.readString(Path.of(topic.file())), List.of(address)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theyReadSchemasThatWeDerivedFromAClassOrInTheJob(Peer peer) throws Exception {
        List<Topic> topics = new ArrayList<>(topics(peer + "-class"));
        for (Topic topic : topics) {
            Map<String, String> settings = framing(topic);
            settings.put("wireshift.format", topic.format());
            cluster.clients().write(topic.name(), null, Customers.plain(), settings);
        }

        Topic source = Topic.of(peer + "-source", "avro", true);
        Topic target = Topic.of(peer + "-target", "protobuf", false);
        cluster.createTopics(List.of(source.name()));
        peer.run(cluster, List.of(source), List.of());
        Programs.output(
                new byte[0],
                Programs.java(
                        System.getProperty("java.class.path"),
                        "io.wireshift.cli.internal.Main",
                        "reencode",
                        "--bootstrap-server",
                        cluster.bootstrap(),
                        "--registry",
                        cluster.registry(),
                        "--source-topic",
                        source.name(),
                        "--target-topic",
                        target.name(),
                        "--to",
                        "protobuf",
                        "--until-end"));
        topics.add(target);
        assertReads(peer, topics);
    }
}
