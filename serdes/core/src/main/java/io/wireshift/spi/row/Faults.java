package io.wireshift.spi.row;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;

/** Makes the faults that many readers, writers and conversions report, so that they read alike. */
public final class Faults {
    private static final int LONGEST_QUOTE = 60;

    private Faults() {}

    /** A value that is not of its type, at no one byte. */
    public static BadRecordException malformed(String reason) {
        return new BadRecordException(BadRecordException.Kind.MALFORMED, reason);
    }

    /** A value that the target cannot hold. */
    public static BadRecordException loss(String reason) {
        return new BadRecordException(BadRecordException.Kind.LOSS, reason);
    }

    /** A limit passed; {@code limit} is its name in {@link Limits}. */
    public static BadRecordException limit(String reason, String limit) {
        return new BadRecordException(
                BadRecordException.Kind.LIMIT, reason + "; if it is sound, raise the limit '" + limit + "'");
    }

    /** A record within the limits that this JVM has no room for. */
    public static BadRecordException outOfHeap() {
        return new BadRecordException(
                BadRecordException.Kind.LIMIT,
                "the record does not fit in memory; if it is sound, give Java a larger heap");
    }

    /** Reports a record that is within the limits but too deep for the thread's stack. */
    public static BadRecordException outOfStack() {
        return new BadRecordException(
                BadRecordException.Kind.LIMIT,
                "the record is nested too deep for the stack; if it is sound, give Java a larger one (-Xss)");
    }

    /** Returns a user's text, shortened and with control characters escaped, for a message or a path. */
    public static String show(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(LONGEST_QUOTE).forEach(c -> {
            if (Character.isISOControl(c)) {
                shown.append(String.format("\\u%04x", c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > LONGEST_QUOTE ? shown + "..." : shown.toString();
    }

    /** Returns {@link #show} in quotes. */
    public static String quote(String text) {
        return '"' + show(text) + '"';
    }
}
