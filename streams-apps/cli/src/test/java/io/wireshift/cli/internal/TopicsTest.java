package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TopicsTest extends WithOrders {
    private static EmbeddedBroker broker;
    private static Cluster cluster;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start();
        cluster = Cluster.connect(new ClientSettings(broker.bootstrapServers()));
    }

    @AfterAll
    static void stop() {
        cluster.close();
        broker.close();
    }

    private static Outcome bare(String input, String words, Object... values) {
        return Outcome.fed(input, words + " --bootstrap-server " + broker.bootstrapServers(), values);
    }

    private Outcome framed(String input, String words, Object... values) {
        return bare(input, words + " --registry " + folder.resolve("registry").toUri(), values);
    }

    private static void send(String topic, byte[] value) throws Exception {
        var bytes = new ByteArraySerializer();
        try (var producer = new KafkaProducer<>(cluster.settings().forClient("producer"), bytes, bytes)) {
            producer.send(new ProducerRecord<>(topic, 0, new byte[] {1}, value)).get();
        }
    }

    @Test
    void aFileComesBackThroughProduceReencodeAndConsume() throws Exception {
        assertThat(framed("", "produce --topic a --to avro --schema {} {}", schema, orders)
                        .exits(0)
                        .out)
                .isEqualTo("wrote 3 records to a\n");
        send("a", null);
        send("a", new byte[] {42});
        String job = "reencode --source-topic a --target-topic b --to protobuf --until-end --json";

        Value first = framed("", job).exits(1).says("lag ", "offset 4").values().get(0);
        Value second = framed("", job + " --dead-letter-topic a-dead")
                .exits(0)
                .says("lag 0")
                .values()
                .get(0);

        assertThat(first.toString()).startsWith("{\"records\":4,\"tombstones\":1,\"deadLetters\":0");
        assertThat(second.toString()).startsWith("{\"records\":0,\"tombstones\":0,\"deadLetters\":1");
        assertThat(framed("", "consume --topic b --until-end").exits(0).out).isEqualTo(ORDERS + "null\n");
        assertThat(framed("", "consume --topic a --until-end --on-error continue")
                        .exits(1)
                        .says("topic a, partition 0, offset 4")
                        .out)
                .isEqualTo(ORDERS + "null\n");
    }

    @Test
    void formatsThatNoRegistryKnowsAreFramedThroughCarriers() {
        framed(ORDERS, "produce --topic carried --to avro-json --schema {}", schema)
                .exits(0);
        framed("", "reencode --source-topic carried --target-topic carried-on --to thrift-binary --until-end")
                .exits(0);

        assertThat(framed("", "consume --topic carried --until-end").exits(0).out)
                .isEqualTo(ORDERS);
        assertThat(framed("", "consume --topic carried-on --until-end").exits(0).out)
                .isEqualTo(ORDERS);
        assertThat(framed("", "consume --topic carried-on --until-end --to thrift-compact --hex --to-schema {}", schema)
                        .exits(0)
                        .out)
                .hasLineCount(3);
    }

    @Test
    void consumeReadsEveryFormatInATopicAndRegistersNothing() throws IOException {
        framed(ORDERS, "produce --topic mixed --to avro --schema {}", schema).exits(0);
        Path subject = folder.resolve("registry/subjects/mixed-value.json");
        Files.writeString(subject, Files.readString(subject).replaceFirst("\\{", "{\"compatibility\":\"NONE\","));
        framed(ORDERS, "produce --topic mixed --to protobuf").exits(0);
        framed(ORDERS, "produce --topic mixed --to json").exits(0);
        String registered = Files.readString(subject);

        assertThat(framed("", "consume --topic mixed --until-end").exits(0).out).isEqualTo(ORDERS.repeat(3));
        assertThat(framed("", "consume --topic mixed --until-end --to avro --hex --to-schema {} --allow-loss", idOnly())
                        .exits(0)
                        .out)
                .isEqualTo("02\nd804\n00\n".repeat(3));
        framed("", "consume --topic mixed --to avro").exits(2).says("--to-schema");
        assertThat(Files.readString(subject)).isEqualTo(registered);
    }

    @Test
    void withNoRegistryRecordsAreBareAndEachPartitionKeepsTheFilesOrder() {
        String numbers = IntStream.range(0, 3000)
                .mapToObj(n -> "{\"id\":" + n + ",\"item\":\"\"}\n")
                .collect(Collectors.joining());
        bare(numbers, "produce --topic bare --to protobuf --partitions 3 --schema {}", schema)
                .exits(0);

        List<Integer> ids =
                bare("", "consume --topic bare --until-end --from protobuf --schema {}", schema)
                        .exits(0)
                        .values()
                        .stream()
                        .map(record -> record.get("id").as(BigDecimal.class).intValue())
                        .toList();
        assertThat(cluster.topic("bare").partitions()).isEqualTo(3);
        assertThat(ids.stream().collect(Collectors.groupingBy(id -> id % 3)).values())
                .hasSize(3)
                .allSatisfy(partition -> assertThat(partition).hasSize(1000).isSorted());
    }

    @Test
    void aBareTopicOfJavaObjectsIsMovedToAvroOrWithNoSchemaToMessagePack() throws Exception {
        record Order(long id, String item) implements Serializable {}
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Order(1, "tea"));
        }
        bare("", "produce --topic legacy --to cbor").exits(0);
        send("legacy", bytes.toByteArray());
        String job = "reencode --source-topic legacy --from java --until-end --target-topic ";

        framed("", job + "modern --to avro --schema {}", schema).exits(0);
        bare("", job + "packed --to msgpack --bare").exits(0);

        List<Value> tea = Outcome.values("{\"id\":1,\"item\":\"tea\"}");
        assertThat(framed("", "consume --topic modern --until-end").exits(0).values())
                .isEqualTo(tea);
        assertThat(bare("", "consume --topic packed --until-end --from msgpack")
                        .exits(0)
                        .values())
                .isEqualTo(tea);
        bare("", job + "never --to java --bare").exits(2).says("java is read only");
    }

    @Test
    void selfDescribingRecordsNeedNoSchemaBareOrFramed() {
        for (String format : List.of("cbor", "msgpack", "hessian")) {
            bare(ORDERS, "produce --topic bare-{} --from json --to {}", format, format)
                    .exits(0);
            framed(ORDERS, "produce --topic framed-{} --from json --to {}", format, format)
                    .exits(0);

            assertThat(bare("", "consume --topic bare-{} --until-end --from {}", format, format)
                            .exits(0)
                            .out)
                    .isEqualTo(ORDERS);
            assertThat(framed("", "consume --topic framed-{} --until-end", format)
                            .exits(0)
                            .out)
                    .isEqualTo(ORDERS);
        }
    }

    @Test
    void noRecordsStillMakeTheTopicAndRegisterOnlyAGivenSchema() {
        framed("", "produce --topic empty --to avro --partitions 2").exits(0);
        assertThat(cluster.topic("empty").partitions()).isEqualTo(2);
        assertThat(folder.resolve("registry/subjects/empty-value.json")).doesNotExist();

        framed("", "produce --topic empty --to avro --schema {}", schema).exits(0);
        assertThat(folder.resolve("registry/subjects/empty-value.json")).exists();
        assertThat(framed("", "consume --topic empty --until-end").exits(0).out).isEmpty();
    }

    @Test
    void aRecordTooLargeForTheTopicIsNamedAndHarmsNoOther() {
        cluster.findOrCreate(new NewTopic("small", 1, (short) 1).configs(Map.of("max.message.bytes", "500")));
        String file = ORDERS + "{\"id\":4,\"item\":\"" + "x".repeat(600) + "\"}\n" + ORDERS;

        bare(file, "produce --topic small --to json --on-error continue")
                .exits(1)
                .says("line 4", "max.message.bytes");
        assertThat(bare("", "consume --topic small --until-end --from json").exits(0).out)
                .isEqualTo(ORDERS.repeat(2));
    }

    @Test
    void aSendThatTheBrokerRefusesIsAnError() {
        cluster.findOrCreate(new NewTopic("keyed", 1, (short) 1).configs(Map.of("cleanup.policy", "compact")));

        assertThat(bare(ORDERS, "produce --topic keyed --to json").exits(3).says("cannot write to topic keyed").out)
                .isEmpty();
    }

    @Test
    void aMissingTopicOrAnUnreachableRegistryExitsWith3() throws IOException {
        framed("", "consume --topic absent").exits(3).says("there is no topic absent");
        bare(ORDERS, "produce --topic lonely --to avro --registry http://127.0.0.1:{}", closedPort())
                .exits(3);
    }

    @Test
    void aJobFromATopicToItselfIsWrongUsage() {
        framed("", "reencode --source-topic t --target-topic t --to avro")
                .exits(2)
                .says("named twice");
    }

    @Test
    void anUnreachableBrokerExitsWith3() throws IOException {
        Path config = file("client.properties", "bootstrap.servers=127.0.0.1:" + closedPort());

        Outcome.of("consume --topic t --from json --config {}", config)
                .exits(3)
                .says("cannot reach Kafka at 127.0.0.1:");
    }

    private static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Test
    @Tag("slow")
    void aBadValueStopsAProducerAndAConsumerAndBecomesADeadLetter() throws Exception {
        Path rules = file("order.constraints", "Order.id (1..299)\nOrder.item (SIZE (1..9))");
        String produce = "produce --topic ruled --to avro --schema {} --constraints {}";
        framed(ORDERS, produce, schema, rules)
                .exits(1)
                .says("record 2", "Order.id: expected at most 299 but found 300");
        framed("{\"id\":0,\"item\":\"\"}", produce + " --validate none", schema, rules)
                .exits(0);

        String own = produce.replace("ruled", "ruled-own") + " --validate none --to-schema {}";
        framed(ORDERS, own, schema, rules, schema).exits(0);
        framed("", "consume --topic ruled-own --until-end").exits(1).says("offset 1", "at most 299");

        // The side file went into the registry with the schema, so nobody else needs it.
        assertThat(framed("", "consume --topic ruled --until-end")
                        .exits(1)
                        .says("offset 1", "Order.id", "Order.item")
                        .out)
                .isEqualTo("{\"id\":1,\"item\":\"tea\"}\n");
        String job = "reencode --source-topic ruled --target-topic ruled-pb --to protobuf --until-end";
        assertThat(framed("", job + " --dead-letter-topic ruled-dead").exits(0).out)
                .contains("1 record ", "1 dead letter");
        assertThat(headers("ruled-dead", "wireshift.error.kind")).containsExactly("CONSTRAINT");
        assertThat(headers("ruled-dead", "wireshift.error.violations")).containsExactly("""
                [{"path":"Order.id","rule":"minimum","expected":"at least 1","found":"0"},\
                {"path":"Order.item","rule":"minLength","expected":"size at least 1","found":"size 0"}]""");
    }

    @Test
    @Tag("slow")
    void theJobAddsASideFileToEachVersionAndRegistersIt() throws Exception {
        Path later = avro("later.avsc", FIELDS + ",{\"name\":\"count\",\"type\":\"int\",\"default\":1}");
        framed(ORDERS, "produce --topic lax --to avro --schema {}", schema).exits(0);
        framed("{\"id\":2,\"item\":\"\",\"count\":77}", "produce --topic lax --to avro --schema {}", later)
                .exits(0);
        String job = "reencode --source-topic lax --target-topic strict --to avro --until-end --constraints {}";

        framed("", job, file("typo.constraints", "\nOrder.cuont (1..9)"))
                .exits(2)
                .says("typo.constraints:2:7", "cuont");
        framed(
                        "",
                        job + " --validate warn --hide-values",
                        file("c.constraints", "Order.id (1..MAX) Order.count (1..9)"))
                .exits(0)
                .says("warning: Order.count: expected at most 9 (maximum)", "2 records went through in breach");
        Path narrow = avro("narrow.avsc", FIELDS);
        framed(
                        "",
                        job.replace("strict", "own") + " --validate warn --allow-loss --to-schema {}",
                        file("own.constraints", "Order.id (1..MAX)\nOrder.count (1..9)"),
                        narrow)
                .exits(0)
                .says("own.constraints:2:1: this suits no field of the target");
        framed("", "consume --topic own --until-end").exits(1).says("offset 2", "Order.id: expected at least 1");
        assertThat(framed("", "consume --topic strict --until-end --on-error continue")
                        .exits(1)
                        .says("offset 2", "offset 3")
                        .values())
                .hasSize(2);
    }

    private static List<String> headers(String topic, String name) {
        List<String> values = new ArrayList<>();
        new TopicReader(cluster, topic)
                .readToEnd(record ->
                        values.add(new String(record.headers().lastHeader(name).value(), StandardCharsets.UTF_8)));
        return values;
    }

    @Test
    void aMessageOfAnImportedFileIsFramedWithThatFile() throws IOException {
        file("parts.proto", """
                syntax = "proto2";
                message Open { extensions 5 to 9; }
                message Order { required int64 id = 1; required string item = 2; }""");
        Path main = file("main.proto", """
                syntax = "proto2";
                import "parts.proto";
                import "google/protobuf/field_mask.proto";
                extend Open { optional int32 more = 5; }""");
        String produce = "produce --from json --to protobuf --schema {} --topic ";
        String mask = "{\"paths\":[\"a\"]}\n";

        framed(ORDERS, produce + "imported --type Order", main).exits(0);
        framed(mask, produce + "built-in --type FieldMask", main).exits(0);
        framed("{}", produce + "extended --type Open", main).exits(2).says("lacks extensions of Open");

        assertThat(framed("", "consume --topic imported --until-end").exits(0).out)
                .isEqualTo(ORDERS);
        assertThat(framed("", "consume --topic built-in --until-end").exits(0).out)
                .isEqualTo(mask);
    }

    @Test
    void aNameThatNoTopicMayHaveIsExplained() {
        bare(ORDERS, "produce --topic shop/orders --from json --to json")
                .exits(3)
                .says("shop/orders", "letters, digits");
    }
}
