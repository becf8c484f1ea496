package io.wireshift.connect.internal;

import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Struct;
import org.jspecify.annotations.Nullable;

/** The shapes of Connect's structs. */
final class Structs {
    private static final StructValues VALUES = StructValues.in("values");

    private Structs() {}

    /** Makes and opens the structs of one schema. */
    static final class Holder implements Records.Holder {
        private final Schema schema;

        /** A connector may have many equal instances of a schema. Threads race for this harmlessly. */
        private Schema lastSeen;

        Holder(Schema schema) {
            this.schema = schema;
            this.lastSeen = schema;
        }

        @Override
        public boolean takes(Object object) {
            return object instanceof Struct;
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public Object open(@Nullable Object object) {
            if (!(object instanceof Struct struct)) {
                throw Shape.mismatch("a Struct", object);
            }
            if (struct.schema() != lastSeen) {
                if (!names(struct.schema()).equals(names(schema))) {
                    throw Faults.malformed("expected a Struct of the fields "
                            + Faults.show(names(schema).toString()) + " but found one of "
                            + Faults.show(names(struct.schema()).toString()));
                }
                lastSeen = struct.schema();
            }
            return struct;
        }

        private static List<String> names(Schema schema) {
            return schema.fields().stream().map(Field::name).toList();
        }

        @Override
        public Object start() {
            return new Struct(schema);
        }
    }

    /** One field. {@code fallback} is what a null is written as. */
    record Slot(int index, @Nullable Object fallback) implements Records.Access {
        @Override
        public @Nullable Object get(Object struct) {
            Object value = VALUES.get(struct, index);
            return value != null ? value : fallback;
        }

        @Override
        public void set(Object struct, @Nullable Object value) {
            VALUES.set(struct, index, value);
        }
    }

    /** One field of the struct that stands for a oneof. */
    record InOneof(int outer, Holder oneof, int index) implements Records.Access {
        @Override
        public @Nullable Object get(Object struct) {
            Object group = VALUES.get(struct, outer);
            return group != null && chosen(oneof.open(group)) == index ? VALUES.get(group, index) : null;
        }

        @Override
        public void set(Object struct, @Nullable Object value) {
            if (value != null) {
                Object group = oneof.start();
                VALUES.set(group, index, value);
                VALUES.set(struct, outer, group);
            }
        }
    }

    /** Returns the index of the one field that is set, or -1. */
    private static int chosen(Object struct) {
        int count = ((Struct) struct).schema().fields().size();
        int chosen = -1;
        for (int i = 0; i < count; i++) {
            if (VALUES.get(struct, i) != null) {
                if (chosen >= 0) {
                    throw Faults.malformed("expected one field of a union to be set, but found several");
                }
                chosen = i;
            }
        }
        return chosen;
    }

    /** A struct of which one field is set. */
    record Union(Holder holder, List<Shape> branches) implements Shape {
        @Override
        public boolean takes(Object object) {
            return holder.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            Object struct = holder.open(object);
            int branch = chosen(struct);
            if (branch < 0) {
                throw Faults.malformed("expected one field of a union to be set, but found none");
            }
            return row.pair(branch, branches.get(branch).put(VALUES.get(struct, branch), row));
        }

        @Override
        public Object get(Row row, long pair) {
            int branch = (int) row.first(pair);
            Object struct = holder.start();
            VALUES.set(struct, branch, branches.get(branch).get(row, row.second(pair)));
            return struct;
        }
    }

    /** The struct of no fields that stands for null as a value. */
    record Nothing(Holder holder) implements Shape {
        @Override
        public boolean takes(Object object) {
            return holder.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return 0;
        }

        @Override
        public Object get(Row row, long value) {
            return holder.start();
        }
    }

    /** A scalar, as the one field of a message. */
    record Wrapper() implements Records.Holder, Records.Access {
        @Override
        public boolean takes(Object object) {
            return true;
        }

        @Override
        public Object open(@Nullable Object object) {
            return Objects.requireNonNull(object);
        }

        @Override
        public Object start() {
            return new Object[1];
        }

        @Override
        public Object finish(Object cell) {
            return ((Object[]) cell)[0];
        }

        @Override
        public Object get(Object scalar) {
            return scalar;
        }

        @Override
        public void set(Object cell, @Nullable Object value) {
            ((Object[]) cell)[0] = value;
        }
    }
}
