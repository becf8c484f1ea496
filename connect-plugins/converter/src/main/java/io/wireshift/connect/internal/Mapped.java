package io.wireshift.connect.internal;

import io.wireshift.Value;
import io.wireshift.internal.objects.shapes.Alternatives;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** What a Connect schema means, and how its values lie in the row. */
record Mapped(Type type, Shape shape) {
    Mapped nullable() {
        return NullableType.holdsNull(type) ? this : new Mapped(new NullableType(type), Alternatives.nullable(shape));
    }

    Value toValue(Object object) {
        Row row = new Row();
        return Values.read(row, type, shape.put(object, row));
    }

    @Nullable
    Object fromValue(Value value) {
        Row row = new Row();
        return shape.get(row, Values.write(row, type, value));
    }
}
