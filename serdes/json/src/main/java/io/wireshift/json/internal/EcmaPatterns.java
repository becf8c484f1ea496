package io.wireshift.json.internal;

import io.wireshift.internal.constraints.Patterns;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Between JavaScript's patterns, which JSON Schema has, and RE2's, which the engine runs. */
final class EcmaPatterns {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([pP])\\{(?:\\w++=)?+(\\w++)}|c([A-Za-z])|.)");
    private static final Pattern ONLY_RE2 =
            Pattern.compile("\\\\(?:[AzQEC]|[pP][^{]|[pP]\\{\\w{3}|x\\{)|\\(\\?[^:]|\\[:\\^?+\\w++:]");
    private static final Map<String, String> CATEGORIES = Map.ofEntries(
            Map.entry("Letter", "L"),
            Map.entry("Lowercase_Letter", "Ll"),
            Map.entry("Uppercase_Letter", "Lu"),
            Map.entry("Mark", "M"),
            Map.entry("Number", "N"),
            Map.entry("Decimal_Number", "Nd"),
            Map.entry("digit", "Nd"),
            Map.entry("Punctuation", "P"),
            Map.entry("Symbol", "S"),
            Map.entry("Separator", "Z"),
            Map.entry("Control", "Cc"));

    private EcmaPatterns() {}

    /** Returns a pattern as RE2 spells it, or refuses one that cannot run in linear time. */
    static String read(String written, Node place) {
        String regex = ESCAPE.matcher(written).replaceAll(escape -> {
            String name = escape.group(2);
            return Matcher.quoteReplacement(
                    name != null
                            ? "\\" + escape.group(1) + "{" + CATEGORIES.getOrDefault(name, name) + "}"
                            : escape.group(3) == null
                                    ? escape.group()
                                    : String.format("\\x%02x", escape.group(3).charAt(0) % 32));
        });
        String problem = Patterns.problem(regex);
        if (problem != null) {
            throw place.fault(problem);
        }
        return regex;
    }

    /** Tells whether JavaScript has all the notation that a pattern of RE2 uses. */
    static boolean isPortable(String regex) {
        return !ONLY_RE2.matcher(regex).find();
    }
}
