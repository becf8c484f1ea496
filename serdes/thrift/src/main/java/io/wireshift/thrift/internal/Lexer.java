package io.wireshift.thrift.internal;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cuts a file into tokens. */
final class Lexer {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:0x\\p{XDigit}++|0b[01]++|(?:\\d*+\\.\\d++|\\d++)(?:[eE][+-]?\\d++)?)");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*+");
    private static final Pattern MARGIN = Pattern.compile("^\\s*+\\*+ ?");

    private final String file;
    private final String text;
    private final Problems problems;
    private final Matcher number;
    private final Matcher name;
    private int index;
    private int line = 1;
    private int lineStart;
    private String doc = "";

    Lexer(String file, String text, Problems problems) {
        this.file = file;
        this.text = text;
        this.problems = problems;
        this.number = NUMBER.matcher(text);
        this.name = NAME.matcher(text);
    }

    Token next() {
        doc = "";
        skipSpace();
        Position at = position();
        int start = index;
        if (index == text.length()) {
            return new Token(Token.Kind.END, "", doc, at, start, start);
        }
        char first = text.charAt(index);
        if (first == '"' || first == '\'') {
            return new Token(Token.Kind.STRING, string(first, at), doc, at, start, index);
        }
        Token.Kind kind = take(name) ? Token.Kind.NAME : take(number) ? Token.Kind.NUMBER : Token.Kind.SIGN;
        if (kind == Token.Kind.SIGN) {
            index = text.offsetByCodePoints(index, 1);
        }
        return new Token(kind, text.substring(start, index), doc, at, start, index);
    }

    private boolean take(Matcher matcher) {
        boolean found = matcher.region(index, text.length()).lookingAt();
        if (found) {
            index = matcher.end();
        }
        return found;
    }

    private Position position() {
        return new Position(file, line, index - lineStart + 1, index);
    }

    private void skipSpace() {
        while (index < text.length()) {
            char c = text.charAt(index);
            if (c == '#' || text.startsWith("//", index)) {
                while (index < text.length() && !isLineEnd(text.charAt(index))) {
                    index++;
                }
            } else if (text.startsWith("/*", index)) {
                comment();
            } else if (Character.isWhitespace(c) || c == '\ufeff') {
                passTo(index + 1);
            } else {
                return;
            }
        }
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }

    private void comment() {
        int end = text.indexOf("*/", index + 2);
        if (end < 0) {
            problems.add(position(), "the comment has no end; close it with */");
        } else if (end > index + 2 && text.charAt(index + 2) == '*') {
            doc = text.substring(index + 2, end)
                    .lines()
                    .map(each -> MARGIN.matcher(each).replaceFirst("").stripTrailing())
                    .collect(Collectors.joining("\n"))
                    .strip();
        }
        passTo(end < 0 ? text.length() : end + 2);
    }

    private void passTo(int end) {
        while (index < end) {
            char c = text.charAt(index++);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", index))) {
                line++;
                lineStart = index;
            }
        }
    }

    /** A backslash before any other character stays, since patterns are written so for thriftgo. */
    private String string(char quote, Position at) {
        StringBuilder content = new StringBuilder();
        for (index++; index < text.length() && !isLineEnd(text.charAt(index)); ) {
            char c = text.charAt(index++);
            if (c == quote) {
                return content.toString();
            }
            int escape = c == '\\' && index < text.length() ? "nrt\"'\\".indexOf(text.charAt(index)) : -1;
            if (escape >= 0) {
                index++;
            }
            content.append(escape < 0 ? c : "\n\r\t\"'\\".charAt(escape));
        }
        problems.add(at, "the string has no end on its line; close it with " + quote);
        return content.toString();
    }

    /** Returns text as a string of the IDL. */
    static String quote(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                        .replace("\t", "\\t")
                + '"';
    }
}
