package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.members.Ambiguity;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A self-describing binary format. It takes a schema of any language, and infers a JSON Schema. */
public abstract class ItemFormat implements Format {
    private final String name;
    private final List<String> extensions;
    private final ItemIn source;
    private final @Nullable ItemOut sink;

    /** Describes a format. One that is read only has no sink. */
    protected ItemFormat(String name, List<String> extensions, ItemIn source, @Nullable ItemOut sink) {
        this.name = name;
        this.extensions = extensions;
        this.source = source;
        this.sink = sink;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String language() {
        return "json-schema";
    }

    @Override
    public List<String> extensions() {
        return extensions;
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
    public boolean isWritable() {
        return sink != null;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NAMED;
    }

    @Override
    public Reader reader(Context context) {
        if (sink != null) {
            noteAmbiguity(context);
        }
        ItemReaders readers = new ItemReaders(source, source instanceof Tape ? null : sink, context);
        return new Whole(source, readers.reader(context.type(), context.place(), false));
    }

    @Override
    public Writer writer(Context context) {
        if (sink == null) {
            // A transcoder that names no target has the source's, and may only ever read.
            return (row, value, out) -> {
                throw Plugins.readOnly(this);
            };
        }
        noteAmbiguity(context);
        boolean inferred = context.schema().notes().containsKey(ItemInference.NOTE);
        return new ItemWriters(sink, context.steps(), inferred).writer(context.type());
    }

    private void noteAmbiguity(Context context) {
        new Ambiguity(
                        name,
                        (a, b) ->
                                Stream.of(Item.values()).anyMatch(item -> isWrittenAs(a, item) && isWrittenAs(b, item)))
                .note(context.type(), context.place());
    }

    private boolean isWrittenAs(Type type, Item item) {
        return switch (type.kind()) {
            case FLOAT32 -> item == Item.FLOAT32 || (item == Item.FLOAT64 && source instanceof Tape);
            case DECIMAL -> item == Item.DECIMAL || (item.isNumber() && ((DecimalType) type).usuallyDouble());
            case ANY, ENUM -> Fit.of(item, type) != Fit.NONE;
            case INTEGER ->
                item == Item.INTEGER
                        || (item == Item.DECIMAL
                                && source instanceof Tape
                                && !IntegerType.INT64.contains((IntegerType) type));
            default -> Fit.of(item, type) == Fit.OWN;
        };
    }

    @Override
    public Optional<Inference> inference(Limits limits) {
        return Optional.of(new ItemInference(source, limits, language()));
    }

    private record Whole(ItemIn source, Reader root) implements Reader {
        @Override
        public long read(Input in, Row row) {
            Input items = source.open(in, row);
            try {
                return root.read(items, row);
            } catch (BadRecordException e) {
                throw items.locate(e);
            }
        }
    }
}
