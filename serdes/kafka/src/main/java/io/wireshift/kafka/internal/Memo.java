package io.wireshift.kafka.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps what was slow to make, and forgets what was used least recently. No lock is held while a value is made. */
final class Memo<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    Memo(int capacity) {
        this.capacity = capacity;
    }

    /** Threads that miss together may each make a value, and all get the first that was finished. */
    V get(K key, Supplier<V> make) {
        synchronized (entries) {
            V known = entries.get(key);
            if (known != null) {
                return known;
            }
        }
        V made = make.get();
        synchronized (entries) {
            V first = entries.putIfAbsent(key, made);
            if (entries.size() > capacity) {
                entries.remove(entries.keySet().iterator().next());
            }
            return first == null ? made : first;
        }
    }
}
