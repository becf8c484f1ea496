package io.wireshift.avro.internal;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Avro's binary encoding of one datum. It has no extension, since a {@code .avro} file is a container. */
public final class AvroFormat implements Format {
    @Override
    public String name() {
        return "avro";
    }

    @Override
    public String language() {
        return AvroLanguage.NAME;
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
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NONE;
    }

    @Override
    public Reader reader(Context context) {
        return reader((AvroSchema) context.schema(), context.steps());
    }

    /** Returns a reader of one datum, which stops at its end. */
    public static Reader reader(AvroSchema schema, Steps steps) {
        return new BinaryReaders(schema, steps).reader(schema.avro());
    }

    @Override
    public Writer writer(Context context) {
        return new BinaryWriters(context.steps()).writer(((AvroSchema) context.schema()).avro());
    }

    @Override
    public Evolution evolution() {
        return new AvroEvolution(false);
    }
}
