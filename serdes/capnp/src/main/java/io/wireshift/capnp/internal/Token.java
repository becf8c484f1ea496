package io.wireshift.capnp.internal;

import io.wireshift.internal.notation.Position;
import io.wireshift.spi.row.Faults;

/**
 * A word of the schema language.
 *
 * @param text for a string, its bytes as chars
 * @param comment the comment lines straight after it, which document what it ends
 */
record Token(Kind kind, String text, Position at, String comment) {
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
        return kind == Kind.END ? "the end of the file" : Faults.quote(text);
    }
}
