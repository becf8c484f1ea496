package io.wireshift.java.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class, as a stream describes it.
 *
 * @param flags the {@code SC_} bits of {@link ObjectStreamConstants}
 */
record Descriptor(
        String name, int flags, List<Slot> fields, @Nullable Descriptor parent) {
    /** Stands for the name of a class that has none. */
    static final String PROXY = "a dynamic proxy";

    /** A field, with the letter of its type. */
    record Slot(char type, String name) {}

    boolean has(byte flag) {
        return (flags & flag) != 0;
    }
}
