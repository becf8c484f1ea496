package io.wireshift.dev.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class EmbeddedBrokerTest {
    @TempDir
    Path folder;

    @Test
    void aTransactionDated1970IsStillThereAfterARestart() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, folder);
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", "writer"),
                        new StringSerializer(),
                        new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("old", 0, 1000L, "key", "kept")).get();
            producer.commitTransaction();
            assertThatThrownBy(() -> EmbeddedBroker.start(0, folder))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("another broker is using the data folder");
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, folder);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
                var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "isolation.level", "read_committed"),
                        new StringDeserializer(),
                        new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition("old", 0)));
            consumer.seekToBeginning(consumer.assignment());
            assertThat(consumer.poll(Duration.ofSeconds(60)))
                    .extracting(record -> record.value() + "@" + record.timestamp())
                    .containsExactly("kept@1000");
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, "old");
            var config = admin.describeConfigs(List.of(topic)).all().get().get(topic);
            assertThat(config.get("retention.ms").value()).isEqualTo("-1");
        }
    }

    @Test
    void aPortInUseIsNamedAndTheFolderIsReleased() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
            assertThatThrownBy(() -> EmbeddedBroker.start(taken.getLocalPort(), folder))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
        DataFolder.lasting(folder).close();
    }

    @Test
    void aFileIsNoDataFolder() throws Exception {
        Path file = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> EmbeddedBroker.start(0, file))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("notes.txt");
        assertThat(file).hasContent("mine");
    }

    @Test
    void aPortOutOfRangeIsRefused() {
        assertThatThrownBy(() -> EmbeddedBroker.start(70_000, null))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("70000");
    }

    @Test
    void aTemporaryFolderIsRemoved() throws Exception {
        Path logs;
        try (DataFolder temporary = DataFolder.temporary()) {
            logs = Files.createDirectories(temporary.logs());
        }
        assertThat(logs.getParent()).doesNotExist();
    }
}
