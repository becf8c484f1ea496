package io.wireshift.internal.plan;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** How often each allowed loss has happened. */
public final class LossCounts {
    /** Unknown fields take their paths from the data, so the count of paths needs a bound. */
    private static final int MOST_PATHS = 2_000;

    private final Map<String, LongAdder> counts = new ConcurrentHashMap<>();

    LongAdder counter(String path) {
        boolean full = counts.size() >= MOST_PATHS && !counts.containsKey(path);
        return counts.computeIfAbsent(full ? "(other paths)" : path, unused -> new LongAdder());
    }

    /** Returns the counts so far, by path. */
    public Map<String, Long> snapshot() {
        Map<String, Long> snapshot = new TreeMap<>();
        counts.forEach((path, count) -> snapshot.put(path, count.sum()));
        return Collections.unmodifiableMap(snapshot);
    }
}
