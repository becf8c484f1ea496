package io.wireshift.streams.internal.kafka;

import java.util.HashMap;
import java.util.Map;

/**
 * How to reach a cluster.
 *
 * @param properties the user's client properties, such as TLS and SASL; as in Kafka Streams, a name may start with
 *     {@code admin.}, {@code consumer.} or {@code producer.} to concern that client alone
 */
public record ClientSettings(String bootstrapServers, Map<String, String> properties) {
    /** Copies the properties. */
    public ClientSettings {
        properties = Map.copyOf(properties);
    }

    /** Makes settings for a cluster that needs no properties. */
    public ClientSettings(String bootstrapServers) {
        this(bootstrapServers, Map.of());
    }

    /** Returns a new, changeable configuration for the client called {@code admin}, {@code consumer} or {@code producer}. */
    public Map<String, Object> forClient(String client) {
        String prefix = client + ".";
        Map<String, Object> config = new HashMap<>(properties);
        properties.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                config.put(name.substring(prefix.length()), value);
            }
        });
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /** Leaves out the properties, which may hold passwords. */
    @Override
    public String toString() {
        return bootstrapServers;
    }
}
