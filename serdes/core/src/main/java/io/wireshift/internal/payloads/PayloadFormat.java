package io.wireshift.internal.payloads;

import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Side;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** An envelope's format, with a pass over the row that decodes its payloads after reading, or encodes them before writing. */
record PayloadFormat(Side envelope, Expansion expansion, Checking checking) implements Format {
    /** Unknown fields pass only between formats of one name, and so only where each payload keeps its encoding. */
    @Override
    public String name() {
        return envelope.format().name() + " with " + expansion.formats();
    }

    @Override
    public String language() {
        return envelope.format().language();
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public boolean isText() {
        return envelope.format().isText();
    }

    @Override
    public boolean isRegistryDefault() {
        return false;
    }

    @Override
    public boolean isWritable() {
        return envelope.format().isWritable();
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.KEPT;
    }

    @Override
    public Reader reader(Context context) {
        return new Opening(envelope.format().reader(ofEnvelope(context)), pass(context, true));
    }

    @Override
    public Writer writer(Context context) {
        return new Closing(pass(context, false), envelope.format().writer(ofEnvelope(context)));
    }

    private Context ofEnvelope(Context context) {
        return envelope.context(expansion.original(), context.steps(), context.place());
    }

    private Conversion pass(Context context, boolean reading) {
        return new PayloadPass(expansion, context.steps(), checking, reading)
                .of(expansion.original(), null, context.place());
    }

    private record Opening(Reader envelope, Conversion payloads) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return payloads.apply(row, envelope.read(in, row));
        }
    }

    private record Closing(Conversion payloads, Writer envelope) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            envelope.write(row, payloads.apply(row, value), out);
        }
    }
}
