package io.wireshift.avro.internal;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Avro's own JSON encoding, which names the branch of each union and writes a byte as one character. */
public final class AvroJsonFormat implements Format {
    @Override
    public String name() {
        return "avro-json";
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NAMED;
    }

    @Override
    public Reader reader(Context context) {
        return new JsonReaders((AvroSchema) context.schema()).root(context.place());
    }

    @Override
    public Writer writer(Context context) {
        return new JsonWriters(context.steps()).writer(((AvroSchema) context.schema()).avro());
    }

    @Override
    public String language() {
        return AvroLanguage.NAME;
    }

    @Override
    public boolean isRegistryDefault() {
        return false;
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public Evolution evolution() {
        return new AvroEvolution(true);
    }
}
