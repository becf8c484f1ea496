package io.wireshift.registry.internal;

import java.util.Arrays;
import java.util.Locale;

/** Which writes a registry or a subject takes. */
enum Mode {
    READWRITE,
    READONLY,
    /** As the registry's mode, it beats every subject's own. */
    READONLY_OVERRIDE,
    /** A new version brings its id and number, and is not checked for compatibility. */
    IMPORT;

    static Mode parse(String name) {
        try {
            return valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.BAD_MODE, "the mode " + name + " is none of " + Arrays.toString(values()));
        }
    }

    void requireWritable(String what) {
        if (this == READONLY || this == READONLY_OVERRIDE) {
            throw new Refusal(Refusal.NOT_ALLOWED, what + " is in " + this + " mode");
        }
    }
}
