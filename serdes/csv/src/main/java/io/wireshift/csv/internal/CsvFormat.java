package io.wireshift.csv.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** One row of RFC 4180, with the columns in the schema's order. An empty cell is null, and {@code ""} is empty text. */
public final class CsvFormat implements Format {
    static final String NAME = "csv";
    static final String LANGUAGE = "json-schema";

    /** For one who runs a plan that is blocked. */
    private static final String NOT_FLAT = "CSV needs a flat record; the plan names what is not";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String language() {
        return LANGUAGE;
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public boolean isText() {
        return true;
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
        if (Column.fit(context.type(), context.place())) {
            return RowReader.of(context);
        }
        return (in, row) -> {
            throw new SchemaException(NOT_FLAT);
        };
    }

    @Override
    public Writer writer(Context context) {
        if (Column.fit(context.type(), context.place())) {
            return RowWriter.of(context);
        }
        return (row, value, out) -> {
            throw new SchemaException(NOT_FLAT);
        };
    }
}
