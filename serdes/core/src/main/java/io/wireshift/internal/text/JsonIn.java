package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * Scans JSON (RFC 8259) straight from bytes. Every method passes over white space first, and reports a fault with its
 * offset. Strings are slices of the input unless they have escapes.
 */
public final class JsonIn {
    /** What {@link #peek} gives at the end of the input. */
    public static final int END = -1;

    private static final long ONES = 0x0101010101010101L;
    private static final int LONG_DIGITS = 18;

    private JsonIn() {}

    /** Moves to the next byte that is not white space, and returns it without taking it. */
    public static int peek(Input in) {
        int at = in.position();
        if (at < in.limit()) {
            int b = in.array()[at];
            if (b > ' ') {
                return b;
            }
        }
        return skipSpace(in);
    }

    private static int skipSpace(Input in) {
        for (int at = in.position(); at < in.limit(); at++) {
            int b = in.array()[at] & 0xff;
            if (b != ' ' && b != '\n' && b != '\r' && b != '\t') {
                in.position(at);
                return b;
            }
        }
        in.position(in.limit());
        return END;
    }

    /** Takes the next byte if it is {@code c}. */
    public static boolean take(Input in, char c) {
        if (peek(in) == c) {
            in.position(in.position() + 1);
            return true;
        }
        return false;
    }

    /** Takes {@code c}, or says that {@code what} was expected. */
    public static void expect(Input in, char c, String what) {
        if (!take(in, c)) {
            throw unexpected(in, what);
        }
    }

    /** After a member or an element: takes a comma and returns true, or takes {@code close} and returns false. */
    public static boolean more(Input in, char close) {
        if (take(in, ',')) {
            return true;
        }
        expect(in, close, close == '}' ? "',' or '}'" : "',' or ']'");
        return false;
    }

    /** Takes {@code null} if it is next. */
    public static boolean takeNull(Input in) {
        return peek(in) == 'n' && takeWord(in, "null");
    }

    public static boolean readBoolean(Input in) {
        int b = peek(in);
        if (b == 't' && takeWord(in, "true")) {
            return true;
        } else if (b == 'f' && takeWord(in, "false")) {
            return false;
        }
        throw unexpected(in, "true or false");
    }

    private static boolean takeWord(Input in, String word) {
        int at = in.position();
        if (in.remaining() < word.length()) {
            return false;
        }
        for (int i = 1; i < word.length(); i++) {
            if (in.array()[at + i] != word.charAt(i)) {
                return false;
            }
        }
        in.position(at + word.length());
        return true;
    }

    /** Reads a member's name and its colon. */
    public static long readName(Input in, Row row) {
        if (peek(in) != '"') {
            throw unexpected(in, "a member's name in double quotes");
        }
        long name = readString(in, row);
        expect(in, ':', "':'");
        return name;
    }

    /** Reads a string, as a slice of valid UTF-8. */
    public static long readString(Input in, Row row) {
        expect(in, '"', "a string");
        byte[] bytes = in.array();
        int start = in.position();
        for (int at = start, last = in.limit() - 8; at <= last; at += 8) {
            long word = Bytes.longAt(bytes, at);
            long stops = special(word) | (word & Bytes.HIGH_BITS);
            if (stops != 0) {
                int end = at + (Long.numberOfTrailingZeros(stops) >> 3);
                if (bytes[end] != '"') {
                    break;
                }
                in.position(end + 1);
                return in.slice(start, end - start);
            }
        }
        return readAnyString(in, row);
    }

    /** Marks the quotes, backslashes and control characters among eight bytes. Only the lowest mark is sure. */
    static long special(long word) {
        return ((word ^ (ONES * '"')) - ONES | (word ^ (ONES * '\\')) - ONES | word - ONES * ' ')
                & ~word
                & Bytes.HIGH_BITS;
    }

    /** Returns the index of the first quote, backslash or control character in a range, or else its end. */
    static int nextSpecial(byte[] bytes, int from, int end) {
        int at = from;
        for (; at <= end - 8; at += 8) {
            long stops = special(Bytes.longAt(bytes, at));
            if (stops != 0) {
                return at + (Long.numberOfTrailingZeros(stops) >> 3);
            }
        }
        while (at < end && bytes[at] != '"' && bytes[at] != '\\' && (bytes[at] & 0xff) >= ' ') {
            at++;
        }
        return at;
    }

    private static long readAnyString(Input in, Row row) {
        byte[] bytes = in.array();
        Output scratch = row.scratch();
        int built = -1;
        while (true) {
            int start = in.position();
            int at = nextSpecial(bytes, start, in.limit());
            if (at == in.limit()) {
                throw in.malformedAt(at, "the data is cut short inside a string");
            }
            in.checkUtf8(start, at - start);
            in.position(at + 1);
            if (bytes[at] == '"' && built < 0) {
                return in.slice(start, at - start);
            }
            built = built < 0 ? scratch.position() : built;
            scratch.writeBytes(bytes, start, at - start);
            if (bytes[at] == '"') {
                return row.scratchSince(built);
            } else if (bytes[at] != '\\') {
                throw in.malformedAt(
                        at, String.format("the control character 0x%02x must be escaped in a string", bytes[at]));
            }
            unescape(in, scratch);
        }
    }

