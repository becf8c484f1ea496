package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Order;
import io.wireshift.evolution.internal.Release;
import io.wireshift.evolution.internal.Verdict;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.LongSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two producers and a group of two consumers on a broker, replaced one at a time while records flow. */
@Tag("slow")
class RollingUpgradeTest {
    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    /** A version, and the greatest quantity that its producers write. */
    record Version(String format, String members, long most) {
        @Override
        public String toString() {
            return format + " up to " + most;
        }
    }

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start();
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    static Stream<List<Version>> changes() {
        Version avroInt = new Version("avro", "{'name':'qty','type':'int'}", Integer.MAX_VALUE);
        return Stream.of(
                List.of(
                        avroInt,
                        new Version(
                                "avro",
                                "{'name':'qty','type':'long'},{'name':'note','type':'string','default':''}",
                                1L << 40)),
                List.of(
                        new Version("protobuf", "int32 qty = 1 [(buf.validate.field).int32.lte = 500];", 500),
                        new Version("protobuf", "int32 qty = 1 [(buf.validate.field).int32.lte = 100];", 100)),
                List.of(avroInt, new Version("protobuf", "int64 qty = 1;", 1L << 40)));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void theAdvisedOrderLosesNothingAndTheOtherFailsAsPredicted(List<Version> change) throws Exception {
        Verdict verdict = Changes.check(Mode.FULL, release(change.get(0)), release(change.get(1)));
        assertThat(verdict.order()).isIn(Order.CONSUMERS_FIRST, Order.PRODUCERS_FIRST);
        boolean consumersFirst = verdict.order() == Order.CONSUMERS_FIRST;

        Rollout advised = new Rollout().run(change, consumersFirst);
        assertThat(advised.refused).isEmpty();
        assertThat(advised.received).isEqualTo(advised.sent);
        assertThat(advised.sent.values()).contains(change.get(0).most, change.get(1).most);

        Rollout wrong = new Rollout().run(change, !consumersFirst);
        assertThat(Set.copyOf(wrong.refused.values()))
                .containsExactlyElementsOf(
                        verdict.findings().stream().map(Hazard::path).toList());
        assertThat(wrong.sent).containsAllEntriesOf(wrong.received);
        System.out.printf(
                "%s, %s: %d records intact; in the other order %d of %d refused%n",
                change, verdict.order(), advised.sent.size(), wrong.refused.size(), wrong.sent.size());
    }

    private Release release(Version version) {
        return Release.load(file(version), List.of(), null, null);
    }

    private synchronized Path file(Version version) {
        Path file = folder.resolve("v" + version.most + "."
                + Plugins.language(version.format).extensions().get(0));
        try {
            return Files.exists(file) ? file : Files.writeString(file, Changes.text(version.format, version.members));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A thread that runs until it is told to stop. */
    private record Instance(AtomicBoolean running, FutureTask<?> task) {
        static Instance start(Function<AtomicBoolean, Runnable> work) {
            AtomicBoolean running = new AtomicBoolean(true);
            FutureTask<?> task = new FutureTask<>(work.apply(running), "done");
            new Thread(task).start();
            return new Instance(running, task);
        }

        void stop() throws Exception {
            running.set(false);
            task.get(60, TimeUnit.SECONDS);
        }
    }

    private final class Rollout {
        final String topic = "orders-" + UUID.randomUUID();
        final AtomicLong keys = new AtomicLong();
        final Map<Long, Long> sent = new ConcurrentHashMap<>();
        final Map<Long, Long> received = new ConcurrentHashMap<>();
        /** The path of each refusal, by the record's key. */
        final Map<Long, String> refused = new ConcurrentHashMap<>();

        Rollout run(List<Version> change, boolean consumersFirst) throws Exception {
            try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
                admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1)))
                        .all()
                        .get();
            }
            List<Instance> producers = new ArrayList<>();
            List<Instance> consumers = new ArrayList<>();
            try {
                for (int i = 0; i < 2; i++) {
                    add(producers, false, change.get(0));
                    add(consumers, true, change.get(0));
                }
                for (boolean reads : List.of(consumersFirst, !consumersFirst)) {
                    List<Instance> instances = reads ? consumers : producers;
                    for (int i = 0; i < 2; i++) {
                        instances.remove(0).stop();
                        add(instances, reads, change.get(1));
                    }
                    drain();
                }
                while (!producers.isEmpty()) {
                    producers.remove(0).stop();
                }
                drain();
            } finally {
                producers.addAll(consumers);
                producers.forEach(instance -> instance.running.set(false));
                for (Instance instance : producers) {
                    instance.stop();
                }
            }
            return this;
        }

