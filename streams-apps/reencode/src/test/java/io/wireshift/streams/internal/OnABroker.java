package io.wireshift.streams.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.offsets.MapTopic;
import io.wireshift.streams.internal.offsets.OffsetMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test topics of its own on a real broker that all share. */
@Timeout(180)
abstract class OnABroker {
    static final EmbeddedBroker BROKER = EmbeddedBroker.start();
    static final ClientSettings KAFKA = new ClientSettings(BROKER.bootstrapServers());
    static final Cluster CLUSTER = Cluster.connect(KAFKA);
    static final Admin ADMIN = Admin.create(KAFKA.forClient("admin"));
    static final KafkaProducer<byte[], byte[]> PRODUCER = producer(Map.of("max.request.size", "5000000"));
    private static final AtomicInteger TESTS = new AtomicInteger();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(BROKER::close));
    }

    final String source = "source" + TESTS.incrementAndGet();
    final String target = source.replace("source", "target");
    final String dead = source.replace("source", "dead");
    final String applicationId = JobSettings.defaultApplicationId(source, target);
    final List<String> notices = new CopyOnWriteArrayList<>();
    final List<Long> lags = new CopyOnWriteArrayList<>();
    final JobListener listener = new JobListener() {
        @Override
        public void progress(JobResult committed, long lag) {
            lags.add(lag);
        }

        @Override
        public void notice(String message) {
            notices.add(message);
        }
    };
    private final List<Job> started = new ArrayList<>();

    @AfterEach
    void stopJobs() {
        started.forEach(Job::stop);
    }

    JobSettings.Builder toTheEnd() {
        return live(Map.of()).untilEnd(true);
    }

    JobSettings.Builder live(Map<String, String> properties) {
        return JobSettings.builder(new ClientSettings(BROKER.bootstrapServers(), properties), source, target);
    }

    Job shouting(JobSettings.Builder settings) {
        return new Job(settings.build(), Shouting::new, listener);
    }

    Future<JobResult> inBackground(Job job) {
        started.add(job);
        FutureTask<JobResult> result = new FutureTask<>(job::run);
        new Thread(result).start();
        return result;
    }

    OffsetMap offsetMap() {
        return OffsetMap.read(
                CLUSTER, MapTopic.of(applicationId, CLUSTER.topic(source), CLUSTER.topic(target)), () -> false);
    }

    static KafkaProducer<byte[], byte[]> producer(Map<String, String> properties) {
        return new KafkaProducer<>(
                new ClientSettings(BROKER.bootstrapServers(), properties).forClient("producer"),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    static void create(String topic, int partitions, String... settings) {
        var config = new HashMap<String, String>();
        Arrays.stream(settings).map(setting -> setting.split("=", 2)).forEach(pair -> config.put(pair[0], pair[1]));
        // Once a partition gives its offsets it also takes records.
        CLUSTER.startOffsets(CLUSTER.findOrCreate(new NewTopic(topic, partitions, (short) 1).configs(config)));
    }

    static void delete(String topic) throws Exception {
        ADMIN.deleteTopics(List.of(topic)).all().get();
        eventually(() -> CLUSTER.find(topic).isEmpty());
    }

    static void send(ProducerRecord<byte[], byte[]> record) {
        Cluster.await("send", PRODUCER.send(record));
    }

    static void sendAll(KafkaProducer<byte[], byte[]> producer, Stream<ProducerRecord<byte[], byte[]>> records) {
        records.map(producer::send).toList().forEach(answer -> Cluster.await("send", answer));
    }

    /** Sends each text as a value, and as its key. */
    static void send(String topic, int partition, String... texts) {
        for (String text : texts) {
            send(new ProducerRecord<>(topic, partition, bytes(text), bytes(text)));
        }
    }

    static List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        new TopicReader(CLUSTER, topic).readSettled(records::add, () -> false);
        records.sort(Comparator.comparing(ConsumerRecord::partition));
        return records;
    }

    static List<String> texts(String topic) {
        return read(topic).stream().map(record -> text(record.value())).toList();
    }

    static List<String> headers(Headers headers) {
        return Arrays.stream(headers.toArray())
                .map(header -> header.key() + "=" + text(header.value()))
                .toList();
    }

    static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return text(record.headers().lastHeader(name).value());
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }

    static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    static void eventually(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Duration.ofSeconds(90).toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime()).as("time left to wait").isLessThan(deadline);
            Thread.sleep(20);
        }
    }
}
