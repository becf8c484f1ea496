package io.wireshift.json.internal;

import io.wireshift.Limits;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.Optional;

/** Plain JSON, against a schema of any language. */
public final class JsonFormat implements Format {
    @Override
    public String name() {
        return "json";
    }

    @Override
    public String language() {
        return JsonSchemaLanguage.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("json", "jsonl", "ndjson");
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    public boolean isRegistryDefault() {
        return true;
    }

    @Override
    public boolean takesAnySchema() {
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NAMED;
    }

    @Override
    public Reader reader(Context context) {
        JsonAmbiguity.note(context.type(), context.place());
        return new Whole(new JsonReaders(context).reader(context.type(), context.place(), false));
    }

    @Override
    public Writer writer(Context context) {
        JsonAmbiguity.note(context.type(), context.place());
        return new JsonWriters(context.steps()).writer(context.type());
    }

    @Override
    public Optional<Inference> inference(Limits limits) {
        return Optional.of(new JsonInference(limits));
    }

    /** Passes the white space after the value. */
    private record Whole(Reader root) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long value = root.read(in, row);
            if (JsonIn.peek(in) != JsonIn.END) {
                throw JsonIn.unexpected(in, "nothing after the value");
            }
            return value;
        }
    }
}
