package io.wireshift.protobuf.internal.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Splits text into tokens. It reports a malformed token and carries on. */
final class Lexer {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char UNDECODABLE = 0xFFFD;
    private static final Pattern INTEGER = Pattern.compile("[1-9][0-9]*+|0[0-7]*+|0[xX][0-9a-fA-F]++");
    private static final Pattern FLOAT =
            Pattern.compile("(?:(?:0|[1-9][0-9]*+)(?:\\.[0-9]*+)?|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");

    private final SourceFile file;
    private final String text;
    private final StringBuilder comment = new StringBuilder();
    private int at;
    private int line = 1;
    private int lineStart;
    private int previousTokenLine;

    Lexer(SourceFile file, String text) {
        this.file = file;
        this.text = text;
        at = peek(0) == BYTE_ORDER_MARK ? 1 : 0;
        lineStart = at;
    }

    Token next() {
        skipToToken();
        Place place = place();
        previousTokenLine = line;
        int start = at;
        int c = peek(0);
        if (c < 0) {
            return new Token(Kind.END, "", place, "");
        }
        if (c == '"' || c == '\'') {
            return new Token(Kind.STRING, string(place), place, "");
        }
        if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            return number(place);
        }
        if (isWordPart(c)) {
            skipWhile(Lexer::isWordPart);
            return new Token(Kind.WORD, bounded(start, place), place, comment.toString());
        }
        at += Character.charCount(text.codePointAt(at));
        return new Token(Kind.SIGN, text.substring(start, at), place, comment.toString());
    }

    /** A comment leads the next token unless a blank line follows it or it shares a line with the token before. */
    private void skipToToken() {
        comment.setLength(0);
        boolean inRunOfLines = false;
        int commentEndLine = 0;
        while (true) {
            int c = peek(0);
            if (c == '\n') {
                if (line > commentEndLine) {
                    comment.setLength(0);
                }
                newLine();
            } else if (isBlank(c)) {
                at++;
            } else if (c == '/' && (peek(1) == '/' || peek(1) == '*')) {
                boolean trailing = line == previousTokenLine;
                boolean isLine = peek(1) == '/';
                if (!isLine || !inRunOfLines) {
                    comment.setLength(0);
                }
                if (isLine) {
                    lineComment();
                } else {
                    blockComment();
                }
                if (trailing) {
                    comment.setLength(0);
                }
                inRunOfLines = isLine;
                commentEndLine = line;
            } else {
                return;
            }
        }
    }

    private void lineComment() {
        int start = at + 2;
        skipWhile(c -> c != '\n');
        comment.append(text, start, text.charAt(at - 1) == '\r' ? at - 1 : at).append('\n');
    }

    private void blockComment() {
        Place place = place();
        at += 2;
        while (!text.startsWith("*/", at)) {
            int c = peek(0);
            if (c < 0) {
                file.report(place, "this comment never ends; close it with */");
                return;
            }
            if (c != '\r') {
                comment.append((char) c);
            }
            if (c == '\n') {
                newLine();
                skipWhile(Lexer::isBlank);
                at += peek(0) == '*' && peek(1) != '/' ? 1 : 0;
            } else {
                at++;
            }
        }
        at += 2;
    }

    private Token number(Place place) {
        int start = at;
        boolean hex = peek(1) == 'x' || peek(1) == 'X';
        skipWhile(c -> isWordPart(c)
                || c == '.'
                || (!hex && (c == '+' || c == '-') && Character.toLowerCase(peek(-1)) == 'e'));
        String number = bounded(start, place);
        if (INTEGER.matcher(number).matches()) {
            return new Token(Kind.INTEGER, number, place, "");
        }
        if (FLOAT.matcher(number).matches()) {
            return new Token(Kind.FLOAT, number, place, "");
        }
        file.report(place, number + " is not a number; write one like 12, 0x1F, 017 (octal) or 1.5e3");
        return new Token(Kind.INTEGER, "1", place, "");
    }

    private String string(Place place) {
        int quote = text.charAt(at++);
        StringBuilder bytes = new StringBuilder();
        for (int c = peek(0); c != quote; c = peek(0)) {
            if (c < 0 || c == '\n') {
                file.report(place, "this string does not end on its line; close it with " + (char) quote);
                return bytes.toString();
            }
            if (c == '\\') {
                escape(bytes);
                continue;
            }
            if (c == UNDECODABLE) {
                file.report(place(), "this string is not valid UTF-8; save the file as UTF-8, or use an escape");
            }
            int codePoint = text.codePointAt(at);
            at += Character.charCount(codePoint);
            appendUtf8(bytes, codePoint);
        }
        at++;
        return bytes.toString();
    }

    private void escape(StringBuilder bytes) {
        Place place = place();
        at++;
        int c = peek(0);
        int simple = "abfnrtv\\?'\"".indexOf(c);
        long value = -1;
        if (simple >= 0) {
            at++;
            value = "\007\b\f\n\r\t\013\\?'\"".charAt(simple);
        } else if (isDigit(c)) {
            value = digits(8, 1, 3);
        } else if (c == 'x' || c == 'X') {
            at++;
            value = digits(16, 1, 2);
        } else if (c == 'u' || c == 'U') {
            long codePoint = unicodeEscape();
            if (codePoint >= 0) {
                appendUtf8(bytes, (int) codePoint);
                return;
            }
        }
        if (value < 0) {
            file.report(place, "this escape is not valid; write one like \\n, \\x1F or \\017, or \\\\ for a backslash");
        }
        bytes.append((char) (value & 0xFF));
    }

    /** Returns a code point, joining an escaped surrogate pair, or -1. */
    private long unicodeEscape() {
        int length = text.charAt(at++) == 'u' ? 4 : 8;
        long value = digits(16, length, length);
        if (value < Character.MIN_SURROGATE || value > Character.MAX_SURROGATE) {
            return value > Character.MAX_CODE_POINT ? -1 : value;
        }
        if (peek(0) != '\\' || peek(1) != 'u') {
            return -1;
        }
        at += 2;
        char low = (char) digits(16, 4, 4);
        return Character.isSurrogatePair((char) value, low) ? Character.toCodePoint((char) value, low) : -1;
    }

    private long digits(int radix, int least, int most) {
        long value = 0;
        int count = 0;
        for (; count < most && isWordPart(peek(0)) && Character.digit(peek(0), radix) >= 0; count++) {
            value = value * radix + Character.digit(text.charAt(at++), radix);
        }
        return count < least ? -1 : value;
    }

    private static void appendUtf8(StringBuilder bytes, int codePoint) {
        if (codePoint < 0x80) {
            bytes.append((char) codePoint);
        } else {
            bytes.append(new String(Character.toString(codePoint).getBytes(UTF_8), ISO_8859_1));
        }
    }

    private String bounded(int start, Place place) {
        if (at - start > Limits.NAME_LENGTH) {
            file.report(place, Limits.NAME_TOO_LONG);
            return text.substring(start, start + 1);
        }
        return text.substring(start, at);
    }

    private void skipWhile(IntPredicate test) {
        while (at < text.length() && test.test(text.charAt(at))) {
            at++;
        }
    }

    private void newLine() {
        lineStart = ++at;
        line++;
    }

    private Place place() {
        return new Place(line, at - lineStart + 1);
    }

    private int peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : -1;
    }

    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == 0x0B;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isWordPart(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || isDigit(c);
    }
}
