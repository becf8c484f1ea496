package io.wireshift.protobuf.internal.json;

import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.protobuf.internal.ProtoEvolution;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** The format {@code protobuf-json}. */
public final class ProtobufJsonFormat implements Format {
    @Override
    public String name() {
        return "protobuf-json";
    }

    @Override
    public String language() {
        return "protobuf";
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
    public UnknownFields unknownFields() {
        return UnknownFields.NAMED;
    }

    @Override
    public Reader reader(Context context) {
        ProtoSchema schema = (ProtoSchema) context.schema();
        return new Whole(new JsonReaders(schema, context.steps()).of(schema.descriptor(), context.place()));
    }

    @Override
    public Writer writer(Context context) {
        ProtoSchema schema = (ProtoSchema) context.schema();
        // The plan into a derived schema already names the values that its well-known types cannot hold.
        if (!schema.notes().containsKey(Notes.RULES)) {
            Refusals.report(schema, context.place());
        }
        return new JsonWriters(schema, context.steps()).of(schema.descriptor());
    }

    private record Whole(Node root) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long record = root.read(in, row, null);
            if (JsonIn.peek(in) != JsonIn.END) {
                throw JsonIn.unexpected(in, "the end of the record");
            }
            return record;
        }
    }

    @Override
    public Evolution evolution() {
        return new ProtoEvolution(true);
    }
}
