package io.wireshift.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.members.Members;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds the writer of a type. Every member and element is written with a comma before it, and the first comma then
 * becomes the opening bracket, so that no step needs to know whether it is the first.
 */
final class JsonWriters {
    static final Literal NULL = Literal.of("null".getBytes(UTF_8));

    private final Steps steps;
    private final Map<RecordType, Writer.Forward> records = new HashMap<>();

    JsonWriters(Steps steps) {
        this.steps = steps;
    }

    /** Returns a member's quoted name and its colon, after some punctuation. */
    static byte[] label(String before, String name) {
        return (before + new String(JsonOut.quoted(name), UTF_8) + ":").getBytes(UTF_8);
    }

    Writer writer(Type type) {
        return switch (type.kind()) {
            case RECORD -> record((RecordType) type);
            case UNION -> union((UnionType) type);
            case NULLABLE -> new NullableWriter(writer(((NullableType) type).inner()));
            case LIST -> new ListWriter(writer(((ListType) type).element()));
            case MAP -> map((MapType) type);
            default -> ScalarWriters.of(type);
        };
    }

    private Writer record(RecordType record) {
        Writer.Forward forward = new Writer.Forward();
        Writer.Forward known = records.putIfAbsent(record, forward);
        if (known != null) {
            return known.shortest();
        }
        List<Writer.Step> fields = new ArrayList<>();
        for (Field field : record.fields()) {
            int index = fields.size();
            fields.add(
                    field.isRest()
                            ? new RestStep(
                                    index, Members.declaredNames(record), writer(((MapType) field.slotType()).value()))
                            : new FieldStep(
                                    field.name(),
                                    index,
                                    Literal.of(label(",", field.name())),
                                    field.presence() == Field.Presence.OPTIONAL,
                                    field.mayBeEmpty(),
                                    writer(field.slotType())));
        }
        return forward.resolve(new RecordWriter(steps.writes(fields)));
    }

    private Writer union(UnionType union) {
        return new UnionWriter(union.branches().stream()
                .map(branch -> union.tagged()
                        ? new TagWriter(branch.name(), Literal.of(label("{", branch.name())), writer(branch.type()))
                        : writer(branch.type()))
                .toList());
    }

    private Writer map(MapType map) {
        Writer key = writer(map.key());
        Writer value = writer(map.value());
        if (!JsonKind.isObject(map)) {
            return new MapWriter(
                    '[',
                    map.key(),
                    new EntryKey(Literal.of(label("{", "key")), key),
                    new TagWriter("value", Literal.of(label(",", "value")), value));
        }
        return new MapWriter('{', map.key(), new MemberName(key), value);
    }

    private static void enclose(int start, char open, Output out) {
        if (out.position() == start) {
            out.writeByte(open);
        } else {
            out.array()[start] = (byte) open;
        }
        out.writeByte(open + 2);
    }

    private record RecordWriter(Writer.Step fields) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = out.position();
            fields.write(row, (int) value, out);
            enclose(start, '{', out);
        }
    }

    private record FieldStep(String name, int index, Literal label, boolean optional, boolean mayBeEmpty, Writer value)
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
                NULL.write(out);
            }
        }
    }

    private record RestStep(int index, NameTable declared, Writer value) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long map = row.has(record, index) ? row.get(record, index) : 0;
            for (int i = 0; i < Row.size(map); i += 2) {
                long name = row.element(map, i);
                try {
                    if (declared.find(row, name) >= 0) {
                        throw Faults.loss("an additional property has the name of a declared one");
                    }
                    out.writeByte(',');
                    JsonOut.writeString(row, name, out);
                    out.writeByte(':');
                    value.write(row, row.element(map, i + 1), out);
                } catch (BadRecordException e) {
                    throw e.inField(Faults.show(row.string(name)));
                }
            }
        }
    }

    private record NullableWriter(Writer inner) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            if (value == 0) {
                NULL.write(out);
            } else {
                inner.write(row, row.first(value), out);
            }
        }
    }

    private record ListWriter(Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            int start = out.position();
            for (int i = 0; i < Row.size(list); i++) {
                out.writeByte(',');
                try {
                    element.write(row, row.element(list, i), out);
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
            enclose(start, '[', out);
        }
    }

    private record MapWriter(char open, Type keyType, Writer key, Writer value) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            int start = out.position();
            Set<String> keys = Row.size(map) > 2 && mayPrintAlike(keyType.kind()) ? new HashSet<>() : null;
            for (int i = 0; i < Row.size(map); i += 2) {
                out.writeByte(',');
                int at = out.position();
                key.write(row, row.element(map, i), out);
                if (keys != null && !keys.add(new String(out.array(), at, out.position() - at, UTF_8))) {
                    throw Faults.loss("two keys of the map are both "
                            + Faults.quote(ValueJson.text(Values.read(row, keyType, row.element(map, i))))
                            + " in JSON; use a format that keeps their kinds apart");
                }
                try {
                    value.write(row, row.element(map, i + 1), out);
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.show(ValueJson.text(Values.read(row, keyType, row.element(map, i)))));
                }
            }
            enclose(start, open, out);
        }

        /** A union's bytes may print as one of its strings, and every NaN prints the same. */
        private static boolean mayPrintAlike(Type.Kind kind) {
            return switch (kind) {
                case UNION, ANY, NULLABLE, RECORD, LIST, MAP, FLOAT32, FLOAT64 -> true;
                default -> false;
            };
        }
    }

    /** Writes a key as a member's name, putting quotes around one that has none. */
    private record MemberName(Writer key) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = out.position();
            key.write(row, value, out);
            if (out.array()[start] != '"') {
                int length = out.position() - start;
                byte[] bytes = out.ensure(1);
                System.arraycopy(bytes, start, bytes, start + 1, length);
                bytes[start] = '"';
                out.position(start + length + 1);
                out.writeByte('"');
            }
            out.writeByte(':');
        }
    }

    private record EntryKey(Literal label, Writer key) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            label.write(out);
            key.write(row, value, out);
        }
    }

    private record UnionWriter(List<Writer> branches) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            branches.get((int) row.first(value)).write(row, row.second(value), out);
        }
    }

    /** Writes the last member of an object, and its closing brace. */
    private record TagWriter(String name, Literal label, Writer member) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            label.write(out);
            try {
                member.write(row, value, out);
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(name));
            }
            out.writeByte('}');
        }
    }
}
