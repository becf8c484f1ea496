package io.wireshift.protobuf.internal;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Protobuf's binary encoding. */
public final class ProtobufFormat implements Format {
    @Override
    public String name() {
        return "protobuf";
    }

    @Override
    public String language() {
        return ProtoLanguage.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("binpb", "pb");
    }

    @Override
    public boolean isText() {
        return false;
    }

    @Override
    public boolean isRegistryDefault() {
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.KEPT;
    }

    @Override
    public Reader reader(Context context) {
        ProtoSchema schema = (ProtoSchema) context.schema();
        return ProtobufReaders.of(schema, schema.descriptor(), context.steps());
    }

    @Override
    public Writer writer(Context context) {
        ProtoSchema schema = (ProtoSchema) context.schema();
        return ProtobufWriters.of(schema, schema.descriptor(), context.steps());
    }

    @Override
    public Evolution evolution() {
        return new ProtoEvolution(false);
    }
}
