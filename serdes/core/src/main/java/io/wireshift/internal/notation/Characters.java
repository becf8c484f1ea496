package io.wireshift.internal.notation;

import io.wireshift.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The notations of X.680 for characters: cells, lists and regular expressions. */
public final class Characters {
    private static final Pattern PIECE = Pattern.compile(
            "\\\\.|#\\((\\d*)(,\\d*)?\\)|#(\\d)|\\{ *(\\d{1,3}), *(\\d{1,3}), *(\\d{1,3}), *(\\d{1,3}) *}|.",
            Pattern.DOTALL);

    private Characters() {}

    /** Reads {@code {column, row}}, {@code {group, plane, row, cell}}, or a list of those and strings. */
    public static String of(ValueNode.Braced written, Governor strings) {
        List<ValueNode> parts = ValueParser.elements(written);
        if (parts.isEmpty() || !(parts.get(0) instanceof ValueNode.Numeral)) {
            StringBuilder text = new StringBuilder();
            parts.forEach(part -> text.append(text(part, strings)));
            return text.toString();
        }
        int radix = parts.size() == 2 ? 16 : 256;
        long code = parts.size() == 2 || parts.size() == 4 ? 0 : -1;
        for (ValueNode part : parts) {
            boolean fits = part instanceof ValueNode.Numeral n
                    && n.value().signum() >= 0
                    && n.value().compareTo(BigDecimal.valueOf(radix)) < 0;
            code = fits && code >= 0
                    ? code * radix + ((ValueNode.Numeral) part).value().intValue()
                    : -1;
        }
        if (code < 0 || code > Character.MAX_CODE_POINT) {
            throw new NotationError(written.at(), "write a character as {column, row} or {group, plane, row, cell}");
        }
        return Character.toString((int) code);
    }

    /** Writes one character. One that cannot stand between quotes is a cell of ASCII's table, or else of Unicode's. */
    public static String literal(int code, boolean ascii) {
        if (code >= ' ' && code <= '~' && code != '"') {
            return "\"" + (char) code + "\"";
        }
        return ascii
                ? "{" + (code >> 4) + ", " + (code & 15) + "}"
                : "{0, " + (code >> 16) + ", " + (code >> 8 & 255) + ", " + (code & 255) + "}";
    }

    static String text(ValueNode written, Governor strings) {
        Value value = written instanceof ValueNode.Text text ? Value.of(text.value()) : strings.value(written);
        if (value.kind() != Value.Kind.STRING) {
            throw new NotationError(written.at(), "expected a string but found " + value);
        }
        return value.as(String.class);
    }

    /** Turns a regular expression of X.680, which matches a whole string, into RE2's syntax. */
    static String regex(String written) {
        StringBuilder regex = new StringBuilder("^(?:");
        boolean inClass = false;
        for (Matcher piece = PIECE.matcher(written); piece.find(); ) {
            String text = piece.group();
            if (piece.group(4) != null) {
                long code = 0;
                for (int group = 4; group <= 7; group++) {
                    code = code * 256 + Integer.parseInt(piece.group(group));
                }
                text = "\\x{" + Long.toHexString(code) + "}";
            } else if (text.equals("\\w")) {
                text = inClass ? "a-zA-Z0-9" : "[a-zA-Z0-9]";
            } else if (!inClass && piece.group(3) != null) {
                text = "{" + piece.group(3) + "}";
            } else if (!inClass && piece.group(1) != null) {
                text = "{" + (piece.group(1).isEmpty() ? "0" : piece.group(1))
                        + (piece.group(2) == null ? "" : piece.group(2)) + "}";
            }
            inClass = text.equals("[") || (inClass && !text.equals("]"));
            regex.append(text);
        }
        return regex.append(")$").toString();
    }
}
