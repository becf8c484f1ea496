package io.wireshift.csv.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it.
 *
 * @param plain the same number as JSON spells it
 * @param loose it may as well be a code, like {@code 00420} or {@code +47 555}, so only a schema makes it a number
 */
record NumberText(String plain, boolean loose) {
    private static final Pattern PLAIN = Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
    /** A negative number in brackets, or with its sign behind it. */
    private static final Pattern ACCOUNTING = Pattern.compile("\\((\\d[^()-]*+)\\)|(\\d[^()-]*+)-");

    private static final Pattern POINT = style(",", "\\.");
    private static final Pattern COMMA = style(".", ",");
    private static final Map<String, String> NOT_FINITE = Map.of(
            "nan", "NaN", "inf", "Infinity", "infinity", "Infinity", "-inf", "-Infinity", "-infinity", "-Infinity");

    private static Pattern style(String grouping, String mark) {
        return Pattern.compile("(?<sign>[-+\u2212]?)(?<whole>[1-9]\\d{0,2}(?:(?:" + Pattern.quote(grouping)
                + "\\d\\d){0,20}(?=" + Pattern.quote(grouping) + "))?(?<group>[" + grouping
                + " '\u2019\u00a0\u202f])\\d{3}(?:\\k<group>\\d{3}){0,20}|\\d*+)(?:" + mark
                + "(?<fraction>\\d++))?(?<exponent>[eE][+-]?\\d++)?");
    }

    /** Returns text with the full-width digits and marks of East Asian keyboards as ASCII. */
    private static String narrow(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= '\uff0b' && chars[i] <= '\uff19') {
                chars[i] = (char) (chars[i] - '\uff10' + '0');
            }
        }
        return new String(chars);
    }

    static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }

    /** Tells whether text is a short integer with nothing to interpret, as most numbers are. */
    static boolean isSimple(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int length = text.length();
        boolean simple = length > first && length <= 18 && (text.charAt(first) != '0' || length == 1);
        for (int i = first; simple && i < length; i++) {
            simple = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return simple;
    }

    /** Returns JSON's word for an infinity or for what is not a number, or null. */
    static @Nullable String notFinite(String text) {
        return text.length() > "-infinity".length() ? null : NOT_FINITE.get(text.toLowerCase(Locale.ROOT));
    }

    /** Reads text with the given decimal mark, and returns null if it is no number. */
    static @Nullable NumberText parse(String text, boolean decimalComma) {
        if (isSimple(text) || (!decimalComma && isPlain(text))) {
            return new NumberText(text, false);
        }
        Matcher accounting = ACCOUNTING.matcher(text);
        if (accounting.matches()) {
            NumberText size = parse(Objects.requireNonNullElse(accounting.group(1), accounting.group(2)), decimalComma);
            return size == null ? null : new NumberText("-" + size.plain, size.loose || !size.plain.contains("."));
        }
        Matcher parts = (decimalComma ? COMMA : POINT).matcher(narrow(text));
        if (!parts.matches()) {
            return null;
        }
        String whole = parts.group("whole");
        String fraction = parts.group("fraction");
        if (whole.isEmpty() && fraction == null) {
            return null;
        }
        String sign = parts.group("sign");
        StringBuilder digits = new StringBuilder();
        whole.chars().filter(c -> c >= '0' && c <= '9').dropWhile(c -> c == '0').forEach(digits::appendCodePoint);
        return new NumberText(
                (sign.isEmpty() || sign.equals("+") ? "" : "-")
                        + (digits.isEmpty() ? "0" : digits)
                        + (fraction == null ? "" : "." + fraction)
                        + Objects.requireNonNullElse(parts.group("exponent"), ""),
                (whole.length() > 1 && whole.charAt(0) == '0')
                        || (fraction == null && (sign.equals("+") || " ".equals(parts.group("group")))));
    }
}
