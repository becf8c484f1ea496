package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.members.Members;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the writer of a type. A record is a map by its fields' names. */
final class ItemWriters {
    private final ItemOut sink;
    private final Steps steps;
    private final boolean marked;
    private final Map<RecordType, Writer.Forward> records = new HashMap<>();

    /** {@code marked} says that the records will be read with no schema. */
    ItemWriters(ItemOut sink, Steps steps, boolean marked) {
        this.sink = sink;
        this.steps = steps;
        this.marked = marked;
    }

    static Literal label(ItemOut sink, String name) {
        Output out = new Output();
        sink.writeText(name, out);
        return Literal.of(out.toByteArray());
    }

    Writer writer(Type type) {
        return switch (type.kind()) {
            case ANY -> new Untyped.ValueWriter(sink);
            case RECORD -> record((RecordType) type);
            case UNION -> union((UnionType) type);
            case NULLABLE -> new NullableWriter(sink, writer(((NullableType) type).inner()));
            case LIST -> new ListWriter(sink, writer(((ListType) type).element()));
            case MAP -> new MapWriter(sink, entries((MapType) type));
            default -> ScalarWriters.of(sink, type, marked);
        };
    }

    private Entries entries(MapType map) {
        return new Entries(map.key(), writer(map.key()), writer(map.value()));
    }

    private Writer record(RecordType record) {
        Writer.Forward forward = new Writer.Forward();
        Writer.Forward known = records.putIfAbsent(record, forward);
        if (known != null) {
            return known.shortest();
        }
        List<Field> fields = record.fields();
        Item item = Wrappers.item(record);
        if (item != Item.MAP) {
            return forward.resolve(Wrappers.writer(
                    record, sink, item == Item.TAG ? writer(fields.get(1).slotType()) : null));
        }
        List<Writer.Step> parts = new ArrayList<>();
        int always = 0;
        int rest = -1;
        for (Field field : fields) {
            int index = parts.size();
            if (field.isRest()) {
                rest = index;
                parts.add(new RestStep(index, Members.declaredNames(record), entries((MapType) field.slotType())));
            } else {
                always += isOptional(field) ? 0 : 1;
                parts.add(new FieldStep(
                        sink,
                        field.name(),
                        index,
                        label(sink, field.name()),
                        isOptional(field),
                        field.mayBeEmpty(),
                        writer(field.slotType())));
            }
        }
        Layout optional = Layout.of(fields.size(), i -> isOptional(fields.get(i)));
        return forward.resolve(new RecordWriter(sink, always, optional, rest, steps.writes(parts)));
    }

    private static boolean isOptional(Field field) {
        return field.presence() == Field.Presence.OPTIONAL && !field.isRest();
    }

    private Writer union(UnionType union) {
        return new UnionWriter(union.branches().stream()
                .map(branch -> union.tagged()
                        ? new ChoiceWriter(sink, branch.name(), label(sink, branch.name()), writer(branch.type()))
                        : branch(branch.type(), Types.parts(union)))
                .toList());
    }

    /** Only the item tells an untagged union's branch, so it must not be one that another branch would take. */
    private Writer branch(Type type, List<Type> all) {
        if (type == SimpleType.FLOAT64 && all.contains(SimpleType.FLOAT32)) {
            return (row, bits, out) -> sink.writeFloat64(bits, out);
        }
        boolean rivals = all.stream()
                        .filter(other -> Fit.of(Item.STRING, other) != Fit.NONE)
                        .count()
                > 1;
        return rivals && type.kind().isScalar() && type != SimpleType.ANY
                ? ScalarWriters.of(sink, type, true)
                : writer(type);
    }

    /** Of its fields, {@code always} are always written, and those that {@code optional} presets only if they are set. */
    private record RecordWriter(ItemOut sink, int always, Layout optional, int rest, Writer.Step fields)
            implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int record = (int) value;
            int count = always + Long.bitCount(row.presence(record, 0) & optional.first());
            for (int word = 0; word < optional.further().length; word++) {
                count += Long.bitCount(row.presence(record, word + 1) & optional.further()[word]);
            }
            if (rest >= 0 && row.has(record, rest)) {
                count += Row.size(row.get(record, rest)) / 2;
            }
            sink.openMap(count, out);
            fields.write(row, record, out);
            sink.closeMap(out);
        }
    }

    private record FieldStep(
            ItemOut sink, String name, int index, Literal label, boolean optional, boolean mayBeEmpty, Writer value)
            implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (!mayBeEmpty || row.has(record, index)) {
                label.write(out);
                try {
                    value.write(row, row.get(record, index), out);
                } catch (BadRecordException e) {
                    throw e.inField(Faults.show(name));
                }
            } else if (!optional) {
                label.write(out);
                sink.writeNull(out);
            }
        }
    }

    private record RestStep(int index, NameTable declared, Entries entries) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long map = row.has(record, index) ? row.get(record, index) : 0;
            for (int i = 0; i < Row.size(map); i += 2) {
                if (declared.find(row, row.element(map, i)) >= 0) {
                    throw Faults.loss("an additional property has the name of a declared one")
                            .inField(Faults.show(row.string(row.element(map, i))));
                }
            }
            entries.write(row, map, out);
        }
    }

    private record Entries(Type keyType, Writer key, Writer value) {
        void write(Row row, long map, Output out) {
            for (int i = 0; i < Row.size(map); i += 2) {
                key.write(row, row.element(map, i), out);
                try {
                    value.write(row, row.element(map, i + 1), out);
                } catch (BadRecordException e) {
                    throw e.inElement(Untyped.show(Values.read(row, keyType, row.element(map, i))));
                }
            }
        }
    }

    private record MapWriter(ItemOut sink, Entries entries) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            sink.openMap(Row.size(map) / 2, out);
            entries.write(row, map, out);
            sink.closeMap(out);
        }
    }

    private record NullableWriter(ItemOut sink, Writer inner) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            if (value == 0) {
                sink.writeNull(out);
            } else {
                inner.write(row, row.first(value), out);
            }
        }
    }

    private record ListWriter(ItemOut sink, Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            sink.openList(Row.size(list), out);
            for (int i = 0; i < Row.size(list); i++) {
                try {
                    element.write(row, row.element(list, i), out);
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
        }
    }

    private record UnionWriter(List<Writer> branches) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            branches.get((int) row.first(value)).write(row, row.second(value), out);
        }
    }

    private record ChoiceWriter(ItemOut sink, String name, Literal label, Writer member) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            sink.openMap(1, out);
            label.write(out);
            try {
                member.write(row, value, out);
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(name));
            }
            sink.closeMap(out);
        }
    }
}
