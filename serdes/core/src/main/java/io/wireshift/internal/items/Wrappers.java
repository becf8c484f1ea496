package io.wireshift.internal.items;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.plan.Site;
import io.wireshift.internal.value.RecordFields;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The records that stand in a schema for items of no known meaning: {@code wireshift.Tag}, {@code wireshift.Extension} and
 * {@code wireshift.Simple}. A name may end in a number, since tags at different places hold different types.
 */
final class Wrappers {
    static final RecordType TAG = tag("Tag", SimpleType.ANY);
    static final RecordType EXTENSION =
            record("Extension", field("type", IntegerType.of(-128, 127)), field("data", BytesType.BYTES));
    static final RecordType SIMPLE = record("Simple", field("value", IntegerType.of(0, 255)));

    private static final Map<Item, RecordType> MODELS =
            new EnumMap<>(Map.of(Item.TAG, TAG, Item.EXTENSION, EXTENSION, Item.SIMPLE, SIMPLE));

    private Wrappers() {}

    static RecordType tag(String name, Type content) {
        return record(name, field("tag", IntegerType.UINT64), field("value", content));
    }

    private static RecordType record(String name, Field... fields) {
        return new RecordType(new Declaration(Marks.NAME, name), RecordType.Identity.NAME).define(List.of(fields));
    }

    private static Field field(String name, Type type) {
        return new Field(name, type, Field.Presence.REQUIRED);
    }

    /** Returns the record that holds every item of a kind. */
    static RecordType model(Item item) {
        return requireNonNull(MODELS.get(item));
    }

    /** Returns what a record is written as: a map, unless it is a wrapper. */
    static Item item(RecordType record) {
        return MODELS.keySet().stream()
                .filter(item -> isLike(record, item))
                .findFirst()
                .orElse(Item.MAP);
    }

    /** Returns what a map or a record's value is written as. */
    static Item item(Map<Value, Value> entries) {
        return entries instanceof RecordFields fields
                ? MODELS.keySet().stream()
                        .filter(item -> isNamed(fields.typeName(), item))
                        .findFirst()
                        .orElse(Item.MAP)
                : Item.MAP;
    }

    private static boolean isNamed(String name, Item item) {
        String model = model(item).declaration().fullName();
        return name.startsWith(model) && name.chars().skip(model.length()).allMatch(Character::isDigit);
    }

    private static boolean isLike(RecordType record, Item item) {
        List<Field> own = record.fields();
        List<Field> model = model(item).fields();
        return isNamed(record.declaration().fullName(), item)
                && own.size() == model.size()
                && IntStream.range(0, own.size())
                        .allMatch(i -> own.get(i).name().equals(model.get(i).name())
                                && own.get(i).presence() != Field.Presence.OPTIONAL
                                && (model.get(i).type() == SimpleType.ANY
                                        || own.get(i).type().kind()
                                                == model.get(i).type().kind()));
    }

    /** Returns the reader of a wrapper. {@code content} reads the value of a tag. */
    static Reader reader(RecordType record, Expected expected, @Nullable Member content) {
        Item item = item(record);
        ItemIn source = expected.source();
        Layout layout = Layout.of(record.fields().size(), i -> false);
        Conversion number = part(model(item), record, 0);
        Conversion data = item == Item.EXTENSION ? part(EXTENSION, record, 1) : Conversion.IDENTITY;
        return (in, row) -> {
            if ((item == Item.TAG ? source.peek(in, row) : expected.next(in, row)) != item) {
                throw expected.mismatch(in, row);
            }
            long value = source.read(item, in, row);
            int made = row.newRecord(layout);
            row.put(made, 0, number.apply(row, item == Item.EXTENSION ? row.first(value) : value));
            if (item == Item.EXTENSION) {
                row.put(made, 1, data.apply(row, row.second(value)));
            } else if (content != null) {
                row.enter(in);
                content.read(in, row, made);
                row.leave();
            }
            return made;
        };
    }

    /** Returns the writer of a wrapper. {@code content} writes the value of a tag. */
    static Writer writer(RecordType record, ItemOut sink, @Nullable Writer content) {
        Item item = item(record);
        Conversion first = part(record, model(item), 0);
        return (row, value, out) -> {
            int made = (int) value;
            long number = first.apply(row, row.get(made, 0));
            Marks.write(sink, item, row, item == Item.EXTENSION ? row.pair(number, row.get(made, 1)) : number, out);
            if (content != null && row.has(made, 1)) {
                content.write(row, row.get(made, 1), out);
            } else if (content != null) {
                sink.writeNull(out);
            }
        };
    }

    private static Conversion part(RecordType from, RecordType to, int index) {
        return Site.EXACT.conversion(
                from.fields().get(index).type(), to.fields().get(index).type());
    }
}
