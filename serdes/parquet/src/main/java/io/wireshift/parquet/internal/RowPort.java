package io.wireshift.parquet.internal;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Validation;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.engine.Passage;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Route;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Stands where a format would, so that the engine moves rows between Parquet's columns and Avro's bytes. */
record RowPort(Reader source, Writer sink) implements Format {
    static final byte[] NO_BYTES = {};

    /** Returns a passage that takes no bytes, and gives the Avro record of what {@code source} puts in the row. */
    static Passage toAvro(Schema schema, Reader source, Limits limits) {
        return passage(
                new RowPort(source, (row, value, out) -> {}), Plugins.format(ParquetFormat.RECORDS), schema, limits);
    }

    /** Returns a passage that takes an Avro record, and shows its row to {@code sink}. */
    static Passage fromAvro(Schema schema, Writer sink, Limits limits) {
        return passage(Plugins.format(ParquetFormat.RECORDS), new RowPort((in, row) -> 0, sink), schema, limits);
    }

    /** Constraints are left to the transcoder that the records come from or go to. */
    private static Passage passage(Format from, Format to, Schema schema, Limits limits) {
        Route route = Route.of(new Side(from, schema), new Side(to, schema), false, List.of(), limits)
                .with(new Checking(Validation.NONE, false, violations -> {}));
        return new Passage(route, Execution.TIERED, new LossCounts()).unblocked();
    }

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public String language() {
        return ParquetFormat.RECORDS;
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public boolean isText() {
        return false;
    }

    @Override
    public boolean isRegistryDefault() {
        return false;
    }

    @Override
    public boolean takesAnySchema() {
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NONE;
    }

    @Override
    public Reader reader(Context context) {
        return source;
    }

    @Override
    public Writer writer(Context context) {
        return sink;
    }
}
