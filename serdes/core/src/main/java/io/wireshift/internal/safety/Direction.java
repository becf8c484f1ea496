package io.wireshift.internal.safety;

import java.util.Locale;

/** Who writes and who reads. */
public enum Direction {
    /** The new version reads what the old one wrote. */
    BACKWARD,
    /** The old version reads what the new one wrote. */
    FORWARD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