    private static void unescape(Input in, Output out) {
        int start = in.position() - 1;
        int escape = in.readByte();
        int simple = "\"\\/bfnrt".indexOf(escape);
        if (simple >= 0) {
            out.writeByte("\"\\/\b\f\n\r\t".charAt(simple));
            return;
        } else if (escape != 'u') {
            throw in.malformedAt(start, "a backslash in a string must be followed by one of \" \\ / b f n r t u");
        }
        char unit = readHex(in);
        int code = unit;
        if (Character.isSurrogate(unit)) {
            char low =
                    Character.isHighSurrogate(unit) && in.readByte() == '\\' && in.readByte() == 'u' ? readHex(in) : 0;
            if (!Character.isLowSurrogate(low)) {
                throw in.malformedAt(start, "a string has half of a surrogate pair, which is no character");
            }
            code = Character.toCodePoint(unit, low);
        }
        if (code < 0x80) {
            out.writeByte(code);
            return;
        }
        int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        out.writeByte(0xff80 >> following | code >> (6 * following));
        for (int i = following - 1; i >= 0; i--) {
            out.writeByte(0x80 | ((code >> (6 * i)) & 0x3f));
        }
    }

    private static char readHex(Input in) {
        int code = 0;
        for (int i = 0; i < 4; i++) {
            int digit = in.readByte();
            if (!HexFormat.isHexDigit(digit)) {
                throw in.malformedAt(in.position() - 1, "expected four hexadecimal digits after \\u");
            }
            code = code << 4 | HexFormat.fromHexDigit(digit);
        }
        return (char) code;
    }

    /** Reads a number exactly, in the form of {@link Numbers}. */
    public static long readNumber(Input in, Row row) {
        boolean negative = peek(in) == '-';
        byte[] bytes = in.array();
        int limit = in.limit();
        int first = in.position() + (negative ? 1 : 0);
        int at = first;
        int point = -1;
        long digits = 0;
        for (; at < limit; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (digit == '.' - '0' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int whole = (point < 0 ? at : point) - first;
        if (whole == 0 || point == at - 1 || (whole > 1 && bytes[first] == '0')) {
            throw notANumber(in, at);
        }
        if (at - first > LONG_DIGITS + (point < 0 ? 0 : 1)
                || (at < limit && (bytes[at] | 0x20) == 'e')
                || (negative && digits == 0)) {
            return readRareNumber(in, row, at);
        }
        in.position(at);
        return Numbers.of(row, negative ? -digits : digits, point < 0 ? 0 : at - point - 1);
    }

    private static long readRareNumber(Input in, Row row, int mantissaEnd) {
        byte[] bytes = in.array();
        int start = in.position();
        int at = mantissaEnd;
        if (at < in.limit() && (bytes[at] | 0x20) == 'e') {
            at += at + 1 < in.limit() && (bytes[at + 1] == '+' || bytes[at + 1] == '-') ? 2 : 1;
            int exponent = at;
            while (at < in.limit() && bytes[at] >= '0' && bytes[at] <= '9') {
                at++;
            }
            if (at == exponent) {
                throw notANumber(in, at);
            }
        }
        // Parsing takes more than linear time, so the length is checked first.
        if (at - start > row.limits().numberDigits() + 32L) {
            throw in.locate(Numbers.tooLong(row));
        }
        BigDecimal value;
        try {
            value = new BigDecimal(new String(bytes, start, at - start, ISO_8859_1));
        } catch (NumberFormatException exponentTooLarge) {
            throw in.locate(Numbers.tooLong(row));
        }
        long number = value.signum() == 0 && bytes[start] == '-'
                ? Numbers.negativeZero(row, value.scale())
                : Numbers.of(row, value);
        in.position(at);
        return number;
    }

    private static BadRecordException notANumber(Input in, int end) {
        return end == in.position()
                ? unexpected(in, "a number")
                : in.malformed(Faults.quote(new String(in.array(), in.position(), end - in.position(), ISO_8859_1))
                        + " is not a JSON number");
    }

    /** Passes over one value of any kind, checking its syntax. */
    public static void skipValue(Input in, Row row) {
        int b = peek(in);
        if (b == '{' || b == '[') {
            char close = (char) (b + 2);
            row.enter(in);
            in.skip(1);
            if (!take(in, close)) {
                do {
                    if (b == '{') {
                        readName(in, row);
                    }
                    skipValue(in, row);
                } while (more(in, close));
            }
            row.leave();
        } else if (b == '"') {
            readString(in, row);
        } else if (b == 't' || b == 'f') {
            readBoolean(in);
        } else if (startsNumber(b)) {
            readNumber(in, row);
        } else if (!takeNull(in)) {
            throw unexpected(in, "a JSON value");
        }
    }

    /** Tells whether a number can start with what {@link #peek} gave. */
    public static boolean startsNumber(int b) {
        return b == '-' || (b >= '0' && b <= '9');
    }

    /** Returns the fault "expected {@code what} but found ..." for the next token. */
    public static BadRecordException unexpected(Input in, String what) {
        int b = peek(in);
        String ahead = new String(in.array(), in.position(), Math.min(5, in.remaining()), ISO_8859_1);
        String found = b == END
                ? "the end of the data"
                : b == '"'
                        ? "a string"
                        : b == '{'
                                ? "an object"
                                : b == '['
                                        ? "an array"
                                        : startsNumber(b)
                                                ? "a number"
                                                : Stream.of("null", "true", "false")
                                                        .filter(ahead::startsWith)
                                                        .findFirst()
                                                        .orElse(
                                                                b > ' ' && b < 0x7f
                                                                        ? "'" + (char) b + "'"
                                                                        : String.format("the byte 0x%02x", b));
        return in.malformed("expected " + what + " but found " + found);
    }
}
