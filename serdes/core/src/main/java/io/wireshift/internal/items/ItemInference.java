package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.members.ObjectShape;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Infers a schema from items, by folding each record into one bounded {@link Shape}. */
final class ItemInference implements Format.Inference {
    /** The note on an inferred schema. Its records are likely to be read with no schema again. */
    static final String NOTE = "inferred";

    /** Values that lie deeper are left untyped, which keeps the schema's own text within the limit on depth. */
    private static final int DEEPEST = 24;

    private static final int MOST_SHAPES = 20_000;

    private final ItemIn source;
    private final Limits limits;
    private final String language;
    private final Row row = new Row();
    private final Shape root = new Shape();
    private final Map<String, ClassShape> classes = new HashMap<>();
    private Input in = new Input();
    private int shapes = 1;

    ItemInference(ItemIn source, Limits limits, String language) {
        this.source = source;
        this.limits = limits;
        this.language = language;
    }

    @Override
    public void add(byte[] bytes, int offset, int length) {
        if (length > limits.recordBytes()) {
            throw Faults.limit("the record has more than " + limits.recordBytes() + " bytes", "record-bytes");
        }
        try {
            // The syntax is checked first, so that a damaged record leaves no trace.
            Input record = open(bytes, offset, length);
            Untyped.skip(source, in, row, true);
            if (record.remaining() > 0) {
                throw record.malformed(
                        "expected the end of the record but found " + record.remaining() + " more bytes");
            }
            open(bytes, offset, length);
            fold(root, 0);
        } catch (BadRecordException e) {
            throw in.locate(e);
        } catch (StackOverflowError e) {
            throw Faults.outOfStack();
        }
    }

    private Input open(byte[] bytes, int offset, int length) {
        Input record = new Input().reset(bytes, offset, length);
        row.reset(bytes, limits);
        in = record;
        in = source.open(record, row);
        return record;
    }

    private void fold(Shape shape, int depth) {
        Item item = source.peek(in, row);
        String className = item == Item.MAP ? source.className(in, row) : null;
        boolean grows = className != null
                ? !shape.classes.contains(className)
                : !item.isScalar() && !shape.kinds.contains(item);
        shape.untyped |= grows && (depth >= DEEPEST || shapes >= MOST_SHAPES);
        if (shape.untyped) {
            Untyped.skip(source, in, row, true);
            return;
        }
        shapes += grows ? 1 : 0;
        long value = source.read(item, in, row);
        if (className != null) {
            shape.classes.add(className);
            foldObject(shape, classes.computeIfAbsent(className, name -> new ClassShape()), value);
            return;
        }
        shape.kinds.add(Untyped.meant(source, item));
        switch (item) {
            case LIST -> {
                for (long done = 0; source.more(in, value, done); done++) {
                    fold(shape.part(item), depth + 1);
                }
            }
            case MAP -> foldMap(shape, value, depth + 1);
            case TAG -> fold(shape.part(item), depth + 1);
            default -> shape.add(item, row, value);
        }
    }

    private void foldMap(Shape shape, long count, int depth) {
        ObjectShape<Shape> object = shape.object();
        object.begin();
        for (long done = 0; source.more(in, count, done); done++) {
            String name = "";
            if (source.peek(in, row) == Item.STRING) {
                shape.part(Item.MAP).kinds.add(Item.STRING);
                name = row.string(source.read(Item.STRING, in, row));
                if (object.isNew(name) && (++shapes > MOST_SHAPES || !object.hasRoomFor(name))) {
                    shapes += object.becomeMap() - 1;
                }
            } else {
                fold(shape.part(Item.MAP), depth);
                shapes += object.becomeMap();
            }
            fold(object.member(name), depth);
        }
    }

    /** A class is a definition of its own in the schema, so the depth starts again. */
    private void foldObject(Shape place, ClassShape object, long count) {
        object.objects++;
        for (long done = 0; done < count; done++) {
            String name = row.string(source.read(Item.STRING, in, row));
            if (!object.fields.containsKey(name) && shapes >= MOST_SHAPES) {
                place.untyped = true;
                Untyped.skip(source, in, row, true);
            } else {
                shapes += object.counts.merge(name, 1L, Long::sum) == 1 ? 1 : 0;
                fold(object.fields.computeIfAbsent(name, key -> new Shape()), 0);
            }
        }
    }

    @Override
    public SchemaText schema(String name) {
        return SchemaWork.run(
                name,
                () -> Plugins.language(language)
                        .derive(new SchemaLanguage.Derivation(
                                new InferredTypes(classes).of(root, name), name, List.of(), Map.of(NOTE, "true"))));
    }
}
