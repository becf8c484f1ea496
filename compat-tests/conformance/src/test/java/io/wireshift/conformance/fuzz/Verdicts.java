package io.wireshift.conformance.fuzz;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;

/** Says what is a finding. */
final class Verdicts {
    private static final String OUT_OF_HEAP = Faults.outOfHeap().reason();

    private Verdicts() {}

    /** Gives an input to a target, which may refuse it with a typed error. */
    static void judge(Target target, byte[] input) throws IOException {
        try {
            target.read(input);
        } catch (BadRecordException | SchemaException refusal) {
            excuse(refusal);
        }
    }

    /** Returns the result of one step, or null if it ends in a typed error. */
    static <T> T unlessRefused(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadRecordException | SchemaException refusal) {
            excuse(refusal);
            return null;
        }
    }

    /** An input of a few kilobytes must not fill the heap, however politely that is reported. */
    static void excuse(RuntimeException refusal) {
        if (refusal.getMessage().contains(OUT_OF_HEAP)) {
            throw new AssertionError("the heap was filled", refusal);
        }
    }

    /** Checks that what was written in a format reads back as the value that it was written from. */
    static void readsBack(String format, Value expected, Supplier<Value> reading) {
        Value found;
        try {
            found = reading.get();
        } catch (BadRecordException e) {
            throw finding(
                    format + e.reason().replaceAll("\\d+|['\"].*", ""),
                    format + " refuses what it wrote: " + e.getMessage() + ", for " + expected);
        }
        if (!expected.equals(found)) {
            boolean json = format.equals("json");
            compare(format, "", json ? printed(expected) : expected, json ? printed(found) : found);
        }
    }

    private static void compare(String format, String path, Value expected, Value found) {
        if (expected.equals(found)) {
            return;
        }
        if (found != null && found.kind() == expected.kind()) {
            if (expected.kind() == Value.Kind.LIST
                    && expected.elements().size() == found.elements().size()) {
                for (int i = 0; i < expected.elements().size(); i++) {
                    compare(
                            format,
                            path + "[]",
                            expected.elements().get(i),
                            found.elements().get(i));
                }
                return;
            } else if (expected.kind() == Value.Kind.MAP
                    && expected.entries().size() == found.entries().size()) {
                for (Map.Entry<Value, Value> entry : expected.entries().entrySet()) {
                    compare(
                            format,
                            path + "." + entry.getKey(),
                            entry.getValue(),
                            found.entries().get(entry.getKey()));
                }
                return;
            }
        }
        String kinds = expected.kind() + " to " + (found == null ? "absent" : found.kind());
        throw finding(
                format + kinds, format + " changed " + path + " (" + kinds + "): " + expected + " became " + found);
    }

    /** JSON prints an untyped value's bytes, times, floats and keys as text, so only what they print as comes back. */
    private static Value printed(Value value) {
        return ValueJson.parse(value.toString());
    }

    /** Jazzer tells findings apart by their stacks, so each sort of difference gets a stack of its own. */
    private static AssertionError finding(String sort, String message) {
        AssertionError finding = new AssertionError(message);
        finding.setStackTrace(new StackTraceElement[] {new StackTraceElement("ReadBack", sort, null, -1)});
        return finding;
    }
}
