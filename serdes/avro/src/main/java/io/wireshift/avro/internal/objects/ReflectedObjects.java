package io.wireshift.avro.internal.objects;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.ObjectSettings.Flag;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.reflect.ReflectData;

/** Any class under {@code schema.reflection}, with the schema that Apache Avro's reflection gives it. */
public final class ReflectedObjects implements ObjectModel {
    /** After the models that know their classes, and before that of plain classes. */
    private static final int RANK = 50;

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return settings.has(Flag.SCHEMA_REFLECTION);
    }

    @Override
    public int rank() {
        return RANK;
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        return bind(object instanceof Enum<?> constant ? constant.getDeclaringClass() : object.getClass(), settings);
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return bind(type, settings);
    }

    private static Binding bind(Class<?> type, ObjectSettings settings) {
        boolean allowNull = settings.has(Flag.AVRO_REFLECTION_ALLOW_NULL);
        ReflectData data = settings.has(Flag.AVRO_USE_LOGICAL_TYPE_CONVERTERS)
                ? Logical.withConversions(allowNull ? new ReflectData.AllowNull() : new ReflectData())
                : allowNull ? ReflectData.AllowNull.get() : ReflectData.get();
        try {
            org.apache.avro.Schema avro = data.getSchema(type);
            Style style = Reflected.of(type, data);
            return new AvroBinding(
                    AvroBinding.schemaOf(avro, false),
                    (context, reading) -> new Trees(context, reading).root(avro, style));
        } catch (AvroRuntimeException e) {
            throw new SchemaException(
                    "Avro's reflection gives " + type.getName() + " no schema: " + e.getMessage()
                            + "; change the class, or turn schema.reflection off to send it as a plain class",
                    e);
        }
    }
}
