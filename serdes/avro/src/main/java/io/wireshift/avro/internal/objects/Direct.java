package io.wireshift.avro.internal.objects;

import static java.util.Objects.requireNonNull;

import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Records;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** Reaches a field by its handles. One that is only written has no setter. */
record Direct(MethodHandle getter, @Nullable MethodHandle setter) implements Records.Access {
    @Override
    public @Nullable Object get(Object source) {
        return Handles.get(getter, source);
    }

    @Override
    public void set(Object target, @Nullable Object value) {
        Handles.set(requireNonNull(setter), target, value);
    }
}
