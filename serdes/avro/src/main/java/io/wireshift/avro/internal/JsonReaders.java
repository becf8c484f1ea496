package io.wireshift.avro.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Builds the readers of the JSON encoding. */
@SuppressWarnings("ArrayRecordComponent") // The nodes are never compared.
final class JsonReaders {
    private final AvroSchema root;
    private final Map<Place, Reader.Forward> records = new HashMap<>();

    JsonReaders(AvroSchema root) {
        this.root = root;
    }

    Reader root(Place place) {
        return new Whole(reader(root.avro(), place));
    }

    private Reader reader(Schema schema, Place place) {
        return switch (schema.getType()) {
            case NULL -> new JsonScalars.NullReader();
            case BOOLEAN -> (in, row) -> JsonIn.readBoolean(in) ? 1 : 0;
            case INT, LONG -> new JsonScalars.IntegerReader(schema.getType() == Schema.Type.INT);
            case FLOAT, DOUBLE ->
                new JsonScalars.FloatReader(
                        schema.getType() == Schema.Type.FLOAT,
                        place.conversion(DecimalType.EXACT, Scalars.type(schema)));
            case STRING -> JsonIn::readString;
            case BYTES -> new JsonScalars.BytesReader(-1);
            case FIXED -> new JsonScalars.BytesReader(schema.getFixedSize());
            case ENUM -> new JsonScalars.EnumReader(schema.getName(), new NameTable(indexes(schema.getEnumSymbols())));
            case ARRAY -> new ArrayReader(reader(schema.getElementType(), place.element()));
            case MAP -> new MapReader(reader(schema.getValueType(), place.element()));
            case UNION -> union(schema, place);
            case RECORD -> record(schema, place);
        };
    }

    private static Map<String, Integer> indexes(List<String> names) {
        Map<String, Integer> indexes = new HashMap<>();
        names.forEach(name -> indexes.put(name, indexes.size()));
        return indexes;
    }

    private Reader union(Schema schema, Place place) {
        UnionForm form = UnionForm.of(schema);
        List<String> names = schema.getTypes().stream().map(Schema::getFullName).toList();
        return new UnionReader(
                form.nullIndex() >= 0,
                new NameTable(indexes(names)),
                form.readers(new JsonScalars.NullReader(), branch -> reader(branch, place)),
                String.join(", ", names));
    }

    private Reader record(Schema schema, Place outside) {
        RecordType type = root.record(schema);
        Place place = outside.enter(type);
        Reader.Forward forward = new Reader.Forward();
        Reader.Forward known = records.putIfAbsent(place, forward);
        if (known != null) {
            return known.shortest();
        }
        Map<String, Integer> names =
                indexes(type.fields().stream().map(Field::name).toList());
        Member[] members = new Member[type.fields().size()];
        for (int slot = 0; slot < members.length; slot++) {
            Field field = type.fields().get(slot);
            for (String alias : field.aliases()) {
                names.putIfAbsent(alias, slot);
            }
            Value fallback = field.defaultValue();
            members[slot] = new Member(
                    field.name(),
                    reader(schema.getFields().get(slot).schema(), place.field(field.name())),
                    field.mayBeEmpty(),
                    fallback == null ? null : Constant.of(field.type(), fallback));
        }
        return forward.resolve(
                new RecordReader(Layout.of(members.length, slot -> false), new NameTable(names), members));
    }

    private record Whole(Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long result = value.read(in, row);
            JsonIn.peek(in);
            return result;
        }
    }

    private record Member(
            String name,
            Reader value,
            boolean nullable,
            @Nullable Constant fallback) {
        void read(Input in, Row row, int record, int slot) {
            try {
                if (row.has(record, slot)) {
                    throw in.malformed("the member is given twice");
                }
                row.put(record, slot, value.read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }

        /** Until now a null has counted as set, to tell it from a missing member. */
        void finish(Input in, Row row, int record, int slot) {
            if (!row.has(record, slot)) {
                if (fallback == null) {
                    throw in.malformed("the member is missing, and its field has no default")
                            .inField(name);
                }
                row.put(record, slot, fallback.place(row));
            }
            if (nullable) {
                UnionForm.store(row, record, slot, row.get(record, slot));
            }
        }
    }

    private record RecordReader(Layout layout, NameTable names, Member[] members) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '{', "an object");
            row.enter(in);
            int record = row.newRecord(layout);
            for (boolean more = !JsonIn.take(in, '}'); more; more = JsonIn.more(in, '}')) {
                long name = JsonIn.readName(in, row);
                int slot = names.find(row, name);
                if (slot >= 0) {
                    members[slot].read(in, row, record, slot);
                } else {
                    row.addUnknown(record, Row.BY_NAME, name);
                    JsonIn.skipValue(in, row);
                }
            }
            for (int slot = 0; slot < members.length; slot++) {
                members[slot].finish(in, row, record, slot);
            }
            row.leave();
            return record;
        }
    }

    private record UnionReader(boolean hasNull, NameTable names, Reader[] branches, String listed) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (hasNull && JsonIn.takeNull(in)) {
                return 0;
            } else if (!JsonIn.take(in, '{')) {
                throw JsonIn.unexpected(in, "an object that names the union's branch (" + listed + ")");
            }
            int at = JsonScalars.start(in);
            long name = JsonIn.readName(in, row);
            int index = names.find(row, name);
            if (index < 0) {
                throw in.malformedAt(
                        at,
                        "expected a branch of the union (" + listed + ") but found " + Faults.quote(row.string(name)));
            }
            long value = branches[index].read(in, row);
            JsonIn.expect(in, '}', "'}' after the union's one branch");
            return value;
        }
    }

    private record ArrayReader(Reader element) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '[', "an array");
            long list = 0;
            for (boolean more = !JsonIn.take(in, ']'); more; more = JsonIn.more(in, ']')) {
                try {
                    list = row.append(list, element.read(in, row));
                } catch (BadRecordException e) {
                    throw e.inElement(Row.size(list));
                }
            }
            return list;
        }
    }

    private record MapReader(Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '{', "an object");
            long map = 0;
            for (boolean more = !JsonIn.take(in, '}'); more; more = JsonIn.more(in, '}')) {
                long key = JsonIn.readName(in, row);
                try {
                    map = row.append(row.append(map, key), value.read(in, row));
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.show(row.string(key)));
                }
            }
            return MapKeys.keepLast(row, map, true);
        }
    }
}
