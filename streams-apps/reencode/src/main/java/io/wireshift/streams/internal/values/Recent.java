package io.wireshift.streams.internal.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A bounded list with the most recently used first. A topic has few schemas in use, so a hit is near the front. */
final class Recent<E> {
    private final List<E> entries = new ArrayList<>();
    private final int capacity;

    Recent(int capacity) {
        this.capacity = capacity;
    }

    /** Finds an entry. The key is passed through, so that the test captures nothing and a call allocates nothing. */
    <K> @Nullable E find(K key, BiPredicate<E, K> test) {
        for (int i = 0; i < entries.size(); i++) {
            E entry = entries.get(i);
            if (test.test(entry, key)) {
                if (i > 0) {
                    entries.add(0, entries.remove(i));
                }
                return entry;
            }
        }
        return null;
    }

    E add(E entry) {
        if (entries.size() == capacity) {
            entries.remove(capacity - 1);
        }
        entries.add(0, entry);
        return entry;
    }

    void removeFirst() {
        entries.remove(0);
    }
}
