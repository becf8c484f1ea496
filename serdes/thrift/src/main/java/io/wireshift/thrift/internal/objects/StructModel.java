package io.wireshift.thrift.internal.objects;

import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import java.util.stream.Stream;

/** Generated structs, unions and exceptions. This class loads without libthrift, which only their users have. */
public final class StructModel implements ObjectModel {
    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return type.getName().equals("org.apache.thrift.TBase")
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .anyMatch(parent -> accepts(parent, settings));
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        return StructBinding.of(object.getClass(), settings.limits());
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return StructBinding.of(type, settings.limits());
    }
}
