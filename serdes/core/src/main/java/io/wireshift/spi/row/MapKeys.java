package io.wireshift.spi.row;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Keeps the keys of a map distinct. Where the wire has a key twice, every format's own library takes the last. */
public final class MapKeys {
    private static final int FEW_ENTRIES = 12;

    private MapKeys() {}

    /**
     * Returns the map with each key once, in its first place and with its last value.
     *
     * @param slices the keys are slices, to be compared by their bytes; otherwise each key stands for itself
     */
    public static long keepLast(Row row, long map, boolean slices) {
        return fewAndDistinct(row, map, slices) ? map : merge(row, map, slices);
    }

    /** Tells, without allocating, whether a small map has each key once. Of a large one it says no. */
    public static boolean fewAndDistinct(Row row, long map, boolean slices) {
        int size = Row.size(map);
        return size <= 2 || (size <= 2 * FEW_ENTRIES && distinct(row, map, slices));
    }

    private static boolean distinct(Row row, long map, boolean slices) {
        for (int i = 2; i < Row.size(map); i += 2) {
            long key = row.element(map, i);
            for (int j = 0; j < i; j += 2) {
                long other = row.element(map, j);
                if (slices ? sameBytes(row, key, other) : key == other) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean sameBytes(Row row, long a, long b) {
        int length = Row.length(a);
        return length == Row.length(b)
                && Arrays.equals(
                        row.array(a),
                        Row.offset(a),
                        Row.offset(a) + length,
                        row.array(b),
                        Row.offset(b),
                        Row.offset(b) + length);
    }

    /** Both kinds of key are comparable, so a hash map stays fast even when keys are made to collide. */
    private static long merge(Row row, long map, boolean slices) {
        Map<Object, Integer> places = new HashMap<>();
        int kept = 0;
        for (int i = 0; i < Row.size(map); i += 2) {
            long key = row.element(map, i);
            long value = row.element(map, i + 1);
            Integer place = places.putIfAbsent(
                    slices ? new String(row.array(key), Row.offset(key), Row.length(key), ISO_8859_1) : key, kept);
            if (place == null) {
                row.setElement(map, kept, key);
                row.setElement(map, kept + 1, value);
                kept += 2;
            } else {
                row.setElement(map, place + 1, value);
            }
        }
        return Row.truncate(map, kept);
    }
}
