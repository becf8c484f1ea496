package io.wireshift.xml.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.internal.plan.Site;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The booleans, numbers, bytes and UUIDs, as XML Schema spells them. */
public record Scalar(Type type, Conversion narrow) implements Simple {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)");
    private static final Pattern FLOAT = Pattern.compile(DECIMAL + "(?:[eE][+-]?\\d++)?");
    private static final int DIGITS_OF_A_LONG = 18;

    /** Returns the simple type for a type of the model. */
    public static Scalar of(Type type) {
        Type widest = switch (type.kind()) {
            case INTEGER -> IntegerType.UNBOUNDED;
            case DECIMAL -> DecimalType.EXACT;
            case BYTES -> BytesType.BYTES;
            default -> type;
        };
        return new Scalar(type, Site.EXACT.conversion(widest, type));
    }

    @Override
    public long parse(Row row, String written, Scope scope) {
        String text = written.trim();
        return narrow.apply(
                row,
                switch (type.kind()) {
                    case BOOLEAN -> truth(text) ? 1 : 0;
                    case INTEGER -> number(row, matching(INTEGER, "an integer", text));
                    case DECIMAL -> number(row, matching(DECIMAL, "a decimal such as -12.5", text));
                    case FLOAT32 -> Float.floatToRawIntBits((float) floating(text));
                    case FLOAT64 -> Double.doubleToRawLongBits(floating(text));
                    case BYTES -> base64(row, text);
                    default -> ScalarText.parse(row, type.kind(), text);
                });
    }

    static boolean truth(String text) {
        return switch (text) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw expected("true, false, 1 or 0", text);
        };
    }

    private static long number(Row row, String text) {
        int point = text.indexOf('.');
        int scale = point < 0 ? 0 : text.length() - point - 1;
        if (text.length() <= DIGITS_OF_A_LONG) {
            long digits = Long.parseLong(text.replace(".", ""));
            return digits == 0 && point >= 0 && text.startsWith("-")
                    ? Numbers.negativeZero(row, scale)
                    : Numbers.of(row, digits, scale);
        } else if (text.length() > 2L * row.limits().numberDigits() + 2) {
            throw Numbers.tooLong(row);
        }
        return Numbers.of(row, new BigDecimal(text));
    }

    private double floating(String text) {
        return switch (text) {
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            case "NaN" -> Double.NaN;
            default -> {
                matching(FLOAT, "a number such as -1.5E3, INF or NaN", text);
                double value = type == SimpleType.FLOAT32 ? Float.parseFloat(text) : Double.parseDouble(text);
                if (Double.isInfinite(value)) {
                    throw Faults.loss(Faults.quote(text) + " is too large for a " + type);
                }
                yield value;
            }
        };
    }

    private static long base64(Row row, String written) {
        String text = Space.REPLACE.apply(written).replace(" ", "");
        if (text.length() % 4 != 0 || text.contains("-") || text.contains("_")) {
            throw expected("bytes in padded base64", written);
        }
        return ScalarText.parse(row, Type.Kind.BYTES, text);
    }

    private static String matching(Pattern pattern, String what, String text) {
        if (!pattern.matcher(text).matches()) {
            throw expected(what, text);
        }
        return text;
    }

    static BadRecordException expected(String what, String text) {
        return Faults.malformed("expected " + what + " but found " + Faults.quote(text));
    }

    @Override
    public String print(Row row, long value, XmlOut out) {
        return switch (type.kind()) {
            case BOOLEAN -> value == 0 ? "false" : "true";
            case INTEGER ->
                switch (((IntegerType) type).storage()) {
                    case SIGNED -> Long.toString(value);
                    case UNSIGNED -> Long.toUnsignedString(value);
                    case NUMBER -> Numbers.toBigDecimal(row, value).toPlainString();
                };
            case DECIMAL ->
                (Numbers.isNegativeZero(row, value) ? "-" : "")
                        + Numbers.toBigDecimal(row, value).toPlainString();
            case FLOAT32, FLOAT64 -> printFloat(value);
            default -> ScalarText.print(row, type.kind(), value);
        };
    }

    private String printFloat(long bits) {
        double value = type == SimpleType.FLOAT32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
        }
        return type == SimpleType.FLOAT32 ? Floats.shortest((float) value) : Floats.shortest(value);
    }

    /** Bytes as {@code xs:hexBinary}. */
    public record Hex() implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            try {
                return row.copy(HexFormat.of().parseHex(text.trim()));
            } catch (IllegalArgumentException e) {
                throw expected("bytes in hex", text);
            }
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            return HexFormat.of().withUpperCase().formatHex(row.bytes(value));
        }
    }
}
