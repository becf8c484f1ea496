package io.wireshift.internal.text;

import io.wireshift.spi.row.Faults;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** Returns the end of a message: the nearest known name as a question, or else the known names. */
    public static String hint(String name, Collection<String> known) {
        return known.stream()
                .sorted()
                .min(Comparator.comparingInt(other -> distance(name, other)))
                .filter(other -> distance(name, other) <= Math.max(2, name.length() / 3))
                .map(other -> "; did you mean " + Faults.quote(other) + "?")
                .orElseGet(() -> known.isEmpty()
                        ? ""
                        : "; use one of "
                                + known.stream()
                                        .sorted()
                                        .limit(40)
                                        .map(Faults::show)
                                        .toList());
    }

    /** The edit distance, in which an abbreviation is one edit away. */
    private static int distance(String written, String known) {
        String a = written.toLowerCase(Locale.ROOT);
        String b = known.toLowerCase(Locale.ROOT);
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(replaced, Math.min(costs[j], diagonal) + 1);
            }
        }
        return a.length() > 2 && b.startsWith(a) ? Math.min(1, costs[b.length()]) : costs[b.length()];
    }
}
