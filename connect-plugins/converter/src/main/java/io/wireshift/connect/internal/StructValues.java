package io.wireshift.connect.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Struct;
import org.jspecify.annotations.Nullable;

/**
 * Gets at the values of Connect's structs. It goes to a struct's array, because {@code put} validates all that is nested in a
 * value once more at every level, which takes several times as long as reading the record.
 *
 * @param array null where a worker's structs have no such array, or hide it; their public methods then serve
 */
record StructValues(@Nullable VarHandle array) {
    static StructValues in(String fieldName) {
        try {
            return new StructValues(MethodHandles.privateLookupIn(Struct.class, MethodHandles.lookup())
                    .findVarHandle(Struct.class, fieldName, Object[].class));
        } catch (ReflectiveOperationException | SecurityException outOfReach) {
            return new StructValues(null);
        }
    }

    /** Returns what was put, and never the field's default. */
    @Nullable
    Object get(Object object, int index) {
        Struct struct = (Struct) object;
        return array != null
                ? ((Object[]) array.get(struct))[index]
                : struct.getWithoutDefault(field(struct, index).name());
    }

    /** Sets a field of a new struct. */
    void set(Object object, int index, @Nullable Object value) {
        Struct struct = (Struct) object;
        if (array != null) {
            ((Object[]) array.get(struct))[index] = value;
        } else if (value != null) {
            struct.put(field(struct, index), value);
        }
    }

    private static Field field(Struct struct, int index) {
        return struct.schema().fields().get(index);
    }
}
