package io.wireshift.internal.text;

import io.wireshift.SchemaException;
import io.wireshift.internal.notation.Position;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers a schema's faults, so that they are reported together. */
public final class Problems {
    private static final int MOST = 100;
    private static final int MOST_PARTS = 2_000_000;

    private final Set<String> found = new LinkedHashSet<>();
    private int parts;

    /** Notes a fault. After many, it throws them. */
    public void add(Position at, String problem) {
        found.add(at + ": " + problem);
        if (found.size() >= MOST) {
            found.add("and perhaps more; mend these first");
            check();
        }
    }

    /** Counts a step in the expansion of aliases and constants, of which a short text can ask for any amount. */
    public void expand(Position at) {
        if (++parts > MOST_PARTS) {
            throw new SchemaException(at + ": the schema's aliases and constants expand to more than " + MOST_PARTS
                    + " parts; simplify them");
        }
    }

    /** Throws what was found, if anything was. */
    public void check() {
        if (!found.isEmpty()) {
            throw new SchemaException(List.copyOf(found));
        }
    }
}
