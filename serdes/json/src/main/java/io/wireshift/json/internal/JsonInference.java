package io.wireshift.json.internal;

import io.wireshift.Limits;
import io.wireshift.internal.members.ObjectShape;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.LinkedHashMap;
import java.util.Map;

/** Infers a JSON Schema from records, by folding each into one bounded {@link Shape}. */
final class JsonInference implements Format.Inference {
    /** Values that lie deeper are left untyped, which keeps the schema's own text within the limit on depth. */
    private static final int DEEPEST = 32;

    private static final int MOST_SHAPES = 20_000;

    private final Limits limits;
    private final Input in = new Input();
    private final Row row = new Row();
    private final Shape root = new Shape();
    private int shapes = 1;

    JsonInference(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void add(byte[] bytes, int offset, int length) {
        if (length > limits.recordBytes()) {
            throw Faults.limit("the record has more than " + limits.recordBytes() + " bytes", "record-bytes");
        }
        // The syntax is checked first, so that a damaged record leaves no trace.
        row.reset(bytes, limits);
        JsonIn.skipValue(in.reset(bytes, offset, length), row);
        if (JsonIn.peek(in) != JsonIn.END) {
            throw JsonIn.unexpected(in, "nothing after the value");
        }
        row.reset(bytes, limits);
        in.reset(bytes, offset, length);
        fold(root, 0);
    }

    private void fold(Shape shape, int depth) {
        int b = JsonIn.peek(in);
        JsonKind kind = JsonKind.startingWith(b);
        boolean container = kind == JsonKind.ARRAY || kind == JsonKind.OBJECT;
        if (container && !shape.kinds.contains(kind) && (depth >= DEEPEST || shapes >= MOST_SHAPES)) {
            shape.untyped = true;
        }
        if (kind == null || shape.untyped) {
            JsonIn.skipValue(in, row);
            return;
        }
        shapes += container && !shape.kinds.contains(kind) ? 1 : 0;
        shape.kinds.add(kind);
        switch (kind) {
            case NUMBER -> shape.numbers.add(row, JsonIn.readNumber(in, row));
            case ARRAY -> foldArray(shape.elements(), depth + 1);
            case OBJECT -> foldObject(shape.object(), depth + 1);
            default -> JsonIn.skipValue(in, row);
        }
    }

    private void foldArray(Shape elements, int depth) {
        in.skip(1);
        if (!JsonIn.take(in, ']')) {
            do {
                fold(elements, depth);
            } while (JsonIn.more(in, ']'));
        }
    }

    private void foldObject(ObjectShape<Shape> object, int depth) {
        in.skip(1);
        object.begin();
        if (!JsonIn.take(in, '}')) {
            do {
                String name = row.string(JsonIn.readName(in, row));
                if (object.isNew(name)) {
                    shapes++;
                    if (shapes > MOST_SHAPES || !object.hasRoomFor(name)) {
                        shapes += object.becomeMap() - 1;
                    }
                }
                fold(object.member(name), depth);
            } while (JsonIn.more(in, '}'));
        }
    }

    @Override
    public SchemaText schema(String name) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("$schema", SchemaPrinter.DRAFT_7);
        schema.put("title", name);
        schema.putAll(root.schema());
        return new SchemaText(name + ".json", SchemaPrinter.print(schema));
    }
}
