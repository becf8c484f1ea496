package io.wireshift.connect.workers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.connect.WireshiftConverter;
import io.wireshift.connect.workers.sample.OrderSink;
import io.wireshift.connect.workers.sample.OrderSource;
import io.wireshift.connect.workers.sample.Orders;
import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.connect.data.Struct;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One broker, one registry, and one worker of each major version of Kafka serve all these tests. */
@Tag("slow")
class WorkersTest {
    private static final String CONVERTER = WireshiftConverter.class.getName();
    private static final String REGISTRY = "mock://workers";
    private static final List<Worker> WORKERS = new ArrayList<>();

    @TempDir
    private static Path folder;

    private static EmbeddedBroker broker;
    private static Topics topics;
    private static Registry registry;
    private static RegistryServer server;

    @BeforeAll
    static void start() throws IOException {
        Archive.install(folder.resolve("plugins"));
        broker = EmbeddedBroker.start();
        topics = new Topics(broker.bootstrapServers());
        registry = Registries.open(REGISTRY, Map.of());
        server = RegistryServer.start(registry, RegistryServer.loopback(0));
        for (String name : List.of("kafka-3", "kafka-4")) {
            WORKERS.add(new Worker(name, folder, broker.bootstrapServers(), server.url()));
        }
    }

    @AfterAll
    static void stop() {
        WORKERS.forEach(Worker::close);
        server.close();
        broker.close();
    }

    static List<Worker> workers() {
        return WORKERS;
    }

    private static WireshiftConverter converter(String url, String format) {
        WireshiftConverter converter = new WireshiftConverter();
        converter.configure(Map.of("schema.registry.url", url, "wireshift.format", format), false);
        return converter;
    }

    private static byte[] order(String topic, int count) {
        return converter(REGISTRY, "avro")
                .fromConnectData(topic, Orders.of(count).schema(), Orders.of(count));
    }

    private static String formatOf(Registry holder, byte[] framed) {
        return WriterSchema.formatOf(holder.schema(ByteBuffer.wrap(framed).getInt(1), null))
                .name();
    }

    /** Lets a source send its orders up to a count. */
    private static String allow(String source, int count) throws IOException {
        return Files.write(folder.resolve(source + ".count"), new byte[count]).toString();
    }

    private static Map<String, String> source(String topic, String format, int count) throws IOException {
        return Map.of(
                "connector.class",
                OrderSource.class.getName(),
                "topic",
                topic,
                "file",
                allow(topic, count),
                "errors.tolerance",
                "all",
                "value.converter",
                CONVERTER,
                "value.converter.schema.registry.url",
                server.url(),
                "value.converter.wireshift.format",
                format,
                "value.converter.max.retries",
                "0");
    }

    private static Map<String, String> sink(String name, List<String> from) {
        return Map.of(
                "connector.class",
                OrderSink.class.getName(),
                "topics",
                String.join(",", from),
                "file",
                folder.resolve(name).toString(),
                "value.converter",
                CONVERTER,
                "value.converter.schema.registry.url",
                server.url(),
                "value.converter.max.retries",
                "0",
                "errors.tolerance",
                "all",
                "errors.deadletterqueue.topic.name",
                name + "-dead",
                "errors.deadletterqueue.topic.replication.factor",
                "1");
    }

