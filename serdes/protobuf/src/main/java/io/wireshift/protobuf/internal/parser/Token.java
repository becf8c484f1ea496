package io.wireshift.protobuf.internal.parser;

/**
 * A word, number, string or sign.
 *
 * @param text as written; for a string, its bytes after escapes, one to a character
 * @param comment the comment that leads it, without the markers, or empty
 */
record Token(Kind kind, String text, Place place, String comment) {
    enum Kind {
        WORD,
        INTEGER,
        FLOAT,
        STRING,
        SIGN,
        END
    }

    boolean is(String wordOrSign) {
        return kind != Kind.STRING && text.equals(wordOrSign);
    }

    String describe() {
        return switch (kind) {
            case END -> "the end of the file";
            case STRING -> "a string";
            default -> "\"" + text + "\"";
        };
    }
}
