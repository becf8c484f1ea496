package io.wireshift.parquet.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Lays a type of the model out in columns. A reader relies on this to match a file with the schema in its footer. */
final class OwnColumns {
    private static final int MOST_COLUMNS = 100_000;
    private static final String WRAPPED = "value";

    /** A whole record's columns. Its shredding neither starts nor ends the message. */
    record Message(MessageType columns, Shredding shredding, Assembly assembly) {}

    /** A column or a group, for a value that is not null. */
    private record Node(org.apache.parquet.schema.Type column, Shredding shredding, Assembly assembly) {
        void writeAs(int index, Row row, long value, RecordConsumer out) {
            out.startField(column.getName(), index);
            shredding.write(row, value, out);
            out.endField(column.getName(), index);
        }

        /** Writes a value of the type that this node was {@linkplain #slot made the slot of}. */
        void writeSlot(int index, Type type, Row row, long value, RecordConsumer out) {
            if (!mayBeNull(type)) {
                writeAs(index, row, value, out);
            } else if (value != 0) {
                writeAs(index, row, row.first(value), out);
            }
        }
    }

    /** The parts of a group, and what writes and reads them together. */
    private record Body(List<Node> parts, Shredding shredding, Assembly assembly) {
        List<org.apache.parquet.schema.Type> columns() {
            return parts.stream().map(Node::column).toList();
        }

        Node group(String name, Repetition repetition, @Nullable LogicalTypeAnnotation logical) {
            GroupType group = org.apache.parquet.schema.Types.buildGroup(repetition)
                    .as(logical)
                    .addFields(columns().toArray(org.apache.parquet.schema.Type[]::new))
                    .named(name);
            return new Node(
                    group,
                    (row, value, out) -> {
                        out.startGroup();
                        shredding.write(row, value, out);
                        out.endGroup();
                    },
                    assembly);
        }
    }

    private final Set<RecordType> open = new HashSet<>();
    private int columns;

    private OwnColumns() {}

    /** Returns the columns of what a schema means, or throws {@link SchemaException}. */
    static Message of(Type root) {
        OwnColumns layout = new OwnColumns();
        Body body = root.logical() instanceof RecordType record ? layout.record(record) : layout.wrapper(WRAPPED, root);
        String name = root.logical() instanceof RecordType record
                ? record.declaration().simpleName()
                : "Record";
        return new Message(new MessageType(name, body.columns()), body.shredding(), body.assembly());
    }

    private static boolean mayBeNull(Type type) {
        return type.logical().kind() == Type.Kind.NULLABLE || type.logical().kind() == Type.Kind.NULL;
    }

    /** Returns the node of a value that is always there, though it may be null. */
    private Node slot(String name, Type type) {
        return type.logical() instanceof NullableType nullable
                ? node(name, nullable.inner(), Repetition.OPTIONAL)
                : node(name, type, mayBeNull(type) ? Repetition.OPTIONAL : Repetition.REQUIRED);
    }

    /** Returns the node of a value that may be left out. If it may also be null, a group keeps the two apart. */
    private Node optional(String name, Type type) {
        return mayBeNull(type)
                ? wrapper(WRAPPED, type).group(name, Repetition.OPTIONAL, null)
                : node(name, type, Repetition.OPTIONAL);
    }

    private Node node(String name, Type carried, Repetition repetition) {
        Type type = carried.logical();
        if (type instanceof RecordType record) {
            return record(record).group(name, repetition, null);
        } else if (type instanceof UnionType union) {
            return union(union).group(name, repetition, null);
        } else if (type instanceof ListType list) {
            return list(list).group(name, repetition, LogicalTypeAnnotation.listType());
        } else if (type instanceof MapType map) {
            return map(map).group(name, repetition, mayBeNull(map.key()) ? null : LogicalTypeAnnotation.mapType());
        } else if (++columns > MOST_COLUMNS) {
            throw new SchemaException(
                    "the schema takes more than " + MOST_COLUMNS + " columns in Parquet; use avro-container");
        }
        Leaves.Leaf leaf = Leaves.of(carried);
        PrimitiveType column = leaf.column(name, repetition);
        return new Node(column, leaf.shredding(), LeafAssembly.of(type, column));
    }

    private Body wrapper(String name, Type type) {
        Node part = slot(name, type);
        return new Body(
                List.of(part),
                (row, value, out) -> part.writeSlot(0, type, row, value, out),
                Assembly.wrapper(type.logical(), part.assembly()));
    }

    private Body record(RecordType record) {
        if (!open.add(record)) {
            throw new SchemaException(
                    record.declaration().fullName() + " holds itself, and Parquet has no recursive types;"
                            + " use avro-container, or give a target schema without the recursion");
        }
        List<Field> fields = record.fields();
        List<Node> parts = new ArrayList<>();
        for (Field field : fields) {
            parts.add(field.mayBeEmpty() ? optional(field.name(), field.slotType()) : slot(field.name(), field.type()));
        }
        if (parts.isEmpty()) {
            // A group cannot be empty.
            parts.add(slot("_", SimpleType.NULL));
        }
        open.remove(record);
        Shredding shredding = (row, value, out) -> {
            for (int i = 0; i < fields.size(); i++) {
                if (!fields.get(i).mayBeEmpty()) {
                    parts.get(i).writeSlot(i, fields.get(i).type(), row, row.get((int) value, i), out);
                } else if (row.has((int) value, i)) {
                    parts.get(i).writeAs(i, row, row.get((int) value, i), out);
                }
            }
        };
        return new Body(
                parts,
                shredding,
                Assembly.record(record, parts.stream().map(Node::assembly).toList()));
    }

    private Body union(UnionType union) {
        Set<String> names = new HashSet<>();
        List<Node> parts = new ArrayList<>();
        for (UnionType.Branch branch : union.branches()) {
            String name = branch.name().substring(branch.name().lastIndexOf('.') + 1);
            while (name.isEmpty() || !names.add(name)) {
                name += "_" + parts.size();
            }
            parts.add(optional(name, branch.type()));
        }
        return new Body(
                parts,
                (row, value, out) ->
                        parts.get((int) row.first(value)).writeAs((int) row.first(value), row, row.second(value), out),
                Assembly.union(parts.stream().map(Node::assembly).toList()));
    }

    private Body list(ListType list) {
        Node element = wrapper("element", list.element()).group("list", Repetition.REPEATED, null);
        return new Body(List.of(element), repeat(element, 1), Assembly.list(element.assembly()));
    }

    private Body map(MapType map) {
        Node key = slot("key", map.key());
        Node value = slot(WRAPPED, map.value());
        Assembly whole =
                Assembly.map(Types.plain(map.key()), key.assembly(), map.value().logical(), value.assembly());
        Shredding both = (row, pair, out) -> {
            key.writeSlot(0, map.key(), row, row.first(pair), out);
            value.writeSlot(1, map.value(), row, row.second(pair), out);
        };
        Node entry = new Body(List.of(key, value), both, whole).group("key_value", Repetition.REPEATED, null);
        return new Body(List.of(entry), repeat(entry, 2), whole);
    }

    /** Writes a list's elements one at a time, or a map's in pairs. */
    private static Shredding repeat(Node part, int stride) {
        return (row, list, out) -> {
            if (Row.size(list) > 0) {
                out.startField(part.column().getName(), 0);
                for (int i = 0; i < Row.size(list); i += stride) {
                    long first = row.element(list, i);
                    part.shredding().write(row, stride == 1 ? first : row.pair(first, row.element(list, i + 1)), out);
                }
                out.endField(part.column().getName(), 0);
            }
        };
    }
}
