package io.wireshift.avro.internal.objects;

import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.shapes.Alternatives;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import java.util.function.Function;
import org.apache.avro.Conversion;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.jspecify.annotations.Nullable;

/** Which Java classes stand for a schema at one place. The default methods give those of generic data. */
interface Style {
    /** Returns the style of generic data. Without the setting, it has the conversions that the user gave Apache Avro. */
    static Style generic(ObjectSettings settings) {
        GenericData data = settings.has(ObjectSettings.Flag.AVRO_USE_LOGICAL_TYPE_CONVERTERS)
                ? Logical.withConversions(new GenericData())
                : GenericData.get();
        return schema -> data.getConversionFor(schema.getLogicalType());
    }

    /** Returns the conversion of a logical type, or null if its objects are those of the underlying type. */
    @Nullable
    Conversion<?> conversion(Schema schema);

    /** Returns the shape of a type that has no parts, before any conversion. */
    default Shape leaf(Schema schema) {
        return Leaves.generic(schema);
    }

    /** Returns the style of a union's branch. */
    default Style branch(Schema branch) {
        return this;
    }

    /** Returns the style of an array's elements or a map's values. */
    default Style content() {
        return this;
    }

    default Shape nullable(Shape present) {
        return Alternatives.nullable(present);
    }

    default Shape array(Schema schema, Shape element) {
        return Groups.collection(element, size -> new GenericData.Array<>(size, schema));
    }

    default Shape map(Schema schema, Shape value) {
        return Groups.map(Leaves.text(schema), value, Leaves::newMap);
    }

    default Body record(Schema schema, boolean reading) {
        Indexed holder = new Indexed(GenericData.Record.class, schema, () -> new GenericData.Record(schema));
        return new Body(holder, field -> new Part(holder.access(field), this));
    }

    /** A record's class, and its parts. */
    record Body(Records.Holder holder, Function<Schema.Field, Part> parts) {}

    /** How a field is reached, and the style of its value. */
    record Part(Records.Access access, Style style) {}
}
