package io.wireshift.internal.constraints;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.wireshift.SchemaException;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Compiles patterns to run in linear time. */
public final class Patterns {
    /** The most steps that a pattern may have once its counts are multiplied out. Each byte may cost that many. */
    private static final long MOST_STEPS = 20_000;

    /** A piece of a pattern: an escape, a class or a character, and any count after it. */
    static final java.util.regex.Pattern PIECE = java.util.regex.Pattern.compile(
            "(?<atom>\\\\[pPx]\\{[^}]*+}|\\\\x\\p{XDigit}{2}|\\\\[pP].|\\\\.|\\[\\^?+]?+(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]|.)"
                    + "(?:(?<sign>[?*+])|\\{(?<least>0|[1-9]\\d{0,3})(?<comma>,(?<most>0|[1-9]\\d{0,3})?)?})?",
            java.util.regex.Pattern.DOTALL);

    private static final java.util.regex.Pattern ESCAPE =
            java.util.regex.Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|.)");

    /** Quoted text and flags, which could hide what a count applies to; or an escape or a class, which may look like them. */
    private static final java.util.regex.Pattern VEIL = java.util.regex.Pattern.compile(
            "\\\\Q(?<quoted>.*?)(?:\\\\E|\\z)|(?<flags>\\(\\?[a-zA-Z-]*\\))|\\\\.|\\[\\^?+]?+(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]",
            java.util.regex.Pattern.DOTALL);

    private Patterns() {}

    /** Returns why a pattern cannot run, or null if it can. */
    public static @Nullable String problem(String regex) {
        try {
            compile(regex);
            return null;
        } catch (SchemaException e) {
            return e.getMessage();
        }
    }

    /** Returns the pattern that finds just this text. */
    public static String quote(String text) {
        return text.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0");
    }

    /** Returns a pattern as RE2 reads it. JSON Schema's patterns may name a character as JavaScript does. */
    public static String forRe2(String written) {
        return ESCAPE.matcher(written).replaceAll(escape -> escape.group(1) == null ? "$0" : "\\\\x{$1}");
    }

    /** Returns what tells whether a pattern is found in a string outside the row. */
    public static Predicate<String> finder(String regex) {
        Pattern pattern = compile(regex);
        return text -> pattern.matcher(text).find();
    }

    static Check check(String regex) {
        Pattern pattern = compile(regex);
        Check general =
                (row, slice) -> Bytes.firstInvalidUtf8(row.array(slice), Row.offset(slice), Row.length(slice)) < 0
                        && pattern.matcher(row.string(slice)).find();
        return StraightPattern.orElse(pattern.pattern(), general);
    }

    private static Pattern compile(String written) {
        String regex = forRe2(written);
        String name = "the pattern " + Faults.quote(written);
        if (steps(regex) > MOST_STEPS) {
            throw new SchemaException(name + " repeats too much; use smaller counts, or limit the length instead");
        }
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new SchemaException(
                    name + " cannot run in linear time, or is malformed (" + e.getDescription()
                            + "); use RE2's syntax, which has no look-around and no back-references",
                    e);
        }
    }

    private static long steps(String written) {
        String regex = VEIL.matcher(written).replaceAll(found -> {
            String quoted = found.group(1);
            return quoted != null ? "x".repeat(quoted.length()) : found.group(2) != null ? "" : "$0";
        });
        boolean repeated = false;
        Deque<Long> outer = new ArrayDeque<>();
        long steps = 0;
        for (Matcher piece = PIECE.matcher(regex); piece.find() && steps <= MOST_STEPS; ) {
            String count = piece.group("most") != null ? piece.group("most") : piece.group("least");
            long times = count == null ? 1 : Math.max(1, Long.parseLong(count));
            boolean lazy = repeated && piece.group("atom").equals("?");
            boolean countFollows = piece.end() + 1 < regex.length()
                    && regex.charAt(piece.end()) == '{'
                    && Character.isDigit(regex.charAt(piece.end() + 1));
            repeated = lazy || piece.end("atom") < piece.end();
            if ((lazy && count != null) || (repeated && countFollows)) {
                return Long.MAX_VALUE;
            } else if (piece.group("atom").equals("(")) {
                outer.push(steps);
                steps = 0;
            } else if (piece.group("atom").equals(")") && !outer.isEmpty()) {
                steps = outer.pop() + Math.max(1, steps) * times;
            } else {
                steps += times;
            }
        }
        return steps;
    }
}
