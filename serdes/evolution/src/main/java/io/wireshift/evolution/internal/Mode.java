package io.wireshift.evolution.internal;

import io.wireshift.internal.safety.Direction;

/** The directions that must be safe. */
public enum Mode {
    BACKWARD,
    FORWARD,
    FULL;

    /** Tells whether a direction must be safe. */
    public boolean includes(Direction direction) {
        return this == FULL || (this == BACKWARD) == (direction == Direction.BACKWARD);
    }
}
