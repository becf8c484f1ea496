package io.wireshift.csv.internal;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running text as a formula, by an apostrophe before it. */
final class Formulas {
    /** Text that has apostrophes already gets one more, so that reading can always take one away. */
    private static final Pattern RUNNABLE = Pattern.compile("'*+ *+[-=+@\t\r\n\uff1d\uff0b\uff0d\uff20]");

    private Formulas() {}

    static String disarm(String text) {
        return RUNNABLE.matcher(text).lookingAt() ? "'" + text : text;
    }

    static Cell restore(Cell cell) {
        String text = cell.text();
        return text.startsWith("'") && RUNNABLE.matcher(text).lookingAt() ? new Cell(text.substring(1), true) : cell;
    }
}
