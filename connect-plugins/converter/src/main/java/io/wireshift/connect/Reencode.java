package io.wireshift.connect;

import io.wireshift.connect.internal.Copier;
import io.wireshift.connect.internal.PluginKeys;
import io.wireshift.connect.internal.PluginSettings;
import io.wireshift.kafka.internal.Failures;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.connect.components.Versioned;
import org.apache.kafka.connect.connector.ConnectRecord;
import org.apache.kafka.connect.errors.DataException;
import org.apache.kafka.connect.header.ConnectHeaders;
import org.apache.kafka.connect.transforms.Transformation;
import org.jspecify.annotations.Nullable;

/**
 * Re-encodes bytes into {@code wireshift.format}, from one registry to the same or another. Of all else in the record, only
 * that side's schema-id headers change.
 *
 * @param <R> a source's or a sink's record, whose converter is {@code ByteArrayConverter}
 */
public abstract sealed class Reencode<R extends ConnectRecord<R>> implements Transformation<R>, Versioned {
    private final boolean isKey;
    private volatile @Nullable Copier copier;

    private Reencode(boolean isKey) {
        this.isKey = isKey;
    }

    @Override
    public void configure(Map<String, ?> configs) {
        copier = new Copier(new PluginSettings(configs, isKey));
    }

    @Override
    public R apply(R record) {
        Object data = isKey ? record.key() : record.value();
        if (data == null) {
            return record;
        }
        String topic = String.valueOf(record.topic());
        Headers before = binaryHeaders(record);
        Headers after = new RecordHeaders(before.toArray());
        byte[] bytes = Failures.configured(copier).copy(topic, before, bytes(data), after);
        return record.newRecord(
                record.topic(),
                record.kafkaPartition(),
                record.keySchema(),
                isKey ? bytes : record.key(),
                record.valueSchema(),
                isKey ? record.value() : bytes,
                record.timestamp(),
                changed(record, before, after));
    }

    private static byte[] bytes(Object data) {
        if (data instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return bytes;
        } else if (data instanceof byte[] bytes) {
            return bytes;
        }
        throw new DataException(
                "Reencode needs bytes but found a " + data.getClass().getName() + "; use ByteArrayConverter");
    }

    private Headers binaryHeaders(R record) {
        Headers headers = new RecordHeaders();
        record.headers().forEach(header -> {
            if (header.value() == null || header.value() instanceof byte[]) {
                headers.add(header.key(), (byte[]) header.value());
            }
        });
        return headers;
    }

    /** The SerDes remove all headers of a name, and add at the end. */
    private ConnectHeaders changed(R record, Headers before, Headers after) {
        ConnectHeaders headers = new ConnectHeaders(record.headers());
        List<Header> added = new ArrayList<>(List.of(after.toArray()));
        for (Header header : before) {
            if (!added.remove(header)) {
                headers.remove(header.key());
            }
        }
        added.forEach(header -> headers.addBytes(header.key(), header.value()));
        return headers;
    }

    @Override
    public ConfigDef config() {
        return PluginKeys.reencode();
    }

    @Override
    public String version() {
        return PluginSettings.version();
    }

    /** Ends any wait for a registry. */
    @Override
    public void close() {
        Copier open = copier;
        if (open != null) {
            open.close();
        }
    }

    /** Re-encodes keys. Their bytes change, so a producer that writes to the same topic may give them other partitions. */
    public static final class Key<R extends ConnectRecord<R>> extends Reencode<R> {
        /** Makes a transform, which must be configured before use. */
        public Key() {
            super(true);
        }
    }

    /** Re-encodes values. */
    public static final class Value<R extends ConnectRecord<R>> extends Reencode<R> {
        /** Makes a transform, which must be configured before use. */
        public Value() {
            super(false);
        }
    }
}
