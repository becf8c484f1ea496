package io.wireshift.interop;

import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.registry.internal.RegistryServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.ConfluentKafkaContainer;

/** A broker and a registry: ours, or under the profile {@code containers} Confluent's images. */
record Cluster(String bootstrap, String registry, List<AutoCloseable> parts) implements AutoCloseable {
    static Cluster start(Path folder) {
        return Boolean.getBoolean("wireshift.containers") ? inContainers() : inProcess(folder);
    }

    private static Cluster inProcess(Path folder) {
        EmbeddedBroker broker = EmbeddedBroker.start();
        RegistryServer registry = RegistryServer.start(folder.resolve("registry"), RegistryServer.loopback(0));
        return new Cluster(broker.bootstrapServers(), registry.url(), List.of(registry, broker));
    }

    private static Cluster inContainers() {
        String version = System.getProperty("confluent.version");
        Network network = Network.newNetwork();
        ConfluentKafkaContainer broker = new ConfluentKafkaContainer("confluentinc/cp-kafka:" + version)
                .withNetwork(network)
                .withListener("kafka:19092");
        broker.start();
        GenericContainer<?> registry = new GenericContainer<>("confluentinc/cp-schema-registry:" + version)
                .withNetwork(network)
                .withExposedPorts(8081)
                .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
                .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "kafka:19092")
                .waitingFor(Wait.forHttp("/subjects"));
        registry.start();
        return new Cluster(
                broker.getBootstrapServers(),
                "http://" + registry.getHost() + ":" + registry.getMappedPort(8081),
                List.of(registry, broker, network));
    }

    void createTopics(List<String> names) throws Exception {
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", bootstrap))) {
            admin.createTopics(names.stream()
                            .map(name -> new NewTopic(name, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    Clients clients() {
        return new Clients(bootstrap, registry);
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable part : parts) {
            part.close();
        }
    }
}
