package io.wireshift.xml.internal;

import io.wireshift.internal.constraints.Patterns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates a pattern of RE2 into XML Schema's syntax, where that can say the same. */
final class PatternPrinter {
    private static final String ANYTHING = "[\\s\\S]*";
    private static final String CHARACTER =
            "\\\\x\\{\\p{XDigit}{1,5}}|\\\\x\\p{XDigit}{2}|\\\\[pP]\\{[LMNPZS][a-z]?}|\\\\.|.";
    private static final Pattern TOKEN = Pattern.compile(
            "(?<set>\\[\\^?+(?:\\\\.|[^]\\[])++])|(?<count>(?:[?*+]|\\{\\d++(?:,\\d*+)?}))\\??|\\(\\?:|" + CHARACTER,
            Pattern.DOTALL);
    private static final Pattern MEMBER =
            Pattern.compile("(?<low>" + CHARACTER + ")(?:-(?<high>" + CHARACTER + "))?", Pattern.DOTALL);

    private PatternPrinter() {}

    /** Returns the pattern, or null if it has flags, word boundaries or anchors inside groups. */
    static @Nullable String print(String regex) {
        List<String> branches = new ArrayList<>();
        StringBuilder branch = new StringBuilder();
        String before = ANYTHING;
        String after = ANYTHING;
        String last = "";
        int depth = 0;
        for (Matcher tokens = TOKEN.matcher(Patterns.forRe2(regex)); tokens.find(); last = tokens.group()) {
            String token = tokens.group();
            if (token.equals("|") && depth == 0) {
                branches.add(before + branch + after);
                branch.setLength(0);
                before = ANYTHING;
                after = ANYTHING;
            } else if (token.equals("^") && depth == 0 && branch.isEmpty() && !after.isEmpty()) {
                before = "";
            } else if (token.equals("$") && depth == 0) {
                after = "";
            } else {
                depth += token.startsWith("(") ? 1 : token.equals(")") ? -1 : 0;
                boolean dangling = tokens.group("count") != null && (last.equals("(") || branch.isEmpty());
                String own = after.isEmpty() || dangling ? null : translate(tokens);
                if (own == null) {
                    return null;
                }
                branch.append(own);
            }
        }
        branches.add(before + branch + after);
        String pattern = String.join("|", branches);
        return Marks.isWritable(pattern) ? pattern : null;
    }

    private static @Nullable String translate(Matcher tokens) {
        String token = tokens.group();
        if (tokens.group("set") != null) {
            return set(token);
        } else if (tokens.group("count") != null) {
            return tokens.group("count");
        }
        return switch (token) {
            case "(", "(?:" -> "(";
            case ")", "|" -> token;
            case "." -> "[^\\n]";
            case "^", "$", "[" -> null;
            case "\\d", "\\w" -> "[" + character(token) + "]";
            case "\\D", "\\W" -> "[^" + character(token.toLowerCase(Locale.ROOT)) + "]";
            case "-", "\\-" -> "-";
            default -> character(token);
        };
    }

    private static @Nullable String set(String token) {
        int start = token.startsWith("[^") ? 2 : 1;
        StringBuilder set = new StringBuilder(token.substring(0, start));
        for (Matcher members = MEMBER.matcher(token.substring(start, token.length() - 1)); members.find(); ) {
            String low = character(members.group("low"));
            String high = members.group("high") == null ? "" : character(members.group("high"));
            if (low == null || high == null) {
                return null;
            }
            boolean many = members.group("low").matches("\\\\[dwsSpP].*");
            set.append(low).append(high.isEmpty() ? "" : (many ? "\\-" : "-") + high);
        }
        return set + "]";
    }

    /** RE2's {@code \s} also has the form feed, which XML cannot hold. */
    private static @Nullable String character(String token) {
        if (token.matches("\\\\([nrtsS]|[pP]\\{.*)")) {
            return token;
        } else if (token.equals("\\d") || token.equals("\\w")) {
            return token.equals("\\d") ? "0-9" : "0-9A-Za-z_";
        } else if (token.matches("\\\\[a-zA-Z0-9]")) {
            return null;
        }
        int c = token.startsWith("\\x")
                ? Integer.parseInt(token.replaceAll("[\\\\x{}]", ""), 16)
                : token.codePointAt(token.startsWith("\\") && token.length() > 1 ? 1 : 0);
        return ("\\|.?*+(){}-[]^".indexOf(c) >= 0 ? "\\" : "") + Character.toString(c);
    }
}
