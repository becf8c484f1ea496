package io.wireshift.thrift.internal;

import io.wireshift.internal.notation.Position;
import io.wireshift.spi.row.Faults;

/**
 * A word of the IDL.
 *
 * @param text for a string, what is between the quotes, unescaped
 * @param doc the documentation comment before it; may be empty
 * @param start its first index in the file
 * @param end the index after it
 */
record Token(Kind kind, String text, String doc, Position at, int start, int end) {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        SIGN,
        END
    }

    /** Tells whether this is a keyword or a sign. */
    boolean is(String word) {
        return kind != Kind.STRING && text.equals(word);
    }

    @Override
    public String toString() {
        if (kind == Kind.SIGN && text.charAt(0) > '~') {
            // It may be one that cannot be seen, such as a no-break space.
            return String.format("U+%04X, which Thrift allows only in strings and comments", text.codePointAt(0));
        }
        return kind == Kind.END ? "the end of the file" : Faults.quote(text);
    }
}
