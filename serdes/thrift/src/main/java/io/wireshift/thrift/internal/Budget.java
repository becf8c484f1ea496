package io.wireshift.thrift.internal;

import io.wireshift.SchemaException;

/** Bounds the expansion of typedefs and constants, of which a short text can ask for any amount. */
final class Budget {
    private static final int MOST_PARTS = 2_000_000;

    private int spent;

    void spend(Position at) {
        if (++spent > MOST_PARTS) {
            throw new SchemaException(at + ": the schema's typedefs and constants expand to more than " + MOST_PARTS
                    + " parts; simplify them");
        }
    }
}
