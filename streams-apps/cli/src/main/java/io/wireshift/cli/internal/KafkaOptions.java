package io.wireshift.cli.internal;

import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach the broker and the registry. */
final class KafkaOptions {
    /** With the client's own defaults, a registry that does not answer would hold a command for minutes. */
    private static final Map<String, String> IMPATIENT =
            Map.of("http.connect.timeout.ms", "4000", "http.read.timeout.ms", "5000", "max.retries", "1");

    @Option(names = "--bootstrap-server", paramLabel = "HOST:PORT", description = "The brokers, with commas between.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            description = "The schema registry: http(s)://HOST:PORT or file:DIR.")
    private @Nullable String registryUrl;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Properties for the Kafka and registry clients, such as TLS and SASL.")
    private @Nullable Path configFile;

    private @Nullable Map<String, String> config;

    ClientSettings clients() {
        String servers = bootstrapServers == null ? config().get("bootstrap.servers") : bootstrapServers;
        if (servers == null || servers.isBlank()) {
            throw new WrongUsage("give the broker with --bootstrap-server HOST:PORT; 'wireshift dev' runs one");
        }
        return new ClientSettings(servers, config());
    }

    /** Opens the registry, if one is named, for a job that waits out its outages. */
    @Nullable
    Registry patientRegistry() {
        return registry(Map.of());
    }

    /** Opens the registry, if one is named, for a command that must fail in seconds. */
    @Nullable
    Registry impatientRegistry() {
        return registry(IMPATIENT);
    }

    private @Nullable Registry registry(Map<String, String> defaults) {
        String url = registryUrl == null ? config().get("schema.registry.url") : registryUrl;
        Map<String, String> settings = new HashMap<>(defaults);
        settings.putAll(config());
        return url == null ? null : Registries.open(url, settings);
    }

    /** Makes a re-encoder between a topic and a file, which gives up at a registry's outage. */
    static ValueReencoder reencoder(Reencoding settings, String topic) {
        return new ValueReencoder(settings, topic, topic, outage -> {
            throw outage;
        });
    }

    private Map<String, String> config() {
        if (config == null) {
            config = configFile == null ? Map.of() : read(configFile);
        }
        return config;
    }

    private static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(SchemaFiles.read(file)));
        } catch (IOException | IllegalArgumentException e) {
            throw new WrongUsage(file + ": is not a properties file: " + e.getMessage());
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, properties::getProperty));
    }
}
