package io.wireshift.capnp.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a file into tokens. */
final class Lexer {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Pattern NUMBER = Pattern.compile("0[xX]\\p{XDigit}++|\\d++(?:\\.\\d*+)?+(?:[eE][-+]?\\d++)?+");
    private static final Pattern HEX_DATA = Pattern.compile("0x\"([\\p{XDigit}\\s]*+)\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([0-7]{1,3})|([abfnrtv'\"\\\\?]))");

    private final String file;
    private final String text;
    private final Problems problems;
    private final Matcher matcher;
    private int index;
    private int line = 1;
    private int lineStart;

    private Lexer(String file, String text, Problems problems) {
        this.file = file;
        this.text = text;
        this.problems = problems;
        this.matcher = NAME.matcher(text);
    }

    static List<Token> tokens(String file, String text, Problems problems) {
        Lexer lexer = new Lexer(file, text, problems);
        List<Token> tokens = new ArrayList<>();
        lexer.passSpace();
        while (lexer.index < text.length()) {
            tokens.add(lexer.next());
        }
        tokens.add(new Token(Token.Kind.END, "", lexer.position(), ""));
        return tokens;
    }

    private Position position() {
        return new Position(file, line, index - lineStart + 1, index);
    }

    private Token next() {
        Position at = position();
        if (take(HEX_DATA)) {
            String digits = matcher.group(1).replaceAll("\\s", "");
            if (digits.length() % 2 != 0) {
                problems.add(at, "hex data needs two digits to a byte");
                digits = "";
            }
            return token(Token.Kind.STRING, new String(HexFormat.of().parseHex(digits), ISO_8859_1), at);
        } else if (take(NAME)) {
            return token(Token.Kind.NAME, matcher.group(), at);
        } else if (take(NUMBER)) {
            return token(Token.Kind.NUMBER, matcher.group(), at);
        } else if (text.charAt(index) == '"') {
            return token(Token.Kind.STRING, string(at), at);
        } else if (text.charAt(index) == '`') {
            return token(Token.Kind.STRING, bytesOf(restOfLine() + "\n"), at);
        }
        String sign = Character.toString(text.codePointAt(index));
        index += sign.length();
        return token(Token.Kind.SIGN, sign, at);
    }

    private Token token(Token.Kind kind, String word, Position at) {
        return new Token(kind, word, at, passSpace());
    }

    private boolean take(Pattern pattern) {
        if (!matcher.usePattern(pattern).region(index, text.length()).lookingAt()) {
            return false;
        }
        while (index < matcher.end()) {
            step();
        }
        return true;
    }

    private void step() {
        if (text.charAt(index++) == '\n') {
            line++;
            lineStart = index;
        }
    }

    private String string(Position at) {
        StringBuilder bytes = new StringBuilder();
        for (index++; index < text.length() && text.charAt(index) != '\n'; ) {
            if (text.charAt(index) == '"') {
                index++;
                return bytes.toString();
            } else if (text.charAt(index) != '\\') {
                String character = Character.toString(text.codePointAt(index));
                bytes.append(bytesOf(character));
                index += character.length();
            } else if (!take(ESCAPE)) {
                problems.add(position(), "this is no escape; write a backslash as \\\\");
                index++;
            } else if (matcher.group(3) != null) {
                bytes.append("\007\b\f\n\r\t\013'\"\\?".charAt("abfnrtv'\"\\?".indexOf(matcher.group(3))));
            } else {
                bytes.append((char) (0xff
                        & (matcher.group(1) != null
                                ? Integer.parseInt(matcher.group(1), 16)
                                : Integer.parseInt(matcher.group(2), 8))));
            }
        }
        problems.add(at, "the string has no closing quote on its line");
        return bytes.toString();
    }

    private static String bytesOf(String characters) {
        return new String(characters.getBytes(UTF_8), ISO_8859_1);
    }

    /** Passes over one character, and returns what follows it on its line. */
    private String restOfLine() {
        int start = index + 1;
        int end = text.indexOf('\n', start);
        index = end < 0 ? text.length() : end;
        return text.substring(start, index > start && text.charAt(index - 1) == '\r' ? index - 1 : index);
    }

    /** Passes over space and comments, and returns those comments that no blank line stands before. */
    private String passSpace() {
        List<String> comment = new ArrayList<>();
        int last = line;
        while (index < text.length()) {
            char next = text.charAt(index);
            if (next == '#') {
                String words = restOfLine();
                if (line <= last + 1) {
                    comment.add(words.startsWith(" ") ? words.substring(1) : words);
                    last = line;
                }
            } else if (Character.isWhitespace(next) || next == '\uFEFF') {
                step();
            } else {
                break;
            }
        }
        return String.join("\n", comment);
    }
}
