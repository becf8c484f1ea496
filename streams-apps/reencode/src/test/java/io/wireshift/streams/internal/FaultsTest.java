package io.wireshift.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.offsets.OffsetMap;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(300)
class FaultsTest extends OnABroker {
    /** Runs in a JVM of its own, slowly enough to be killed in mid-run. */
    static final class Child {
        public static void main(String[] args) {
            // Were a restart to wait for the dead run's session or transaction, the test would run out of time.
            var kafka = new ClientSettings(
                    args[0],
                    Map.of(
                            "session.timeout.ms",
                            "900000",
                            "max.poll.interval.ms",
                            "900000",
                            "transaction.timeout.ms",
                            "900000"));
            var settings = JobSettings.builder(kafka, args[1], args[2]).deadLetterTopic(args[3]);
            new Job(settings.untilEnd(true).build(), Slow::new, JobListener.SILENT).run();
        }
    }

    private static final class Slow extends Shouting {
        @Override
        public byte[] reencode(byte[] value, byte[] header) {
            LockSupport.parkNanos(150_000);
            return super.reencode(value, header);
        }
    }

    @Test
    void aJobKilledInMidRunAndRestartedLeavesEachRecordExactlyOnce() throws Exception {
        int count = 60_000;
        create(source, 3);
        create(target, 3);
        load(PRODUCER, count, 3);
        Topic sourceTopic = CLUSTER.topic(source);
        Topic targetTopic = CLUSTER.topic(target);

        long done = 0;
        for (int kills = 0; kills < 2; kills++) {
            long before = done;
            Process child = startChild();
            try {
                eventually(() -> sum(CLUSTER.groupOffsets(applicationId, sourceTopic)) > before
                        && sum(CLUSTER.endOffsets(targetTopic, IsolationLevel.READ_UNCOMMITTED))
                                > sum(CLUSTER.endOffsets(targetTopic, IsolationLevel.READ_COMMITTED)) + 100);
            } finally {
                child.destroyForcibly().waitFor();
            }
            done = sum(CLUSTER.endOffsets(targetTopic, IsolationLevel.READ_UNCOMMITTED));
            assertThat(child.exitValue()).as("killed by signal 9").isEqualTo(137);
        }
        assertThat(shouting(toTheEnd().deadLetterTopic(dead)).run().records()).isBetween(1L, count - 1L);

        assertCopiedOnce();
        assertThat(read(dead)).hasSize(count / 1000);
    }

    @Test
    void aTransactionThatTimesOutIsDoneAgainAndCountedOnce() {
        create(source, 2);
        load(PRODUCER, 3000, 2);
        AtomicBoolean stalled = new AtomicBoolean();
        var settings =
                live(Map.of("transaction.timeout.ms", "2000", "max.poll.interval.ms", "60000", "linger.ms", "0"));
        Job job = new Job(
                settings.untilEnd(true).deadLetterTopic(dead).build(),
                () -> new Shouting() {
                    @Override
                    public byte[] reencode(byte[] value, byte[] header) {
                        if (text(value).equals("word 1500") && !stalled.getAndSet(true)) {
                            // The broker looks for late transactions every ten seconds.
                            LockSupport.parkNanos(Duration.ofSeconds(14).toNanos());
                        }
                        return super.reencode(value, header);
                    }
                },
                listener);
        JobResult result = job.run();
        assertThat(result.records()).isEqualTo(2997);
        assertThat(result.deadLetters()).isEqualTo(3);
        assertThat(sum(CLUSTER.endOffsets(CLUSTER.topic(target), IsolationLevel.READ_UNCOMMITTED)))
                .as("offsets used, aborted records among them")
                .isGreaterThan(3100);
        assertCopiedOnce();
    }

    @Test
    void twoInstancesShareTheWorkAndEachEndsWhenAllIsDone() throws Exception {
        create(source, 4);
        load(PRODUCER, 60_000, 4);
        List<Future<JobResult>> results = new ArrayList<>();
        for (String name : List.of("a", "b")) {
            var settings =
                    live(Map.of("group.instance.id", name, "heartbeat.interval.ms", "200", "max.poll.records", "500"));
            results.add(inBackground(
                    new Job(settings.untilEnd(true).deadLetterTopic(dead).build(), Slow::new, listener)));
        }
        assertThat(results.get(0).get().records() + results.get(1).get().records())
                .isEqualTo(59_940);
        assertThat(results.get(0).get().records()).isBetween(1L, 59_939L);
        assertCopiedOnce();
    }

