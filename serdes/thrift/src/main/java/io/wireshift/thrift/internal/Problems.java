package io.wireshift.thrift.internal;

import io.wireshift.SchemaException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers a schema's faults, so that they are reported together. */
final class Problems {
    private static final int MOST = 100;

    private final Set<String> found = new LinkedHashSet<>();

    void add(Position at, String problem) {
        found.add(at + ": " + problem);
        if (found.size() >= MOST) {
            found.add("and perhaps more; mend these first");
            check();
        }
    }

    /** Throws what was found, if anything was. */
    void check() {
        if (!found.isEmpty()) {
            throw new SchemaException(List.copyOf(found));
        }
    }
}
