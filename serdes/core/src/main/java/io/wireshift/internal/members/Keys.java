package io.wireshift.internal.members;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.Map;

/** Keeps the keys of a map distinct, whatever their type. */
public final class Keys {
    private Keys() {}

    /** Returns the map with each key once, in its first place and with its last value. */
    public static long keepLast(Row row, long map, Type key) {
        return switch (key.kind()) {
            case STRING, BYTES -> MapKeys.keepLast(row, map, true);
            case BOOLEAN, ENUM, DATE, FLOAT32, FLOAT64 -> MapKeys.keepLast(row, map, false);
            default ->
                key instanceof IntegerType integer && integer.storage() != IntegerType.Storage.NUMBER
                        ? MapKeys.keepLast(row, map, false)
                        : keepLastByValue(row, map, key);
        };
    }

    /** Gives equal keys the same form in the row, after which each stands for itself. */
    private static long keepLastByValue(Row row, long map, Type key) {
        Map<Value, Long> first = new HashMap<>();
        for (int i = 0; i < Row.size(map); i += 2) {
            long form = row.element(map, i);
            row.setElement(map, i, first.computeIfAbsent(Values.read(row, key, form), value -> form));
        }
        return MapKeys.keepLast(row, map, false);
    }
}
