package io.wireshift.avro.internal.objects;

import io.wireshift.Limits;
import io.wireshift.SchemaException;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.ObjectSettings.Flag;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericArray;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** Objects that say what their Avro schema is: generic containers, generated classes, primitives, and maps of these. */
public final class AvroObjects implements ObjectModel {
    private static final Map<Class<?>, Schema.Type> PRIMITIVES = Map.of(
            Boolean.class, Schema.Type.BOOLEAN,
            Integer.class, Schema.Type.INT,
            Long.class, Schema.Type.LONG,
            Float.class, Schema.Type.FLOAT,
            Double.class, Schema.Type.DOUBLE,
            CharSequence.class, Schema.Type.STRING,
            byte[].class, Schema.Type.BYTES,
            ByteBuffer.class, Schema.Type.BYTES);

    private static final Map<Class<?>, Schema.Type> CONTAINERS = Map.of(
            IndexedRecord.class, Schema.Type.RECORD,
            GenericArray.class, Schema.Type.ARRAY,
            GenericEnumSymbol.class, Schema.Type.ENUM,
            GenericFixed.class, Schema.Type.FIXED,
            Map.class, Schema.Type.MAP);

    /** The classes of the objects that a reader can get, other than generated ones. */
    private static final List<Class<?>> MADE = Stream.concat(
                    PRIMITIVES.keySet().stream(),
                    Stream.of(
                            String.class,
                            Utf8.class,
                            HashMap.class,
                            GenericData.Record.class,
                            GenericData.Array.class,
                            GenericData.EnumSymbol.class,
                            GenericData.Fixed.class))
            .toList();

