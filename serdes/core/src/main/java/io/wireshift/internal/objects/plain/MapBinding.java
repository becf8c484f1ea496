package io.wireshift.internal.objects.plain;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.row.Faults;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records of any schema as maps of Java's own classes, such as Jackson gives a reader who asks for a {@link Map}. */
public record MapBinding(@Override Schema schema) implements Binding.Tree {
    /** Tells whether a class is a map that this can give. */
    public static boolean gives(Class<?> type) {
        return Map.class.isAssignableFrom(type) && type.isAssignableFrom(LinkedHashMap.class);
    }

    @Override
    public @Nullable String format() {
        return null;
    }

    @Override
    public ToRow toRow(Context context) {
        return (object, row) -> Values.write(row, schema.type(), Value.of(object));
    }

    @Override
    public FromRow fromRow(Context context) {
        return (row, index) -> {
            Value value = Values.read(row, schema.type(), index);
            if (value.kind() != Value.Kind.MAP && value.kind() != Value.Kind.NULL) {
                throw Faults.malformed("a Map cannot hold a record that is no object; read it as another class");
            }
            return Untyped.natural(value);
        };
    }
}
