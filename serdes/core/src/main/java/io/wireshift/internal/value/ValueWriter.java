package io.wireshift.internal.value;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.plan.Affinity;
import io.wireshift.internal.plan.Choices;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Value} into the row. */
final class ValueWriter {
    private final Row row;
    private int depth;

    ValueWriter(Row row) {
        this.row = row;
    }

    long write(Type type, Value value) {
        return switch (type.kind()) {
            case ANY -> row.addObject(value);
            case CARRIED -> ((Carried) type).lower().apply(row, write(type.logical(), value));
            case NULLABLE -> value.kind() == Value.Kind.NULL ? 0 : row.box(write(((NullableType) type).inner(), value));
            case ENUM -> symbol((EnumType) type, value);
            case UNION -> union((UnionType) type, value);
            case LIST ->
                list((ListType) type, expect(Value.Kind.LIST, type, value).elements());
            case MAP -> map((MapType) type, value);
            case RECORD ->
                record((RecordType) type, expect(Value.Kind.MAP, type, value).entries());
            default -> ScalarValues.write(row, type, value);
        };
    }

    static BadRecordException mismatch(Type type, Value value) {
        return Faults.malformed("expected " + type + " but found "
                + switch (value.kind()) {
                    case MAP -> "an object";
                    case LIST -> "a list";
                    default -> Faults.show(value.toString());
                });
    }

    private static Value expect(Value.Kind kind, Type type, Value value) {
        if (value.kind() != kind) {
            throw mismatch(type, value);
        }
        return value;
    }

    private long symbol(EnumType type, Value value) {
        if (value.kind() == Value.Kind.NUMBER && type.open()) {
            return write(IntegerType.INT32, value);
        }
        EnumType.Symbol symbol =
                type.symbol(expect(Value.Kind.STRING, type, value).as(String.class));
        if (symbol == null) {
            throw mismatch(type, value);
        }
        return symbol.number();
    }

    /** Takes the first branch that holds the value, trying the one it came from first, and then those of its own kind. */
    private long union(UnionType type, Value value) {
        List<UnionType.Branch> branches = type.branches();
        InBranch origin = value.as(InBranch.class);
        List<Integer> order = IntStream.range(0, branches.size())
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer i) -> !origin.isOf(branches.get(i).type()))
                        .thenComparing(i -> !isNatural(branches.get(i).type().logical(), value)))
                .toList();
        int depthBefore = depth;
        for (int i : order) {
            UnionType.Branch branch = branches.get(i);
            if (type.tagged()) {
                Value chosen = expect(Value.Kind.MAP, type, value).get(branch.name());
                if (chosen != null && value.entries().size() == 1) {
                    return row.pair(i, write(branch.type(), chosen));
                }
                continue;
            }
            try {
                row.countValue();
                return row.pair(i, write(branch.type(), value));
            } catch (BadRecordException e) {
                if (e.kind() == BadRecordException.Kind.LIMIT) {
                    throw e;
                }
                depth = depthBefore;
            }
        }
        throw mismatch(type, value);
    }

    /** A record that was read knows its type, and so its branch among records of one shape. */
    private static boolean isNatural(Type branch, Value value) {
        return (value.kind() == Value.Kind.MAP && value.entries() instanceof RecordFields fields)
                ? fields.isOf(branch)
                : ScalarValues.isNatural(branch, value);
    }

    private long list(ListType type, List<Value> elements) {
        long list = row.newList(elements.size());
        for (int i = 0; i < elements.size(); i++) {
            try {
                row.setElement(list, i, write(type.element(), elements.get(i)));
            } catch (BadRecordException e) {
                throw e.inElement(i);
            }
        }
        return list;
    }

    private long map(MapType type, Value value) {
        long map = 0;
        for (Map.Entry<Value, Value> entry : entries(type, value).entrySet()) {
            try {
                map = row.append(map, key(type.key(), entry.getKey()));
                map = row.append(map, write(type.value(), entry.getValue()));
            } catch (BadRecordException e) {
                throw e.inElement(Faults.show(entry.getKey().toString()));
            }
        }
        return map;
    }

    /** In JSON a map whose keys have no text is a list of keys and values. */
    private static Map<Value, Value> entries(MapType type, Value value) {
        if (value.kind() != Value.Kind.LIST || type.key().logical() == SimpleType.STRING) {
            return expect(Value.Kind.MAP, type, value).entries();
        }
        Map<Value, Value> entries = new LinkedHashMap<>();
        for (Value entry : value.elements()) {
            Value key = expect(Value.Kind.MAP, type, entry).get("key");
            Value member = entry.get("value");
            if (key == null || member == null || entry.entries().size() != 2) {
                throw mismatch(type, value);
            }
            entries.put(key, member);
        }
        return entries;
    }

    /** In JSON a key that is no string stands as its JSON text. */
    private long key(Type type, Value key) {
        Type.Kind kind = type.logical().kind();
        boolean text =
                kind == Type.Kind.STRING || kind == Type.Kind.ENUM || kind == Type.Kind.ANY || ScalarText.covers(kind);
        if (text || key.kind() != Value.Kind.STRING) {
            return write(type, key);
        }
        Value parsed = ValueJson.parse(key.as(String.class));
        if (!parsed.toString().equals(key.as(String.class))) {
            throw mismatch(type, key);
        }
        return write(type, parsed);
    }

    private long record(RecordType type, Map<Value, Value> members) {
        if (++depth > row.limits().depth()) {
            throw Faults.limit("the record is nested more than " + row.limits().depth() + " deep", "depth");
        }
        List<Field> fields = type.fields();
        Map<Value, Value> left = new LinkedHashMap<>(members);
        List<@Nullable Value> given = new ArrayList<>();
        fields.forEach(field -> given.add(field.isRest() ? null : left.remove(Value.of(field.name()))));
        if (!left.isEmpty() && fields.stream().noneMatch(Field::isRest)) {
            throw Faults.loss(type + " has no such field")
                    .inField(Faults.show(ValueJson.text(left.keySet().iterator().next())));
        }
        int record = row.newRecord(Layout.of(fields.size(), i -> false));
        for (int i = 0; i < fields.size(); i++) {
            try {
                field(record, i, fields.get(i), fields.get(i).isRest() ? Value.of(left) : given.get(i));
            } catch (BadRecordException e) {
                throw e.inField(fields.get(i).name());
            }
        }
        if (members instanceof RecordFields read) {
            read.writeUnknown(row, type, record);
        }
        Choices.groups(type)
                .forEach((name, group) -> Choices.check(type, name, group).apply(row, record, record));
        depth--;
        return record;
    }

    private void field(int record, int index, Field field, @Nullable Value given) {
        boolean optional = field.presence() == Field.Presence.OPTIONAL;
        Value value = given != null
                ? given
                : field.writeDefault() != null
                        ? field.writeDefault()
                        : optional
                                ? null
                                : field.presence() == Field.Presence.IMPLICIT
                                        ? Values.zero(field.type())
                                        : field.defaultValue();
        if (value == null) {
            if (!field.mayBeEmpty()) {
                throw Faults.malformed("the field is required, but missing");
            }
        } else if (value.kind() != Value.Kind.NULL
                || !field.mayBeEmpty()
                || (optional && Affinity.holdsNull(field.type()))) {
            row.put(record, index, write(field.slotType(), value));
        }
    }
}
