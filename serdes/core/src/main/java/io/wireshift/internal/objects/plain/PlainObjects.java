package io.wireshift.internal.objects.plain;

import io.wireshift.Schema;
import io.wireshift.internal.derive.ModelSchema;
import io.wireshift.internal.engine.Interpreter;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Any class that no other model takes. Its schema is in no format's language, so each format derives its own from it. */
public final class PlainObjects implements ObjectModel {
    /** Of Confluent's serializers, only that of JSON Schema takes such a class. */
    private static final String USUAL_FORMAT = "json";

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return true;
    }

    @Override
    public int rank() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        return bind(object instanceof Enum<?> constant ? constant.getDeclaringClass() : object.getClass(), false);
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return bind(type, true);
    }

    private static Binding bind(Class<?> type, boolean reading) {
        ClassMapper mapper = new ClassMapper(new Interpreter(), reading);
        Type root = mapper.root(type).type();
        if (reading) {
            mapper.requireReadable();
        }
        String name = root instanceof NamedType named
                ? named.declaration().fullName()
                : type.getSimpleName().replace("[]", "Array");
        return new Plain(type, reading, Schema.of(new ModelSchema("java", name, root, Map.of())));
    }

    private record Plain(
            Class<?> type, boolean reading, @Override Schema schema) implements Binding.Tree {
        @Override
        public @Nullable String format() {
            return Plugins.formats().stream().anyMatch(format -> format.name().equals(USUAL_FORMAT))
                    ? USUAL_FORMAT
                    : null;
        }

        @Override
        public boolean isPlain() {
            return true;
        }

        @Override
        public ToRow toRow(Binding.Context context) {
            return new ClassMapper(context.steps(), reading).root(type).shape();
        }

        @Override
        public FromRow fromRow(Binding.Context context) {
            ClassMapper mapper = new ClassMapper(context.steps(), reading);
            Shape shape = mapper.root(type).shape();
            mapper.requireReadable();
            return shape;
        }
    }
}
