package io.wireshift.internal.objects;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link Value}, which holds a record of any schema and remembers that schema. */
final class ValueModel implements ObjectModel {
    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return type == Value.class;
    }

    @Override
    public int rank() {
        return Integer.MIN_VALUE;
    }

    @Override
    public Object typeOf(Object object) {
        Schema schema = ((Value) object).schema();
        return schema == null ? Value.class : schema;
    }

    @Override
    public Object contentOf(Object object) {
        Schema schema = ((Value) object).schema();
        return schema == null
                ? Value.class
                : List.of(schema.fingerprint(), schema.parsed().text().contentKey());
    }

    @Override
    public @Nullable Binding bindObject(Object object, ObjectSettings settings) {
        Schema schema = ((Value) object).schema();
        return schema == null ? null : bindClass(Value.class, schema, settings);
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return new Bound(schema, schema.type(), Plugins.usualFormat(schema.language()));
    }

    private record Bound(@Override Schema schema, Type type, Format own) implements Binding.Tree, Untied {
        @Override
        public Binding.Tree holding(Type wider) {
            return new Bound(schema, wider, own);
        }

        @Override
        public String format() {
            return own.name();
        }

        @Override
        public boolean keepsUnknownFields() {
            return own.unknownFields() == Format.UnknownFields.KEPT;
        }

        @Override
        public ToRow toRow(Context context) {
            return (object, row) -> Values.write(row, type, (Value) requireNonNull(object));
        }

        @Override
        public FromRow fromRow(Context context) {
            return (row, value) -> Values.read(row, type, value).withSchema(schema);
        }
    }
}
