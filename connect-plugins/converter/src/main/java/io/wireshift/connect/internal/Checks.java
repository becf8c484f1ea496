package io.wireshift.connect.internal;

import io.wireshift.kafka.internal.Failures;
import io.wireshift.kafka.internal.FixedSchema;
import org.apache.kafka.connect.data.SchemaAndValue;

/** Checks Connect's data against a schema, a side file, or both. */
public final class Checks {
    private final FixedSchema schema;
    private final ConnectModel model;

    /** Reads the settings, or throws {@code ConfigException}. */
    public Checks(PluginSettings settings) {
        settings.requireEither("wireshift.schema", "wireshift.constraints");
        this.schema = Failures.configuring(() -> new FixedSchema(settings.forSerdes(), settings.isKey()));
        this.model = new ConnectModel(settings);
    }

    /** Throws {@code DataException} for data that breaks a constraint. */
    public void check(SchemaAndValue data) {
        try {
            schema.check(model, data);
        } catch (RuntimeException e) {
            throw Guard.translate(e);
        }
    }
}
