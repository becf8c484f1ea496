package io.wireshift.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.Programs;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SerDes run on old and new Kafka clients, each in a JVM that has no other Kafka jar. */
@Tag("slow")
class KafkaVersionsTest {
    @Test
    void aProducerATopologyAndAConsumerWork(@TempDir Path folder) throws Exception {
        try (Cluster cluster = Cluster.start(folder)) {
            for (String version : List.of("3.0.2", "3.9.2", newest())) {
                cluster.createTopics(List.of("in-" + version, "out-" + version));
                String output = Programs.output(
                        new byte[0],
                        Programs.java(
                                classPath(version),
                                VersionProbe.class.getName(),
                                cluster.bootstrap(),
                                cluster.registry(),
                                version,
                                folder.toString()));
                assertThat(output.lines())
                        .containsExactly(
                                "Kafka " + version,
                                "Shop[number=7] protobuf Sale[item=rye, count=2]",
                                "Shop[number=7] protobuf Sale[item=oat, count=4]",
                                "Shop[number=7] protobuf Sale[item=ale, count=6]",
                                "Shop[number=7] tombstone");
            }
        }
    }

    private static String newest() {
        return KafkaStreams.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath()
                .replaceAll(".*kafka-streams-(.*)\\.jar", "$1");
    }

    private static String classPath(String version) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .flatMap(entry -> {
                    String name = entry.getFileName().toString();
                    if (name.matches("kafka-(clients|streams)-[0-9.]+\\.jar")) {
                        return Stream.of(
                                version.equals(newest())
                                        ? entry
                                        : Customers.MODULE
                                                .resolve("target/kafka")
                                                .resolve(name.replace(newest(), version)));
                    }
                    return name.matches("kafka[-_].*\\.jar") ? Stream.empty() : Stream.of(entry);
                })
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
