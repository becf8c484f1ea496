package io.wireshift.internal.notation;

import io.wireshift.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Splits a text into the lexical items of X.680. */
public final class Lexer {
    private static final String SYMBOLS = "{}()[]<>,.:;|^@!-*=";

    private final String file;
    private final String text;
    private final Consumer<NotationError> problems;
    private final List<Token> tokens = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;

    private Lexer(String file, String text, Consumer<NotationError> problems) {
        this.file = file;
        this.text = text;
        this.problems = problems;
    }

    /** Returns a text's tokens. What is no token is reported and left out. */
    public static Tokens tokens(String file, String text, Consumer<NotationError> problems) {
        Lexer lexer = new Lexer(file, text, problems);
        while (lexer.at < text.length()) {
            lexer.next();
        }
        lexer.add(Token.Kind.END, "", lexer.here());
        return new Tokens(lexer.tokens);
    }

    private void next() {
        char c = text.charAt(at);
        Position start = here();
        if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff') {
            advance();
        } else if (text.startsWith("--", at)) {
            lineComment(start);
        } else if (text.startsWith("/*", at)) {
            blockComment(start);
        } else if (isLetter(c) || (c == '&' && isLetter(peek(1)))) {
            do {
                at++;
            } while (isWordPart(peek(0)) || (peek(0) == '-' && isWordPart(peek(1))));
            add(c == '&' ? Token.Kind.FIELD : Token.Kind.WORD, text.substring(start.offset(), at), start);
        } else if (isDigit(c)) {
            number(start);
        } else if (c == '"') {
            string(start);
        } else if (c == '\'') {
            bits(start);
        } else if (SYMBOLS.indexOf(c) >= 0) {
            at += text.startsWith("::=", at) || text.startsWith("...", at) ? 3 : text.startsWith("..", at) ? 2 : 1;
            add(Token.Kind.SYMBOL, text.substring(start.offset(), at), start);
        } else {
            int stray = text.codePointAt(at);
            skip(next -> next == c || Character.isSurrogate((char) next));
            String shown =
                    Character.isISOControl(stray) ? "U+%04X".formatted(stray) : "'" + Character.toString(stray) + "'";
            problems.accept(new NotationError(
                    start,
                    shown + " has no meaning here" + (c == '#' || c == '/' ? "; a comment starts with --" : "")));
        }
    }

    private void lineComment(Position start) {
        at += 2;
        while (at < text.length() && peek(0) != '\n' && peek(0) != '\r' && !text.startsWith("--", at)) {
            at++;
        }
        comment(text.substring(start.offset() + 2, at), start);
        if (text.startsWith("--", at)) {
            // A ruled line may have an odd count of dashes.
            at += peek(2) == '-' && peek(3) != '-' && !isDigit(peek(3)) ? 3 : 2;
        }
    }

    private void blockComment(Position start) {
        int depth = 0;
        do {
            if (at >= text.length()) {
                problems.accept(new NotationError(start, "this comment never ends; close it with */"));
                return;
            } else if (text.startsWith("/*", at) || text.startsWith("*/", at)) {
                depth += peek(0) == '/' ? 1 : -1;
                at++;
            }
            advance();
        } while (depth > 0);
        comment(text.substring(start.offset() + 2, at - 2), start);
    }

    private void comment(String written, Position start) {
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        if (last != null && last.at().line() == start.line() && last.after().isEmpty()) {
            tokens.set(
                    tokens.size() - 1,
                    new Token(last.kind(), last.text(), last.at(), last.end(), last.before(), written.strip()));
        } else if (!written.isBlank()) {
            comments.add(written.strip());
        }
    }

    private void number(Position start) {
        skip(Lexer::isDigit);
        if (peek(0) == '.' && isDigit(peek(1))) {
            at++;
            skip(Lexer::isDigit);
        }
        int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
        int exponent = 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            exponent = skip(Lexer::isDigit);
        }
        boolean fits = exponent <= 4 && at - start.offset() <= Limits.DEFAULT.numberDigits();
        if (!fits) {
            problems.accept(new NotationError(start, "this number has too many digits"));
        }
        add(Token.Kind.NUMBER, fits ? text.substring(start.offset(), at) : "0", start);
    }

    private void string(Position start) {
        StringBuilder content = new StringBuilder();
        for (at++; peek(0) != '"' || peek(1) == '"'; ) {
            if (at >= text.length()) {
                problems.accept(new NotationError(start, "this string never ends; close it with \""));
                return;
            } else if (peek(0) == '\n' || peek(0) == '\r') {
                // A string may span lines, and the space around each break is no part of it.
                while (!content.isEmpty() && Character.isWhitespace(content.charAt(content.length() - 1))) {
                    content.setLength(content.length() - 1);
                }
                skip(Character::isWhitespace);
            } else {
                content.append(peek(0));
                at += peek(0) == '"' ? 2 : 1;
            }
        }
        at++;
        add(Token.Kind.TEXT, content.toString(), start);
    }

    private void bits(Position start) {
        at++;
        skip(c -> isWordPart(c) || Character.isWhitespace(c));
        String digits = text.substring(start.offset() + 1, at).replaceAll("\\s", "");
        char radix = peek(0) == '\'' ? peek(1) : 0;
        at += peek(0) != '\'' ? 0 : isLetter(radix) ? 2 : 1;
        if ((radix == 'B' && digits.matches("[01]*")) || (radix == 'H' && digits.matches("\\p{XDigit}*"))) {
            add(radix == 'B' ? Token.Kind.BINARY : Token.Kind.HEX, digits, start);
        } else {
            problems.accept(new NotationError(start, "write bits as '0101'B, bytes as 'AF'H and text as \"text\""));
            add(Token.Kind.TEXT, digits, start);
        }
    }

    private void add(Token.Kind kind, String content, Position start) {
        tokens.add(new Token(kind, content, start, at, List.copyOf(comments), ""));
        comments.clear();
    }

    private int skip(IntPredicate test) {
        int from = at;
        while (at < text.length() && test.test(peek(0))) {
            advance();
        }
        return at - from;
    }

    private void advance() {
        char c = text.charAt(at++);
        if (c == '\n' || (c == '\r' && peek(0) != '\n')) {
            line++;
            lineStart = at;
        }
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
    }

    private Position here() {
        return new Position(file, line, at - lineStart + 1, at);
    }

    private static boolean isLetter(int c) {
        return Character.isLetter(c) || c == '_';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isWordPart(int c) {
        return isLetter(c) || isDigit(c);
    }
}
