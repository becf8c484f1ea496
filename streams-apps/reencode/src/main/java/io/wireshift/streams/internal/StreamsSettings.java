package io.wireshift.streams.internal;

import io.wireshift.SetupException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of Kafka Streams: our defaults, then the user's properties, but none that breaks a guarantee. */
final class StreamsSettings {
    private static final String INSTANCE_ID = "group.instance.id";

    /** Properties that may be given only with one of these values. */
    private static final Map<String, List<String>> FIXED = Map.of(
            "processing.guarantee", List.of("exactly_once_v2"),
            "isolation.level", List.of("read_committed"),
            "enable.auto.commit", List.of("false"),
            "auto.offset.reset", List.of("none"),
            "allow.auto.create.topics", List.of("false"),
            "group.protocol", List.of("classic"),
            "acks", List.of("all", "-1"),
            "enable.idempotence", List.of("true"));

    /** Properties that could skip, move or misplace records whatever their value. */
    private static final Set<String> RESERVED = Set.of(
            "application.id",
            "group.id",
            "transactional.id",
            "partitioner.class",
            "processor.wrapper.class",
            "default.client.supplier",
            "default.timestamp.extractor",
            "errors.dead.letter.queue.topic.name");

    private final Properties properties = new Properties();
    private final String transactionalIdPrefix;
    private final int threads;

    StreamsSettings(JobSettings settings) {
        Map<String, String> given = new TreeMap<>(settings.kafka().properties());
        given.forEach(StreamsSettings::check);
        // Defaults go in without a prefix, since a prefixed name would win over the user's plain one.
        properties.put("commit.interval.ms", "1000");
        properties.put("max.poll.records", "5000");
        properties.put("buffered.records.per.partition", "5000");
        properties.put("batch.size", "262144");
        properties.put("transaction.timeout.ms", "30000");
        properties.put("task.timeout.ms", String.valueOf(Duration.ofDays(36_500).toMillis()));
        // The topology has no global state, but Kafka Streams warns unless this is set.
        properties.put("processing.exception.handler.global.enabled", "true");
        if (settings.untilEnd()) {
            // Closing waits for the last fetch, which finds nothing.
            properties.put("fetch.max.wait.ms", "50");
        }
        // A restart under the same name takes a killed instance's place at once, and aborts its transaction.
        properties.put(INSTANCE_ID, "wireshift");
        properties.putAll(given);
        properties.put("bootstrap.servers", settings.kafka().bootstrapServers());
        properties.put("application.id", settings.applicationId());
        properties.put("processing.guarantee", "exactly_once_v2");
        try {
            StreamsConfig config = new StreamsConfig(properties);
            threads = config.getInt("num.stream.threads");
            Object instance =
                    config.getMainConsumerConfigs("group", "client", 1).get(INSTANCE_ID);
            transactionalIdPrefix =
                    settings.applicationId() + "-" + String.valueOf(instance).replaceFirst("1$", "");
        } catch (KafkaException | IllegalArgumentException e) {
            throw new SetupException("the client properties are not valid: " + e.getMessage(), e);
        }
        if (threads < 1) {
            throw new SetupException("num.stream.threads must be at least 1, but is " + threads);
        }
    }

    private static void check(String property, String value) {
        String name = property.replaceFirst("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.", "");
        List<String> allowed = FIXED.get(name);
        if (allowed != null && !allowed.contains(value.strip().toLowerCase(Locale.ROOT))) {
            throw new SetupException(
                    "the client property %s=%s could lose or repeat records. Remove it, or set it to %s."
                            .formatted(property, value, allowed.get(0)));
        }
        if (RESERVED.contains(name) || name.endsWith(".exception.handler")) {
            throw new SetupException("the client property " + property + " is the job's own to set, since its "
                    + "guarantees rest on it. Remove it.");
        }
    }

    Properties properties() {
        return properties;
    }

    /** Kafka Streams would make up a new id in each run, and so leave a killed run's transaction to time out. */
    String transactionalId(String thread) {
        return transactionalIdPrefix + thread;
    }

    List<String> transactionalIds() {
        return IntStream.rangeClosed(1, threads)
                .mapToObj(thread -> transactionalId(String.valueOf(thread)))
                .toList();
    }
}
