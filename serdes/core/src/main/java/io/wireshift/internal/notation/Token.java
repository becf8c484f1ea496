package io.wireshift.internal.notation;

import java.util.List;

/**
 * A lexical item.
 *
 * @param text as written; for a quoted item, what it holds
 * @param end the offset just after it
 * @param before the comments on the lines between the previous token and this one
 * @param after the comment that follows it on its line, or empty
 */
public record Token(Kind kind, String text, Position at, int end, List<String> before, String after) {
    /** The kinds of item. */
    public enum Kind {
        /** A name or a keyword. It may have underscores, which X.680 lacks. */
        WORD,
        /** A field of a class, with its ampersand. */
        FIELD,
        /** A number with no sign. */
        NUMBER,
        /** {@code "text"}. */
        TEXT,
        /** {@code '0101'B}. */
        BINARY,
        /** {@code 'AF'H}. */
        HEX,
        /** {@code ::=}, {@code ...}, {@code ..}, or one character. */
        SYMBOL,
        END
    }

    /** Tells whether this is a given word or symbol. */
    public boolean is(String written) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equals(written);
    }

    /** Tells whether this is a word with a capital first, as a type's name has. */
    public boolean isUpper() {
        return kind == Kind.WORD && Character.isUpperCase(text.charAt(0));
    }

    /** Tells whether this is any other word. */
    public boolean isLower() {
        return kind == Kind.WORD && !isUpper();
    }

    @Override
    public String toString() {
        return switch (kind) {
            case END -> "the end";
            case TEXT, BINARY, HEX -> "a quoted string";
            default -> "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
        };
    }
}
