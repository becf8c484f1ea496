package io.wireshift.connect;

import io.wireshift.connect.internal.Checks;
import io.wireshift.connect.internal.PluginKeys;
import io.wireshift.connect.internal.PluginSettings;
import io.wireshift.kafka.internal.Failures;
import java.util.Map;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.connect.components.Versioned;
import org.apache.kafka.connect.connector.ConnectRecord;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.transforms.Transformation;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, by a {@code DataException}, a record that breaks the constraints of {@code wireshift.schema} or
 * {@code wireshift.constraints}. Any other record passes as it is, and so does a tombstone.
 *
 * @param <R> a source's or a sink's record
 */
public abstract sealed class Validate<R extends ConnectRecord<R>> implements Transformation<R>, Versioned {
    private final boolean isKey;
    private volatile @Nullable Checks checks;

    private Validate(boolean isKey) {
        this.isKey = isKey;
    }

    @Override
    public void configure(Map<String, ?> configs) {
        checks = new Checks(new PluginSettings(configs, isKey));
    }

    @Override
    public R apply(R record) {
        SchemaAndValue data = isKey
                ? new SchemaAndValue(record.keySchema(), record.key())
                : new SchemaAndValue(record.valueSchema(), record.value());
        if (data.value() != null) {
            Failures.configured(checks).check(data);
        }
        return record;
    }

    @Override
    public ConfigDef config() {
        return PluginKeys.validate();
    }

    @Override
    public String version() {
        return PluginSettings.version();
    }

    @Override
    public void close() {}

    /** Checks keys. */
    public static final class Key<R extends ConnectRecord<R>> extends Validate<R> {
        /** Makes a transform, which must be configured before use. */
        public Key() {
            super(true);
        }
    }

    /** Checks values. */
    public static final class Value<R extends ConnectRecord<R>> extends Validate<R> {
        /** Makes a transform, which must be configured before use. */
        public Value() {
            super(false);
        }
    }
}