    private static void assertArrive(Worker worker, String sink, List<String> from, int count) throws Exception {
        worker.await(
                "the records of " + sink,
                () -> Files.readAllLines(folder.resolve(sink)).size() >= from.size() * count);
        assertThat(Files.readAllLines(folder.resolve(sink)))
                .containsExactlyInAnyOrderElementsOf(from.stream()
                        .flatMap(topic -> IntStream.rangeClosed(1, count).mapToObj(n -> topic + " " + n + " equal"))
                        .toList());
        assertThat(topics.read(sink + "-dead")).isEmpty();
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("workers")
    void recordsArriveEqualThroughEachFormat(Worker worker) throws Exception {
        List<String> formats = List.of("avro", "protobuf", "json", "thrift-compact", "uper");
        List<String> names =
                formats.stream().map(format -> worker + "-" + format).toList();
        topics.create(names);
        for (String format : formats) {
            worker.create(format, source(worker + "-" + format, format, 110));
        }
        worker.create("all", sink(worker + "-all", names));

        assertArrive(worker, worker + "-all", names, 110);
        assertThat(names.stream()
                        .map(topic ->
                                formatOf(registry, topics.read(topic).get(0).value())))
                .isEqualTo(formats);
        assertThat(worker.call("GET", "/connector-plugins?connectorsOnly=false", Map.of())
                        .body())
                .contains(CONVERTER, "Validate$Key", "Validate$Value", "Reencode$Key", "Reencode$Value");
        assertThat(worker.call("PUT", "/connectors/wrong/config", source("wrong", "avrò", 0))
                        .body())
                .contains("400", "there is no format");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("workers")
    void poisonIsDeadLetteredAndTheTaskLives(Worker worker) throws Exception {
        String topic = worker + "-poison";
        Path file = folder.resolve(topic);
        int valve = registry.register(topic + "-valve", SchemaType.PROTOBUF, new SchemaText("valve.proto", """
                syntax = "proto3"; package shop; import "google/protobuf/wrappers.proto";
                message Order { optional int32 count = 1; oneof mode { bool open = 2; string note = 3; } google.protobuf.StringValue tag = 4; }"""))
                .id();
        List<byte[]> poison = List.of(
                "text".getBytes(UTF_8),
                Arrays.copyOf(order(topic, 1), 7),
                new byte[] {0, 0, 9, 9, 9, 2},
                order(topic, 0));
        topics.create(List.of(topic));
        topics.send(Stream.of(
                        List.of(order(topic, 1)),
                        poison,
                        List.of(HexFormat.of().parseHex("00%08x00080710002200".formatted(valve))))
                .flatMap(List::stream)
                .map(value -> new ProducerRecord<byte[], byte[]>(topic, value))
                .toList());

        worker.create(
                "poison",
                worker.settings(
                        "file-sink.json",
                        Map.of(
                                "topics",
                                topic,
                                "file",
                                file.toString(),
                                "errors.deadletterqueue.topic.name",
                                topic + "-dead",
                                "transforms.check.wireshift.constraints",
                                Worker.DEPLOY.resolve("order.constraints").toString())));

        worker.await(
                "the sound records",
                () -> Files.readAllLines(file).size() >= 2
                        && topics.read(topic + "-dead").size() >= poison.size());
        assertThat(Files.readAllLines(file))
                .hasSize(2)
                .last()
                .isEqualTo("Struct{mode_0=Struct{open=false},count=7,tag=}");
        assertThat(topics.read(topic + "-dead"))
                .extracting(ConsumerRecord::value)
                .containsExactlyElementsOf(poison);
        assertThat(worker.task("poison")).isEqualTo("RUNNING");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("workers")
    void anOutageLosesNothingAndATaskCanBeStoppedInIt(Worker worker) throws Exception {
        String topic = worker + "-outage";
        topics.create(List.of(topic));
        worker.create("feeds", source(topic, "avro", 50));
        worker.create("takes", sink(topic + "-sink", List.of(topic)));
        assertArrive(worker, topic + "-sink", List.of(topic), 50);

        server.close();
        try {
            // The source meets a new schema, and a new sink knows no id yet.
            allow(topic, 120);
            for (String sink : List.of("waits", "stopped")) {
                Map<String, String> settings = new HashMap<>(sink(topic + "-" + sink, List.of(topic)));
                settings.putAll(Map.of(
                        "key.converter",
                        CONVERTER,
                        "key.converter.schema.registry.url",
                        server.url(),
                        "key.converter.max.retries",
                        "0"));
                worker.create(sink, settings);
            }
            for (String task : List.of("feeds", "waits", "stopped")) {
                worker.await(
                        "the wait of " + task,
                        () -> worker.log()
                                .contains("[task-thread-" + task + "-0] WARN io.wireshift.connect - Waiting"));
            }
            worker.delete("stopped");
            worker.await("the end of the task's thread", () -> worker.log().contains("TaskCannotGoOn"));
        } finally {
            server = RegistryServer.start(
                    registry, RegistryServer.loopback(URI.create(server.url()).getPort()));
        }

        assertArrive(worker, topic + "-sink", List.of(topic), 120);
        assertArrive(worker, topic + "-waits", List.of(topic), 120);
        assertThat(topics.read(topic + "-stopped-dead")).isEmpty();
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("workers")
    void aRefusedSchemaFailsEvenATaskThatToleratesAll(Worker worker) throws Exception {
        String topic = worker + "-refused";
        registry.register(topic + "-value", SchemaType.AVRO, new SchemaText("text.avsc", "\"string\""));

        worker.create("refused", source(topic, "avro", 1));

        worker.await("the task's failure", () -> worker.task("refused").startsWith("FAILED"));
        assertThat(worker.task("refused")).contains("cannot register shop.Order");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("workers")
    void mirrorMakerChangesFormatAndRegistry(Worker worker) throws Exception {
        String topic = worker + "-mirrored";
        long now = System.currentTimeMillis();
        var headers =
                new RecordHeaders().add("via", new byte[] {1}).add("note", null).add("via", new byte[] {2});
        topics.create(List.of(topic));
        topics.send(Stream.of(order(topic, 1), order(topic, 100), null)
                .map(value -> new ProducerRecord<>(topic, 0, now, new byte[] {'a'}, value, headers))
                .toList());
        Registry other = Registries.open("mock://" + topic, Map.of());

        try (RegistryServer target = RegistryServer.start(other, RegistryServer.loopback(0))) {
            worker.create(
                    "mirror",
                    worker.settings(
                            "mirror.json",
                            Map.of("topics", topic, "transforms.reencode.schema.registry.url", target.url())));
            worker.await("the copy", () -> topics.read("old." + topic).size() >= 3);
        }

        var copy = topics.read("old." + topic);
        assertThat(formatOf(other, copy.get(0).value())).isEqualTo("protobuf");
        assertThat(copy)
                .extracting(record -> Objects.toString(converter("mock://" + topic, "avro")
                        .toConnectData(record.topic(), record.value())
                        .value()))
                .containsExactly(Orders.of(1).toString(), Orders.of(100).toString(), "null");
        assertThat(copy).allSatisfy(record -> {
            assertThat(record.key()).containsExactly('a');
            assertThat(record.timestamp()).isEqualTo(now);
            assertThat(record.headers().toArray()).isEqualTo(headers.toArray());
        });
    }

    @Test
    void debeziumFollowsATableThroughAvroAndProtobuf(@TempDir Path data) throws Exception {
        Worker worker = WORKERS.get(1);
        List<String> formats = List.of("avro", "protobuf");
        try (Postgres postgres = new Postgres(data)) {
            postgres.sql("""
                    create table sale (id int primary key, fax text, zone text default 'north', amount numeric, price numeric(6,2), at timestamp(6))
                    create publication dbz_publication for all tables
                    insert into sale values (1, '555', null, 12345678901234567890.123456789, 7.5, '1970-01-01 00:00:01.000007')""");
            for (String format : formats) {
                worker.create(
                        "postgres-" + format,
                        worker.settings(
                                "postgres-source.json",
                                Map.of(
                                        "database.port",
                                        String.valueOf(postgres.port),
                                        "topic.prefix",
                                        format,
                                        "slot.name",
                                        format,
                                        "value.converter.wireshift.format",
                                        format)));
                worker.await(
                        "the snapshot",
                        () -> !topics.read(format + ".public.sale").isEmpty());
            }
            postgres.sql("""
                    update sale set amount = 0.5
                    alter table sale add column city text
                    update sale set city = 'Oslo'
                    alter table sale drop column fax
                    update sale set zone = 'south'
                    delete from sale""");
            for (String format : formats) {
                worker.await(
                        "the changes",
                        () -> topics.read(format + ".public.sale").size() >= 6);
                worker.delete("postgres-" + format);
            }
        }

        for (String format : formats) {
            String topic = format + ".public.sale";
            var records = topics.read(topic);
            assertThat(records)
                    .extracting(record -> change((Struct) converter(REGISTRY, format)
                            .toConnectData(topic, record.value())
                            .value()))
                    .containsExactly(
                            "r {id=1, fax=555, zone=null, amount=12345678901234567890.123456789, price=7.50, at=1000007}",
                            "u {id=1, fax=555, zone=null, amount=0.5, price=7.50, at=1000007}",
                            "u {id=1, fax=555, zone=null, amount=0.5, price=7.50, at=1000007, city=Oslo}",
                            "u {id=1, zone=south, amount=0.5, price=7.50, at=1000007, city=Oslo}",
                            "d {}",
                            "tombstone");
            assertThat(formatOf(registry, records.get(0).value())).isEqualTo(format);
            assertThat(records)
                    .extracting(ConsumerRecord::key)
                    .containsOnly(records.get(0).key());
            assertThat(registry.level(topic + "-value")).hasToString("BACKWARD");
            var versions = registry.versions(topic + "-value", false);
            assertThat(versions).hasSize(3);
            assertThat(registry.schema(versions.get(2).id(), null).text().text())
                    .contains("io.debezium.time.MicroTimestamp", format.equals("avro") ? "city" : "reserved 2;");
        }
    }

    private static String change(Struct envelope) {
        if (envelope == null) {
            return "tombstone";
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        if (envelope.get("after") instanceof Struct row) {
            row.schema()
                    .fields()
                    .forEach(column -> columns.put(
                            column.name(),
                            row.getWithoutDefault(column.name()) instanceof Struct number
                                    ? new BigDecimal(new BigInteger(number.getBytes("value")), number.getInt32("scale"))
                                    : row.getWithoutDefault(column.name())));
        }
        return envelope.get("op") + " " + columns;
    }
}
