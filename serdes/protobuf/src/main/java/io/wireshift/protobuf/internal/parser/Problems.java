package io.wireshift.protobuf.internal.parser;

import io.wireshift.SchemaException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the problems of all files, to report them together in reading order. */
final class Problems {
    private static final int LONGEST = 2000;

    private record Problem(String file, Place place, String text) {
        String line() {
            String where = place.equals(Place.NONE) ? file : file + ":" + place.line() + ":" + place.column();
            return printable(where + ": " + text);
        }
    }

    private final Set<Problem> found = new LinkedHashSet<>();

    /** Notes a problem, and gives up if there are too many to be of use. */
    void add(String file, Place place, String text) {
        found.add(new Problem(file, place, text));
        if (found.size() >= Limits.PROBLEMS) {
            List<String> lines = lines();
            lines.add(printable(file) + ": stopped after " + found.size() + " problems; fix these and try again");
            throw new SchemaException(lines);
        }
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new SchemaException(lines());
        }
    }

    /** Makes the exception for a file that cannot be read at all. */
    static SchemaException fatal(Object file, String text) {
        return new SchemaException(printable(file + ": " + text));
    }

    private List<String> lines() {
        List<String> files = found.stream().map(Problem::file).distinct().toList();
        return new ArrayList<>(found.stream()
                .sorted(Comparator.<Problem>comparingInt(problem -> files.indexOf(problem.file()))
                        .thenComparingInt(problem -> problem.place().line())
                        .thenComparingInt(problem -> problem.place().column()))
                .map(Problem::line)
                .toList());
    }

    /** A problem quotes the schema, which must not be able to break the line or drive a terminal. */
    private static String printable(String text) {
        int half = LONGEST / 2;
        String cut = text.length() <= LONGEST
                ? text
                : text.substring(0, half) + "..." + text.substring(text.length() - half);
        StringBuilder out = new StringBuilder();
        cut.chars().forEach(c -> out.append(Character.isISOControl(c) ? "\\x%02x".formatted(c) : (char) c));
        return out.toString();
    }
}
