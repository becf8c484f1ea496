package io.wireshift.kafka;

import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/**
 * A {@link WireshiftSerializer} and a {@link WireshiftDeserializer} with the same settings, for Kafka Streams.
 *
 * @param <T> the objects that it takes and gives
 */
public final class WireshiftSerde<T> implements Serde<T> {
    private final WireshiftSerializer<T> serializer = new WireshiftSerializer<>();
    private final WireshiftDeserializer<T> deserializer;

    /** Makes a serde whose settings say what it gives. It must be configured before use. */
    public WireshiftSerde() {
        this.deserializer = new WireshiftDeserializer<>();
    }

    /** Makes a serde that gives one class, whatever its settings name. It must be configured before use. */
    public WireshiftSerde(Class<T> type) {
        this.deserializer = new WireshiftDeserializer<>(type);
    }

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        serializer.configure(settings, isKey);
        deserializer.configure(settings, isKey);
    }

    @Override
    public WireshiftSerializer<T> serializer() {
        return serializer;
    }

    @Override
    public WireshiftDeserializer<T> deserializer() {
        return deserializer;
    }

    @Override
    public void close() {
        deserializer.close();
    }
}
