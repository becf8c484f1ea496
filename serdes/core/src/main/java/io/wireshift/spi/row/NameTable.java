package io.wireshift.spi.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.model.EnumType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a name, such as a field's or a symbol's, by its bytes, without making a string. */
public final class NameTable {
    private final byte[] @Nullable [] names;
    private final int[] indexes;

    /** Indexes names. Several may share an index. */
    public NameTable(Map<String, Integer> entries) {
        int size = Integer.highestOneBit(entries.size() + 1) * 4;
        names = new byte[size][];
        indexes = new int[size];
        entries.forEach((name, index) -> {
            byte[] bytes = name.getBytes(UTF_8);
            int at = Bytes.hash(bytes, 0, bytes.length) & (size - 1);
            while (names[at] != null) {
                at = (at + 1) & (size - 1);
            }
            names[at] = bytes;
            indexes[at] = index;
        });
    }

    /** Indexes the names and aliases of an enum's symbols by position. */
    public static NameTable of(EnumType type) {
        Map<String, Integer> entries = new HashMap<>();
        for (int i = 0; i < type.symbols().size(); i++) {
            entries.put(type.symbols().get(i).name(), i);
            for (String alias : type.symbols().get(i).aliases()) {
                entries.putIfAbsent(alias, i);
            }
        }
        return new NameTable(entries);
    }

    /** Returns the index of the name in a slice, or -1. */
    public int find(Row row, long slice) {
        byte[] bytes = row.array(slice);
        int from = Row.offset(slice);
        int length = Row.length(slice);
        int mask = indexes.length - 1;
        for (int at = Bytes.hash(bytes, from, length) & mask; names[at] != null; at = (at + 1) & mask) {
            if (Arrays.equals(names[at], 0, names[at].length, bytes, from, from + length)) {
                return indexes[at];
            }
        }
        return -1;
    }
}
