package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.row.NumberTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the component that starts with a tag; {@code open} is one that can start with any, or -1. */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
record ByTag(NumberTable tags, int[] owners, int open) {
    static ByTag of(List<Component> components) {
        Map<Integer, Integer> owners = new LinkedHashMap<>();
        int open = -1;
        for (Component component : components) {
            component.type().firstTags().forEach(tag -> owners.putIfAbsent(key(tag), component.index()));
            open = component.type().firstTags().isEmpty() ? component.index() : open;
        }
        return new ByTag(
                NumberTable.of(owners.keySet().stream().mapToInt(key -> key).toArray()),
                owners.values().stream().mapToInt(index -> index).toArray(),
                open);
    }

    /** Moves the class below the number, so that small tags make small keys. */
    private static int key(int tag) {
        return Tags.number(tag) << 2 | Tags.tagClass(tag);
    }

    /** Returns the component's index, or -1. */
    int find(int tag) {
        int position = tags.find(key(tag));
        return position < 0 ? open : owners[position];
    }
}