    private static Schema.@Nullable Type kindOf(Class<?> type, Map<Class<?>, Schema.Type> kinds) {
        for (Map.Entry<Class<?>, Schema.Type> kind : kinds.entrySet()) {
            if (kind.getKey().isAssignableFrom(type)) {
                return kind.getValue();
            }
        }
        return null;
    }

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return GenericContainer.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || kindOf(type, PRIMITIVES) != null;
    }

    @Override
    public Object typeOf(Object object) {
        if (object instanceof GenericData.Record record) {
            return record.getSchema();
        } else if (object instanceof SpecificRecordBase || object instanceof String || object instanceof Number) {
            return object.getClass();
        }
        return object instanceof GenericContainer || object instanceof Map ? schemaOf(object) : object.getClass();
    }

    @Override
    public Object contentOf(Object object) {
        // Apache Avro's own equality overlooks documentation and aliases, which a registry does not.
        return typeOf(object) instanceof Schema schema ? schema.toString() : object.getClass();
    }

    /** A map has the schema of its first value, as with Confluent. */
    private static Schema schemaOf(@Nullable Object object) {
        if (object instanceof GenericContainer container) {
            return container.getSchema();
        } else if (object instanceof Map<?, ?> map) {
            Object first = map.isEmpty() ? null : map.values().iterator().next();
            if (first instanceof Map<?, ?> && depth(map) > Limits.DEFAULT.depth()) {
                throw Faults.malformed("the map is nested too deep, or holds itself");
            }
            return Schema.createMap(schemaOf(first));
        }
        Schema.Type kind = object == null ? Schema.Type.NULL : kindOf(object.getClass(), PRIMITIVES);
        if (kind == null) {
            throw Shape.mismatch("a map of Avro objects or primitives", object);
        }
        return Schema.create(kind);
    }

    private static int depth(Object object) {
        int depth = 0;
        for (Object at = object;
                depth <= Limits.DEFAULT.depth() && at instanceof Map<?, ?> map && !map.isEmpty();
                at = map.values().iterator().next()) {
            depth++;
        }
        return depth;
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        if (object instanceof SpecificRecordBase) {
            return generated(object.getClass(), settings);
        }
        Schema avro = schemaOf(object);
        return new AvroBinding(
                AvroBinding.schemaOf(avro, settings.has(Flag.AVRO_REMOVE_JAVA_PROPERTIES)), (context, reading) -> {
                    Shape shape = root(avro, Style.generic(settings), context, reading);
                    return reading ? shape : new Unwrapping(shape);
                });
    }

    @Override
    public Binding bindClass(Class<?> type, io.wireshift.Schema schema, ObjectSettings settings) {
        if (!Generated.is(type) && MADE.stream().noneMatch(type::isAssignableFrom)) {
            throw new SchemaException("records cannot be read as a " + type.getName()
                    + "; name a generated class, or one of Avro's generic ones such as GenericRecord");
        }
        Schema.Type primitive = kindOf(type, PRIMITIVES);
        if (primitive != null) {
            Schema avro = Schema.create(primitive);
            return new AvroBinding(
                    AvroBinding.schemaOf(avro, false),
                    (context, reading) -> type == Utf8.class || type == ByteBuffer.class
                            ? new Trees(context, reading).root(avro, Style.generic(settings))
                            : root(avro, Style.generic(settings), context, reading));
        } else if (Generated.is(type)) {
            return generated(type, settings);
        }
        io.wireshift.Schema derived = schema.derive(AvroBinding.AVRO);
        Schema avro = AvroBinding.avroOf(derived);
        Schema.Type kind = kindOf(type, CONTAINERS);
        if (kind != null && kind != avro.getType() && !avro.isUnion()) {
            throw new SchemaException("a " + type.getName() + " cannot hold the records of " + schema.name()
                    + ", whose type is " + avro.getType().getName() + "; name another class, or none");
        }
        return bind(derived, avro, Style.generic(settings));
    }

    @Override
    public @Nullable Binding bindDefault(io.wireshift.Schema schema, ObjectSettings settings) {
        if (!schema.language().equals(AvroBinding.AVRO)) {
            return null;
        }
        Schema written = AvroBinding.avroOf(schema);
        if (settings.has(Flag.SCHEMA_REFLECTION)
                && !Types.named(schema.parsed().declared()).isEmpty()) {
            throw new SchemaException("with schema.reflection, a fetched schema such as " + schema.name()
                    + " may not choose the class to make; name the class in wireshift.reader.class");
        } else if (!settings.has(Flag.SPECIFIC_AVRO_READER)) {
            return bind(schema, written, Style.generic(settings));
        }
        Schema avro = Generated.readerSchema(written, settings.loader());
        return bind(AvroBinding.schemaOf(avro, false), avro, new Generated(settings.loader(), Style.generic(settings)));
    }

    private static Binding generated(Class<?> type, ObjectSettings settings) {
        Schema avro = Generated.schemaOf(type);
        return bind(
                AvroBinding.schemaOf(avro, settings.has(Flag.AVRO_REMOVE_JAVA_PROPERTIES)),
                avro,
                new Generated(type, Style.generic(settings)));
    }

    private static Binding bind(io.wireshift.Schema schema, Schema avro, Style style) {
        return new AvroBinding(schema, (context, reading) -> root(avro, style, context, reading));
    }

    /** A whole record that is a string or bytes is given as a {@code String} or a {@code byte[]}. */
    private static Shape root(Schema avro, Style style, Binding.Context context, boolean reading) {
        if (avro.getType() == Schema.Type.BYTES) {
            return Slices.BYTES;
        }
        return avro.getType() == Schema.Type.STRING && style.conversion(avro) == null
                ? Leaves.STRING
                : new Trees(context, reading).root(avro, style);
    }

    /** Takes the value out of a container such as Confluent's {@code NonRecordContainer}, which only adds a schema. */
    private record Unwrapping(Shape inner) implements Shape {
        @Override
        public boolean takes(Object object) {
            return inner.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return inner.put(object == null || object instanceof GenericData.Record ? object : content(object), row);
        }

        private static @Nullable Object content(Object object) {
            if (!(object instanceof GenericContainer) || kindOf(object.getClass(), CONTAINERS) != null) {
                return object;
            }
            try {
                return Handles.get(Handles.getter(object.getClass().getMethod("getValue")), object);
            } catch (NoSuchMethodException e) {
                throw Shape.mismatch("one of Avro's containers, or one that has getValue()", object);
            }
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return inner.get(row, value);
        }
    }
}
