package io.wireshift.cel.internal;

import com.google.common.primitives.UnsignedLong;
import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** CEL's {@code format}, which its Java library lacks. A clause that does not fit its value is an error. */
final class Formatting {
    private static final Pattern CLAUSE = Pattern.compile("%(?:\\.(\\d{1,2}))?(.?)");

    private Formatting() {}

    static String format(String pattern, List<?> values) {
        Iterator<?> next = values.iterator();
        return CLAUSE.matcher(pattern)
                .replaceAll(clause -> clause.group().equals("%%")
                        ? "%"
                        : Matcher.quoteReplacement(clause(
                                clause.group(2),
                                clause.group(1) == null ? 6 : Integer.parseInt(clause.group(1)),
                                next.next())));
    }

    private static String clause(String verb, int precision, Object value) {
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.toString();
        }
        return switch (verb) {
            case "s" -> text(value);
            case "d" -> text((Number) value);
            case "f" -> exact(value).setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
            case "e" -> String.format(Locale.ROOT, "%." + precision + "e", ((Number) value).doubleValue());
            case "b" -> value instanceof Boolean bit ? bit ? "1" : "0" : new BigInteger(value.toString()).toString(2);
            case "o" -> new BigInteger(value.toString()).toString(8);
            case "x" -> hex(value);
            case "X" -> hex(value).toUpperCase(Locale.ROOT);
            default -> throw new IllegalArgumentException("format has no clause %" + verb);
        };
    }

    private static BigDecimal exact(Object value) {
        return value instanceof Double number ? new BigDecimal(number) : new BigDecimal(value.toString());
    }

    private static String hex(Object value) {
        return value instanceof Long || value instanceof UnsignedLong
                ? new BigInteger(value.toString()).toString(16)
                : HexFormat.of()
                        .formatHex(
                                value instanceof CelByteString bytes
                                        ? bytes.toByteArray()
                                        : ((String) value).getBytes(StandardCharsets.UTF_8));
    }

    private static String text(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Formatting::text).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> text(entry.getKey()) + ": " + text(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } else if (value instanceof Duration span) {
            return BigDecimal.valueOf(span.getSeconds())
                            .add(BigDecimal.valueOf(span.getNano(), 9))
                            .stripTrailingZeros()
                            .toPlainString()
                    + "s";
        }
        return value instanceof CelByteString bytes
                ? bytes.toStringUtf8()
                : value instanceof NullValue ? "null" : value.toString();
    }
}
