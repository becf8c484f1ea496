package io.wireshift.internal.items;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads, passes and writes items that have no type. */
final class Untyped {
    private Untyped() {}

    /** A number that came as a decimal. Any other is written as JSON's are: as an integer or a float, if it is one. */
    private static final class Fraction extends BigDecimal {
        private static final long serialVersionUID = 1L;

        Fraction(BigDecimal number) {
            super(number.unscaledValue(), number.scale());
        }
    }

    static String show(Value key) {
        return Faults.show(ValueJson.text(key));
    }

    /** Returns the kind of the next item, with a float that may be a shortened double as a double. */
    static Item meant(ItemIn source, Item item) {
        return item == Item.FLOAT32 && !source.meansFloatWidth() ? Item.FLOAT64 : item;
    }

    static Value read(ItemIn source, Input in, Row row) {
        row.countObject();
        int start = in.position();
        Item item = source.peek(in, row);
        long value = source.read(item, in, row);
        return switch (item) {
            case LIST, MAP, TAG -> {
                row.enter(in);
                Value container = item == Item.LIST
                        ? list(source, in, row, value)
                        : item == Item.MAP
                                ? map(source, in, row, value)
                                : wrap(row, item, value, row.addObject(read(source, in, row)));
                row.leave();
                yield container;
            }
            case EXTENSION -> wrap(row, item, row.first(value), row.second(value));
            case SIMPLE -> wrap(row, item, value);
            case UNREADABLE -> throw unreadable(in, start, row, value);
            case DECIMAL -> Value.of(new Fraction(Numbers.toBigDecimal(row, value)));
            default ->
                meant(source, item) == item
                        ? Values.read(row, item.type(), value)
                        : Value.of((double) Float.intBitsToFloat((int) value));
        };
    }

    private static BadRecordException unreadable(Input in, int start, Row row, long value) {
        return in.malformedAt(start, "expected plain data but found " + Item.UNREADABLE.describe(row, value));
    }

    private static Value wrap(Row row, Item item, long... fields) {
        RecordType type = Wrappers.model(item);
        int record = row.newRecord(Layout.of(type));
        for (int i = 0; i < fields.length; i++) {
            row.set(record, i, fields[i]);
        }
        return Values.read(row, type, record);
    }

    private static Value list(ItemIn source, Input in, Row row, long count) {
        List<Value> elements = new ArrayList<>();
        try {
            while (source.more(in, count, elements.size())) {
                elements.add(read(source, in, row));
            }
        } catch (BadRecordException e) {
            throw e.inElement(elements.size());
        }
        return Value.of(elements);
    }

    private static Value map(ItemIn source, Input in, Row row, long count) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        while (source.more(in, count, entries.size())) {
            Value key = read(source, in, row);
            try {
                if (entries.put(key, read(source, in, row)) != null) {
                    throw in.locate(ItemReaders.keyTwice());
                }
            } catch (BadRecordException e) {
                throw e.inField(show(key));
            }
        }
        return Value.of(entries);
    }

    /** Passes one item and checks its syntax. With {@code plain}, it also refuses what is no plain data. */
    static void skip(ItemIn source, Input in, Row row, boolean plain) {
        row.countValue();
        int start = in.position();
        Item item = source.peek(in, row);
        long value = source.read(item, in, row);
        if (item == Item.UNREADABLE && plain) {
            throw unreadable(in, start, row, value);
        } else if (item == Item.LIST || item == Item.MAP || item == Item.TAG) {
            row.enter(in);
            for (long done = 0; source.more(in, item == Item.TAG ? 1 : value, done); done++) {
                long name = item == Item.MAP ? skipKey(source, in, row, plain) : ItemIn.NONE;
                try {
                    skip(source, in, row, plain);
                } catch (BadRecordException e) {
                    throw name != ItemIn.NONE
                            ? e.inField(Faults.show(row.string(name)))
                            : item == Item.TAG ? e : e.inElement(done);
                }
            }
            row.leave();
        }
    }

    private static long skipKey(ItemIn source, Input in, Row row, boolean plain) {
        if (source.peek(in, row) == Item.STRING) {
            return source.read(Item.STRING, in, row);
        }
        skip(source, in, row, plain);
        return ItemIn.NONE;
    }

    record ValueReader(ItemIn source) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.addObject(Untyped.read(source, in, row));
        }
    }

    /** Writes a value so that it reads back as the same kind, with no schema. */
    static final class ValueWriter implements Writer {
        private final ItemOut sink;
        private final Map<Type, Writer> writers = new HashMap<>();

        ValueWriter(ItemOut sink) {
            this.sink = sink;
            Stream.concat(
                            Stream.of(Item.values()).filter(Item::isScalar).map(Item::type),
                            Stream.of(DecimalType.NUMBER))
                    .forEach(type -> writers.put(type, ScalarWriters.of(sink, type, true)));
            Stream.of(Wrappers.TAG, Wrappers.EXTENSION, Wrappers.SIMPLE)
                    .forEach(type ->
                            writers.put(type, Wrappers.writer(type, sink, type.equals(Wrappers.TAG) ? this : null)));
        }

        @Override
        public void write(Row row, long value, Output out) {
            write(row, (Value) row.object(value), out);
        }

        private void write(Row row, Value value, Output out) {
            Type type = typeOf(value);
            if (type != SimpleType.ANY) {
                requireNonNull(writers.get(type)).write(row, Values.write(row, type, value), out);
            } else if (value.kind() == Value.Kind.LIST) {
                sink.openList(value.elements().size(), out);
                value.elements().forEach(element -> write(row, element, out));
            } else {
                sink.openMap(value.entries().size(), out);
                value.entries().forEach((key, member) -> {
                    write(row, key, out);
                    write(row, member, out);
                });
                sink.closeMap(out);
            }
        }

        private static Type typeOf(Value value) {
            return switch (value.kind()) {
                case NUMBER -> value.as(BigDecimal.class) instanceof Fraction ? DecimalType.EXACT : DecimalType.NUMBER;
                case FLOAT -> value.as(Number.class) instanceof Float ? SimpleType.FLOAT32 : SimpleType.FLOAT64;
                case MAP -> {
                    Item item = Wrappers.item(value.entries());
                    yield item == Item.MAP ? SimpleType.ANY : Wrappers.model(item);
                }
                default -> Item.valueOf(value.kind().name()).type();
            };
        }
    }
}
