package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Writes JSON's scalars straight to bytes. */
public final class JsonOut {
    private static final int PLAIN_ZEROS = 20;

    private JsonOut() {}

    /** Returns text as a JSON string, for names and symbols that are written many times. */
    public static byte[] quoted(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        for (byte b : bytes) {
            if (b == '"' || b == '\\' || (b >= 0 && b < ' ')) {
                Output out = new Output();
                writeString(bytes, 0, bytes.length, out);
                return out.toByteArray();
            }
        }
        return ('"' + text + '"').getBytes(UTF_8);
    }

    /** Writes a slice of UTF-8 as a string. */
    public static void writeString(Row row, long slice, Output out) {
        writeString(row.array(slice), Row.offset(slice), Row.length(slice), out);
    }

    /** Writes UTF-8 as a string. */
    public static void writeString(byte[] bytes, int offset, int length, Output out) {
        int end = offset + length;
        out.writeByte('"');
        for (int at = offset; ; at++) {
            int special = JsonIn.nextSpecial(bytes, at, end);
            out.writeBytes(bytes, at, special - at);
            if (special == end) {
                break;
            }
            escape(bytes[special], out);
            at = special;
        }
        out.writeByte('"');
    }

    private static void escape(int b, Output out) {
        int simple = "\"\\\b\f\n\r\t".indexOf(b);
        out.writeByte('\\');
        if (simple >= 0) {
            out.writeByte("\"\\bfnrt".charAt(simple));
        } else {
            out.writeText("u00" + HexFormat.of().toHexDigits((byte) b));
        }
    }

    public static void writeLong(long value, Output out) {
        byte[] bytes = out.ensure(20);
        out.position(NumberOutput.outputLong(value, bytes, out.position()));
    }

    public static void writeUnsigned(long value, Output out) {
        if (value >= 0) {
            writeLong(value, out);
        } else {
            writeLong(Long.divideUnsigned(value, 10), out);
            out.writeByte('0' + (int) Long.remainderUnsigned(value, 10));
        }
    }

    /** Writes the fewest digits that read back as the double. NaN and the infinities are strings of those names. */
    public static void writeDouble(double value, Output out) {
        double size = Math.abs(value);
        if (size >= 1e-4 && size < 1e15) {
            // Two decimals of at most 15 digits never round to the same double, so one that reads back is the shortest.
            int scale = size < 1e5 ? 10 : size < 1e11 ? 4 : 0;
            long digits = Math.round(value * Floats.powerOfTen(scale));
            if (digits / Floats.powerOfTen(scale) == value) {
                for (; scale > 0 && digits % 10 == 0; scale--) {
                    digits /= 10;
                }
                writeScaled(digits, scale, out);
                return;
            }
        }
        writeFloatText(Floats.shortest(value), Double.isFinite(value), out);
    }

    /** Writes the fewest digits that read back as the float. NaN and the infinities are strings of those names. */
    public static void writeFloat(float value, Output out) {
        writeFloatText(Floats.shortest(value), Float.isFinite(value), out);
    }

    private static void writeFloatText(String text, boolean finite, Output out) {
        boolean whole = text.endsWith(".0") && !text.equals("-0.0");
        out.writeText(!finite ? '"' + text + '"' : whole ? text.substring(0, text.length() - 2) : text);
    }

    /** Writes a number of the row, with all its digits and its scale. */
    public static void writeNumber(Row row, long number, Output out) {
        int scale = Numbers.scale(row, number);
        if (Numbers.isNegativeZero(row, number)) {
            out.writeByte('-');
        }
        if (Numbers.isSmall(row, number) && scale >= 0 && scale <= PLAIN_ZEROS) {
            writeScaled(Numbers.unscaled(row, number), scale, out);
        } else {
            out.writeText(text(Numbers.toBigDecimal(row, number)));
        }
    }

    /** Returns a decimal's digits, with an exponent only where that keeps its scale or saves many zeros. */
    public static String text(BigDecimal value) {
        return value.scale() >= 0 && value.scale() - value.precision() <= PLAIN_ZEROS
                ? value.toPlainString()
                : value.toString();
    }

    private static void writeScaled(long unscaled, int scale, Output out) {
        int first = out.position() + (unscaled < 0 ? 1 : 0);
        writeLong(unscaled, out);
        if (scale > 0) {
            int digits = out.position() - first;
            int added = Math.max(0, scale + 1 - digits) + 1;
            byte[] bytes = out.ensure(added);
            int from = out.position();
            int to = from + added;
            out.position(to);
            for (int i = 0; i < scale; i++) {
                bytes[--to] = from > first ? bytes[--from] : (byte) '0';
            }
            bytes[--to] = '.';
            if (to > from) {
                bytes[--to] = '0';
            }
        }
    }
}
