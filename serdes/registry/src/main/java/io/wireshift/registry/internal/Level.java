package io.wireshift.registry.internal;

import java.util.Arrays;
import java.util.Locale;

/** Which earlier versions a new one must agree with, and in which direction. */
public enum Level {
    NONE,
    BACKWARD,
    BACKWARD_TRANSITIVE,
    FORWARD,
    FORWARD_TRANSITIVE,
    FULL,
    FULL_TRANSITIVE;

    static Level parse(String name) {
        try {
            return valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    Refusal.BAD_LEVEL, "the compatibility level " + name + " is none of " + Arrays.toString(values()));
        }
    }

    /** Returns whether a new version must read the data of earlier ones. */
    public boolean newReadsOld() {
        return this != NONE && this != FORWARD && this != FORWARD_TRANSITIVE;
    }

    /** Returns whether earlier versions must read the data of a new one. */
    public boolean oldReadsNew() {
        return this != NONE && this != BACKWARD && this != BACKWARD_TRANSITIVE;
    }

    /** Returns whether every live version counts, and not only the newest. */
    public boolean isTransitive() {
        return this == BACKWARD_TRANSITIVE || this == FORWARD_TRANSITIVE || this == FULL_TRANSITIVE;
    }
}
