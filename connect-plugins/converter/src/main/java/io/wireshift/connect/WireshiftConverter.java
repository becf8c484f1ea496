package io.wireshift.connect;

import io.wireshift.connect.internal.ConnectModel;
import io.wireshift.connect.internal.PluginKeys;
import io.wireshift.connect.internal.PluginSettings;
import io.wireshift.connect.internal.Wire;
import io.wireshift.kafka.internal.Failures;
import java.io.Closeable;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.connect.components.Versioned;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.storage.Converter;
import org.jspecify.annotations.Nullable;

/**
 * Writes Connect's data in {@code wireshift.format}, and reads whatever format each record has, with constraints checked both
 * ways. Null is a tombstone. Bad data is a {@code DataException}; during an outage of the registry a call waits.
 */
public final class WireshiftConverter implements Converter, Versioned, Closeable {
    private volatile @Nullable Wire wire;

    /** Makes a converter, which must be configured before use. */
    public WireshiftConverter() {}

    @Override
    public void configure(Map<String, ?> configs, boolean isKey) {
        PluginSettings settings = new PluginSettings(configs, isKey);
        wire = Wire.open(settings, new ConnectModel(settings));
    }

    @Override
    public byte @Nullable [] fromConnectData(String topic, @Nullable Schema schema, @Nullable Object value) {
        return fromConnectData(topic, null, schema, value);
    }

    @Override
    public byte @Nullable [] fromConnectData(
            String topic, @Nullable Headers headers, @Nullable Schema schema, @Nullable Object value) {
        return value == null
                ? null
                : Failures.configured(wire).write(String.valueOf(topic), headers, new SchemaAndValue(schema, value));
    }

    @Override
    public SchemaAndValue toConnectData(String topic, byte @Nullable [] value) {
        return toConnectData(topic, null, value);
    }

    @Override
    public SchemaAndValue toConnectData(String topic, @Nullable Headers headers, byte @Nullable [] value) {
        return value == null
                ? SchemaAndValue.NULL
                : (SchemaAndValue) Failures.configured(wire).read(String.valueOf(topic), headers, value);
    }

    @Override
    public ConfigDef config() {
        return PluginKeys.converter();
    }

    @Override
    public String version() {
        return PluginSettings.version();
    }

    /** Ends any wait for the registry. */
    @Override
    public void close() {
        Optional.ofNullable(wire).ifPresent(Wire::close);
    }
}