    @Test
    void theGapsThatCompactionLeftAreInTheOffsetMap() throws Exception {
        create(source, 1, "cleanup.policy=compact", "segment.ms=50", "min.cleanable.dirty.ratio=0");
        for (String word : List.of("a1", "b1", "c1", "b2", "d1", "e1", "d2", "d3")) {
            send(new ProducerRecord<>(source, 0, 1000L, bytes(word.substring(0, 1)), bytes(word)));
        }
        send(source, 0, "roll");
        eventually(() -> texts(source).equals(List.of("a1", "c1", "b2", "e1", "d3", "roll")));
        shouting(toTheEnd()).run();
        assertCopiedOnce();
        assertThat(CLUSTER.topic(target).compacts()).isTrue();
    }

    @Test
    void aBrokerThatRestartsInMidRunIsWaitedFor(@TempDir Path data) throws Exception {
        int count = 20_000;
        ClientSettings kafka;
        Future<JobResult> result;
        int port;
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, data)) {
            port = broker.port();
            kafka = new ClientSettings(broker.bootstrapServers());
            try (Cluster cluster = Cluster.connect(kafka);
                    var producer = new KafkaProducer<>(
                            kafka.forClient("producer"), new ByteArraySerializer(), new ByteArraySerializer())) {
                cluster.startOffsets(cluster.findOrCreate(new NewTopic(source, 1, (short) 1)));
                load(producer, count, 1);
            }
            var settings = JobSettings.builder(kafka, source, target).deadLetterTopic(dead);
            Job job = new Job(settings.untilEnd(true).build(), Slow::new, listener);
            result = inBackground(job);
            eventually(() -> job.result().records() > 0);
        }
        Thread.sleep(3000);
        assertThat(result).isNotDone();
        try (EmbeddedBroker again = EmbeddedBroker.start(port, data);
                Cluster cluster = Cluster.connect(new ClientSettings(again.bootstrapServers()))) {
            result.get();
            List<String> copied = new ArrayList<>();
            new TopicReader(cluster, target).readToEnd(record -> copied.add(text(record.value())));
            assertThat(copied)
                    .isEqualTo(IntStream.range(0, count)
                            .filter(n -> n % 1000 != 7)
                            .mapToObj(n -> "WORD " + n)
                            .toList());
        }
    }

    @Test
    void aJobCanBeStoppedWhileTheBrokerIsDown() throws Exception {
        Job job;
        Future<JobResult> result;
        try (EmbeddedBroker broker = EmbeddedBroker.start();
                Cluster cluster = Cluster.connect(new ClientSettings(broker.bootstrapServers()))) {
            cluster.findOrCreate(new NewTopic(source, 1, (short) 1));
            job = shouting(JobSettings.builder(cluster.settings(), source, target));
            result = inBackground(job);
            eventually(() -> lags.size() > 2);
        }
        Thread.sleep(2000);
        job.stop();
        assertThat(result.get()).isEqualTo(JobResult.NOTHING);
    }

    private void load(KafkaProducer<byte[], byte[]> producer, int count, int partitions) {
        sendAll(
                producer,
                IntStream.range(0, count)
                        .mapToObj(n -> new ProducerRecord<>(
                                source, n % partitions, null, bytes((n % 1000 == 7 ? "bad " : "word ") + n))));
    }

    private Process startChild() throws Exception {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        BROKER.bootstrapServers(),
                        source,
                        target,
                        dead)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private void assertCopiedOnce() {
        List<ConsumerRecord<byte[], byte[]>> sound = read(source).stream()
                .filter(record -> !text(record.value()).startsWith("bad"))
                .toList();
        List<ConsumerRecord<byte[], byte[]>> copies = read(target);
        assertThat(copies.size()).isEqualTo(sound.size());
        OffsetMap map = offsetMap();
        for (int i = 0; i < sound.size(); i++) {
            var original = sound.get(i);
            assertThat(text(copies.get(i).value()))
                    .isEqualTo(text(original.value()).toUpperCase(Locale.ROOT));
            assertThat(copies.get(i).partition()).isEqualTo(original.partition());
            assertThat(map.targetOffset(original.partition(), original.offset()))
                    .hasValue(copies.get(i).offset());
        }
    }

    private static long sum(long[] offsets) {
        return Arrays.stream(offsets).sum();
    }
}
