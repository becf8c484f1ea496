package io.wireshift.avro.internal.objects;

import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.row.Faults;
import java.lang.reflect.Modifier;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.AvroGenerated;
import org.jspecify.annotations.Nullable;

/** A class of record whose fields are reached by position. Knowing the class lets the JIT call its methods directly. */
record Indexed(Class<? extends IndexedRecord> type, Schema schema, Supplier<Object> maker) implements Records.Holder {
    @Override
    public boolean takes(Object object) {
        return object instanceof IndexedRecord record
                && record.getSchema().getFullName().equals(schema.getFullName());
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only a short cut.
    public Object open(@Nullable Object object) {
        // A subclass of a generated class may answer from elsewhere than the fields.
        return object != null
                        && (object.getClass() == type || (type == GenericData.Record.class && type.isInstance(object)))
                        && type.cast(object).getSchema() == schema
                ? object
                : byName(object);
    }

    /** A nested record may have been built with another version of its schema, in which the positions differ. */
    private Object byName(@Nullable Object object) {
        if (!(object instanceof IndexedRecord record)) {
            throw Shape.mismatch("a record " + schema.getFullName(), object);
        }
        Schema own = record.getSchema();
        IndexedRecord copy = type.cast(start());
        for (Schema.Field field : own.getFields()) {
            if (schema.getField(field.name()) == null && record.get(field.pos()) != null) {
                throw Faults.loss("the record has this field, but the schema around it does not")
                        .inField(field.name());
            }
        }
        for (Schema.Field field : schema.getFields()) {
            Schema.Field same = own.getField(field.name());
            try {
                copy.put(field.pos(), same == null ? null : record.get(same.pos()));
            } catch (RuntimeException e) {
                throw Shape.thrown("copying into a " + type.getName(), e).inField(field.name());
            }
        }
        return copy;
    }

    @Override
    public Object start() {
        return maker.get();
    }

    Records.Access access(Schema.Field field) {
        java.lang.reflect.Field own =
                type.isAnnotationPresent(AvroGenerated.class) ? generatedField(field.name()) : null;
        return own == null ? new Position(type, field.pos()) : new Direct(Handles.getter(own), Handles.setter(own));
    }

    /**
     * Generated {@code get} and {@code put} are too long to inline, so they box each number. They do no more than reach the
     * field, except that {@code put} turns any text into a {@code String}.
     */
    private java.lang.reflect.@Nullable Field generatedField(String name) {
        try {
            java.lang.reflect.Field field = type.getDeclaredField(name);
            boolean plain = (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0;
            return plain && field.getType() != String.class && field.trySetAccessible() ? field : null;
        } catch (NoSuchFieldException e) {
            return null;
        }
    }

    private record Position(Class<? extends IndexedRecord> type, int position) implements Records.Access {
        @Override
        public @Nullable Object get(Object source) {
            return type.cast(source).get(position);
        }

        @Override
        public void set(Object target, @Nullable Object value) {
            type.cast(target).put(position, value);
        }
    }
}
