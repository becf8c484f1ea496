package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.cli.internal.records.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Map;

/** A command's standard streams. All text is UTF-8, and no message carries a raw control character. */
final class Terminal {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean showsTraces;
    private final Stop stop = new Stop();

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsTraces) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        this.showsTraces = showsTraces;
    }

    InputStream in() {
        return in;
    }

    OutputStream out() {
        return out;
    }

    Stop stop() {
        return stop;
    }

    boolean showsTraces() {
        return showsTraces;
    }

    /** Writes one line of a report to standard output. */
    void print(String line) {
        printDocument(escape(line));
    }

    /** Writes a report as one JSON object. */
    void printJson(Map<String, ?> report) {
        print(Value.of(report).toString());
    }

    /** Writes text that is itself the result, such as a schema, unchanged but for a last newline. */
    void printDocument(String text) {
        try {
            out.write((text.endsWith("\n") ? text : text + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw FileFaults.cannotWrite("standard output", e);
        }
    }

    /** Writes one line to standard error. */
    void tell(String line) {
        err.print(escape(line) + "\n");
    }

    /** Escapes as JSON does, so that a JSON report stays valid. */
    private static String escape(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> {
            boolean reordersText = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reordersText) {
                shown.append("\\u%04x".formatted(c));
            } else {
                shown.append((char) c);
            }
        });
        return shown.toString();
    }

    /** Returns a count and its noun, such as {@code 1,707 records}. */
    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
