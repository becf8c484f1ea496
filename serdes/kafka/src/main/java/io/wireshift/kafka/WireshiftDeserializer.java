package io.wireshift.kafka;

import io.wireshift.kafka.internal.Failures;
import io.wireshift.kafka.internal.RecordReader;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads keys or values in Confluent's and Apicurio's frames, whatever the format of each. It is safe across threads.
 *
 * <p>Only a record's own fault is a {@code SerializationException}. An unavailable registry is a {@code TimeoutException},
 * denied access an {@code AuthorizationException}, and any other fault of the set-up a plain {@code KafkaException}. The
 * cause of each is the {@code WireshiftException} that says more, such as {@code UnknownSchemaException}.
 *
 * @param <T> the class that is asked for; or else the usual object of each record's format
 */
public final class WireshiftDeserializer<T> implements Deserializer<T> {
    private final @Nullable Class<T> type;
    private volatile @Nullable RecordReader reader;

    /** Makes a deserializer whose settings say what it gives. It must be configured before use. */
    public WireshiftDeserializer() {
        this.type = null;
    }

    /** Makes a deserializer that gives one class, whatever its settings name. It must be configured before use. */
    public WireshiftDeserializer(Class<T> type) {
        this.type = type;
    }

    /** Takes the settings, or throws {@code ConfigException} for one that is wrong or cannot be honoured. */
    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        reader = Failures.configuring(() -> new RecordReader(settings, isKey, type));
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] data) {
        return deserialize(topic, null, data);
    }

    @Override
    public @Nullable T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] data) {
        return data == null ? null : read(topic, headers, data, 0, data.length);
    }

    /** Reads from the buffer's position to its limit, and moves neither. Consumers call this from Kafka 3.6 on. */
    @Override
    public @Nullable T deserialize(String topic, @Nullable Headers headers, @Nullable ByteBuffer data) {
        if (data == null) {
            return null;
        } else if (data.hasArray()) {
            return read(topic, headers, data.array(), data.arrayOffset() + data.position(), data.remaining());
        }
        byte[] copy = new byte[data.remaining()];
        data.duplicate().get(copy);
        return read(topic, headers, copy, 0, copy.length);
    }

    @SuppressWarnings("unchecked") // As with any deserializer, the settings decide the class.
    private @Nullable T read(String topic, @Nullable Headers headers, byte[] data, int offset, int length) {
        return (T) Failures.configured(reader).read(String.valueOf(topic), headers, data, offset, length);
    }

    /** Says what a record was written with, and reads nothing of its body. A tombstone gives null. */
    public @Nullable FrameInfo peek(String topic, @Nullable Headers headers, byte @Nullable [] data) {
        return data == null ? null : Failures.configured(reader).peek(String.valueOf(topic), headers, data);
    }

    /** Returns how often each allowed loss has happened, by path. */
    public Map<String, Long> losses() {
        return Failures.configured(reader).losses();
    }

    /** Returns how often, under {@code wireshift.validate=warn}, a record has gone through in breach of a schema. */
    public long warnings() {
        return Failures.configured(reader).warnings();
    }

    /** Ends any wait for the registry. The deserializer holds nothing else, and still works afterwards. */
    @Override
    public void close() {
        RecordReader configured = reader;
        if (configured != null) {
            configured.stopWaiting();
        }
    }
}