        /** Starts an instance, and waits until it has handled some records. */
        private void add(List<Instance> instances, boolean reads, Version version) throws Exception {
            AtomicLong handled = new AtomicLong();
            Instance instance = Instance.start(running ->
                    reads ? () -> consume(version, running, handled) : () -> produce(version, running, handled));
            instances.add(instance);
            await(() -> handled.get() >= 200 || instance.task.isDone());
        }

        private void drain() throws Exception {
            Set<Long> waiting = new HashSet<>(sent.keySet());
            await(() -> {
                waiting.removeIf(key -> received.containsKey(key) || refused.containsKey(key));
                return waiting.isEmpty();
            });
        }

        private Map<String, Object> settings(Map<String, String> own) {
            Map<String, Object> settings = new HashMap<>(own);
            settings.put("bootstrap.servers", broker.bootstrapServers());
            settings.put("schema.registry.url", "mock://" + topic);
            return settings;
        }

        private void produce(Version version, AtomicBoolean running, AtomicLong handled) {
            // A subject holds one format, so each format has its own.
            Map<String, Object> settings = settings(Map.of("wireshift.subject", version.format, "linger.ms", "0"));
            settings.put("key.serializer", LongSerializer.class);
            settings.put("value.serializer", WireshiftSerializer.class);
            Schema schema = Schema.load(file(version));
            try (KafkaProducer<Long, Value> producer = new KafkaProducer<>(settings)) {
                while (running.get()) {
                    for (int i = 0; i < 20; i++) {
                        long key = keys.incrementAndGet();
                        long qty = key % 5 == 0 ? version.most : key % 100;
                        sent.put(key, qty);
                        var unused = producer.send(new ProducerRecord<>(
                                topic, key, Value.of(Map.of("qty", qty)).withSchema(schema)));
                    }
                    producer.flush();
                    handled.addAndGet(20);
                    LockSupport.parkNanos(10_000_000);
                }
            }
        }

        private void consume(Version version, AtomicBoolean running, AtomicLong handled) {
            Map<String, Object> settings = settings(Map.of(
                    "group.id",
                    topic,
                    "auto.offset.reset",
                    "earliest",
                    "heartbeat.interval.ms",
                    "100",
                    "fetch.max.wait.ms",
                    "50",
                    "wireshift.reader.schema",
                    file(version).toString(),
                    "wireshift.reader.class",
                    Value.class.getName()));
            settings.put("key.deserializer", LongDeserializer.class);
            settings.put("value.deserializer", WireshiftDeserializer.class);
            try (KafkaConsumer<Long, Value> consumer = new KafkaConsumer<>(settings)) {
                consumer.subscribe(List.of(topic));
                while (running.get()) {
                    try {
                        for (ConsumerRecord<Long, Value> record : consumer.poll(Duration.ofMillis(50))) {
                            received.put(
                                    record.key(),
                                    Objects.requireNonNull(record.value().get("qty"))
                                            .as(BigDecimal.class)
                                            .longValueExact());
                            handled.incrementAndGet();
                        }
                    } catch (RecordDeserializationException e) {
                        Throwable cause = e;
                        while (!(cause instanceof BadRecordException) && cause.getCause() != null) {
                            cause = cause.getCause();
                        }
                        refused.put(
                                e.keyBuffer().getLong(e.keyBuffer().position()),
                                cause instanceof BadRecordException bad ? bad.path() : cause.toString());
                        consumer.seek(e.topicPartition(), e.offset() + 1);
                    }
                }
            }
        }
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Duration.ofSeconds(90).toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime()).as("records stopped flowing").isLessThan(deadline);
            Thread.sleep(20);
        }
    }
}
