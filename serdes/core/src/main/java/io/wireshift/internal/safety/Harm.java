package io.wireshift.internal.safety;

import io.wireshift.BadRecordException;
import io.wireshift.Violation;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a reader did wrong with one record.
 *
 * @param path where, without the root's name and with empty brackets, such as {@code .items[].count}; null if the
 *     reader failed and did not say where
 */
public record Harm(Kind kind, @Nullable String path, String text) {
    /** What the reader did. */
    public enum Kind {
        FAILED,
        MISREAD,
        VIOLATED
    }

    /** Returns the harm of a reader's failure. */
    public static Harm of(BadRecordException failure) {
        String path = rootless(failure.path());
        return new Harm(Kind.FAILED, path.isEmpty() ? null : path, "fails: " + failure.getMessage());
    }

    static Harm of(Violation violation) {
        return new Harm(Kind.VIOLATED, rootless(violation.path()), "refuses it: " + violation);
    }

    /** Returns a path as harms have it. */
    public static String rootless(String path) {
        return path.replaceFirst("^[^.\\[]*", "").replaceAll("(?<!\\.)\\[[^]]*]", "[]");
    }

    static boolean isWithin(String path, String outer) {
        return path.equals(outer) || path.startsWith(outer + ".") || path.startsWith(outer + "[");
    }

    /** Tells whether it is at or below a path. */
    public boolean isAt(String outer) {
        return path != null && isWithin(path, outer);
    }

    /** Returns what is the same whenever one cause does this harm. */
    String cause() {
        return kind + (path == null ? text.replaceAll("\\d+", "") : path);
    }
}
