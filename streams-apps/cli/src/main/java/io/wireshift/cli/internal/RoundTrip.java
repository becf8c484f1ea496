package io.wireshift.cli.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Faults;
import io.wireshift.streams.internal.Job;
import io.wireshift.streams.internal.JobListener;
import io.wireshift.streams.internal.JobResult;
import io.wireshift.streams.internal.JobSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;

/**
 * The demo's chain of topics, each re-encoded from the one before. They have one partition, so the last one has the
 * file's order. Every step throws {@link CancellationException} once the user has asked to stop.
 */
final class RoundTrip {
    private static final int ROOM_FOR_A_BATCH = 1 << 20;

    /** What one step wrote, frames included. */
    record Hop(String from, String to, long records, long bytes, Duration elapsed) {
        BigDecimal bytesPerRecord() {
            return BigDecimal.valueOf(bytes).divide(BigDecimal.valueOf(Math.max(1, records)), 1, RoundingMode.HALF_UP);
        }

        long recordsPerSecond() {
            return Math.round(records * 1e9 / Math.max(1, elapsed.toNanos()));
        }
    }

    /** A topic of the chain. */
    private record Stage(int number, Format format) {
        String topic() {
            return "demo-" + number + "-" + format.name();
        }
    }

    private final Cluster cluster;
    private final Registry registry;
    private final Limits limits;
    private final Stop stop;
    private @Nullable Stage last;

    RoundTrip(Cluster cluster, Registry registry, Limits limits, Stop stop) {
        this.cluster = cluster;
        this.registry = registry;
        this.limits = limits;
        this.stop = stop;
    }

    /** Writes the file's records to the first topic, as framed JSON. */
    Hop load(RecordInput input, Schema schema, BiConsumer<String, BadRecordException> onBad) {
        Stage first = new Stage(0, Sources.json());
        Topic topic = cluster.findOrCreate(new NewTopic(first.topic(), 1, (short) 1)
                .configs(Map.of("max.message.bytes", String.valueOf(limits.recordBytes() + ROOM_FOR_A_BATCH))));
        try (ValueReencoder values =
                        KafkaOptions.reencoder(to(first).from("json", schema).build(), first.topic());
                Publisher publisher = new Publisher(cluster.settings(), topic)) {
            long start = System.nanoTime();
            input.forEach(
                    record -> {
                        checkNotStopped();
                        publisher.send(values.reencodeUnframed(record.copy()));
                    },
                    onBad);
            publisher.finish();
            if (publisher.records() == 0) {
                throw Faults.malformed(input.name() + ": there is no record in it");
            }
            last = first;
            return new Hop(
                    "file",
                    "json",
                    publisher.records(),
                    publisher.bytes(),
                    Duration.ofNanos(System.nanoTime() - start));
        }
    }

    /** Runs the job from the last topic to a new one. */
    Hop reencode(Format format) {
        Stage source = requireNonNull(last);
        Stage target = new Stage(source.number() + 1, format);
        JobSettings settings = JobSettings.builder(cluster.settings(), source.topic(), target.topic())
                .untilEnd(true)
                .build();
        Job job = new Job(settings, to(target).build(), JobListener.SILENT);
        stop.onRequest(job::stop);
        JobResult result = job.run();
        checkNotStopped();
        last = target;
        return new Hop(source.format().name(), format.name(), result.records(), result.bytesOut(), result.elapsed());
    }

    /** Hands over the body of each record of the last topic, as it lies there. */
    void readBack(Consumer<byte[]> action) {
        Frame frame = new Frame();
        new TopicReader(cluster, requireNonNull(last).topic()).readToEnd(record -> {
            checkNotStopped();
            frame.read(record.value(), null);
            action.accept(Arrays.copyOfRange(record.value(), frame.bodyOffset(), record.value().length));
        });
    }

    private Reencoding.Builder to(Stage stage) {
        return Reencoding.to(stage.format().name()).registry(registry).planOptions(plan -> plan.limits(limits));
    }

    private void checkNotStopped() {
        if (stop.isRequested()) {
            throw new CancellationException();
        }
    }
}
