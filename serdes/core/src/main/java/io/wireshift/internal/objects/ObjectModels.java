package io.wireshift.internal.objects;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.objects.plain.MapBinding;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The object models on the class path. */
public final class ObjectModels {
    private static final List<ObjectModel> MODELS = Stream.concat(
                    Stream.of(new ValueModel()),
                    ServiceLoader.load(ObjectModel.class, ObjectModels.class.getClassLoader()).stream()
                            .map(ServiceLoader.Provider::get))
            .sorted(Comparator.comparingInt(ObjectModel::rank))
            .toList();

    private ObjectModels() {}

    /** Returns the model of a class, or throws {@link SchemaException}. */
    public static ObjectModel of(Class<?> type, ObjectSettings settings) {
        return MODELS.stream()
                .filter(model -> model.accepts(type, settings))
                .findFirst()
                .orElseThrow(() -> new SchemaException("no format on the class path takes objects of " + type.getName()
                        + "; add wireshift-avro, wireshift-protobuf or wireshift-json"));
    }

    /** Binds the class that a reader names. */
    public static Binding bindReader(Class<?> type, Schema schema, ObjectSettings settings) {
        return MapBinding.gives(type)
                ? new MapBinding(schema)
                : of(type, settings).bindClass(type, schema, settings);
    }

    /** Binds what a reader gets who names no class: its language's usual object, or else a {@link Value}. */
    public static Binding bindDefault(Schema schema, ObjectSettings settings) {
        for (ObjectModel model : MODELS) {
            Binding binding = model.bindDefault(schema, settings);
            if (binding != null) {
                return binding;
            }
        }
        return of(Value.class, settings).bindClass(Value.class, schema, settings);
    }
}
