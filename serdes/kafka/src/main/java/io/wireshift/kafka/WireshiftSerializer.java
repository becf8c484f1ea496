package io.wireshift.kafka;

import io.wireshift.kafka.internal.Failures;
import io.wireshift.kafka.internal.RecordWriter;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes keys or values in Confluent's frame, in the object's own format or in {@code wireshift.format}. It is safe across
 * threads.
 *
 * <p>A failure is a {@code TimeoutException} if the registry is unavailable, an {@code AuthorizationException} if it
 * denies access, and otherwise a {@code SerializationException}. Its cause is the {@code WireshiftException} that says
 * more.
 *
 * @param <T> Avro's or Protobuf's objects, a {@code JsonNode}, a plain class or record, or a {@code Value}
 */
public final class WireshiftSerializer<T> implements Serializer<T> {
    private volatile @Nullable RecordWriter writer;

    /** Makes a serializer, which must be configured before use. */
    public WireshiftSerializer() {}

    /** Takes the settings, or throws {@code ConfigException} for one that is wrong or cannot be honoured. */
    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        writer = Failures.configuring(() -> new RecordWriter(settings, isKey));
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T object) {
        return serialize(topic, null, object);
    }

    /** Returns the record's bytes, or null for null. A schema id that an earlier record left in the headers is removed. */
    @Override
    public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T object) {
        return object == null ? null : Failures.configured(writer).write(String.valueOf(topic), headers, object);
    }

    /** Returns how often each allowed loss has happened, by path. */
    public Map<String, Long> losses() {
        return Failures.configured(writer).losses();
    }

    /** Returns how often, under {@code wireshift.validate=warn}, a record has gone through in breach of a schema. */
    public long warnings() {
        return Failures.configured(writer).warnings();
    }
}
