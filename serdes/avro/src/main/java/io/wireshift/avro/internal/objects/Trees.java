package io.wireshift.avro.internal.objects;

import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.shapes.Alternatives;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** Builds a tree of shapes by walking the objects' own schema beside the model's type for it. */
final class Trees {
    private final Binding.Context context;
    private final boolean reading;
    private final Map<List<Object>, Shape.Pending> records = new HashMap<>();

    Trees(Binding.Context context, boolean reading) {
        this.context = context;
        this.reading = reading;
    }

    Shape root(Schema schema, Style style) {
        // The context's places are those of the source, so a reader's objects have none; nor do they lose anything.
        return shape(schema, context.type(), style, reading ? context.place().exact() : context.place());
    }

    private Shape shape(Schema schema, Type type, Style style, Place place) {
        if (type instanceof NullableType nullable) {
            return style.nullable(shape(schema, nullable.inner(), style, place));
        } else if (schema.isUnion()) {
            return union(schema, type, style, place);
        }
        Shape raw = switch (schema.getType()) {
            case RECORD -> record(schema, (RecordType) type, style, place);
            case ARRAY ->
                style.array(
                        schema,
                        shape(schema.getElementType(), ((ListType) type).element(), style.content(), place.element()));
            case MAP ->
                style.map(
                        schema,
                        shape(schema.getValueType(), ((MapType) type).value(), style.content(), place.element()));
            default -> style.leaf(schema);
        };
        return Logical.shape(schema, type, raw, style.conversion(schema), place);
    }

    /** Returns the shape of a union's values other than null. */
    private Shape union(Schema schema, Type type, Style style, Place place) {
        List<Schema> others = schema.getTypes().stream()
                .filter(branch -> branch.getType() != Schema.Type.NULL)
                .toList();
        if (!(type instanceof UnionType union)) {
            return others.isEmpty() ? Primitives.NULL : shape(others.get(0), type, style.branch(others.get(0)), place);
        }
        return Alternatives.union(
                IntStream.range(0, others.size())
                        .mapToObj(i -> shape(
                                others.get(i), union.branches().get(i).type(), style.branch(others.get(i)), place))
                        .toList(),
                "an object for one of "
                        + others.stream().map(Schema::getFullName).toList());
    }

    private Shape record(Schema schema, RecordType type, Style style, Place outer) {
        Place place = outer.enter(type);
        Shape.Pending pending = new Shape.Pending();
        Shape.Pending known = records.putIfAbsent(List.of(type, place), pending);
        if (known != null) {
            return known.shortest();
        }
        Style.Body body = style.record(schema, reading);
        List<Records.Member> members = new ArrayList<>();
        for (Schema.Field declared : schema.getFields()) {
            Field field = type.fields().get(declared.pos());
            Style.Part part = body.parts().apply(declared);
            members.add(new Records.Member(
                    field,
                    part.access(),
                    shape(declared.schema(), field.slotType(), part.style(), place.field(field.name()))));
        }
        return pending.resolve(Records.of(body.holder(), members, context.steps()));
    }
}
