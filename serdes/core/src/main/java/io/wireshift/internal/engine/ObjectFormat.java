package io.wireshift.internal.engine;

import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.Objects;

/** Lets objects stand where a format does, so that one pipeline serves both. The object itself travels in the row. */
record ObjectFormat(Binding.Tree binding) implements Format {
    @Override
    public String name() {
        return Objects.requireNonNullElse(binding.format(), "objects");
    }

    @Override
    public String language() {
        return binding.schema().language();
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
        return binding.isPlain();
    }

    @Override
    public UnknownFields unknownFields() {
        return binding.keepsUnknownFields() ? UnknownFields.KEPT : UnknownFields.NONE;
    }

    @Override
    public Reader reader(Context context) {
        return new Put(binding.toRow(forObjects(context)));
    }

    @Override
    public Writer writer(Context context) {
        return new Get(binding.fromRow(forObjects(context)));
    }

    private static Binding.Context forObjects(Context context) {
        return new Binding.Context(context.type(), (Joiner) context.steps(), context.place());
    }

    private record Put(ToRow root) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return root.put(row.swapWhole(null), row);
        }
    }

    private record Get(FromRow root) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            row.swapWhole(root.get(row, value));
        }
    }
}
