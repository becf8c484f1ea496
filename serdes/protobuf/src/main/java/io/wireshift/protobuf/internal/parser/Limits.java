package io.wireshift.protobuf.internal.parser;

/** The bounds that keep a schema from exhausting the stack or the heap, and those of the wire format. */
final class Limits {
    static final int FILE_BYTES = 16 << 20;
    static final int NESTING = 200;
    static final int NAME_LENGTH = 4096;
    static final int PROBLEMS = 100;
    static final int FIELD_NUMBER = (1 << 29) - 1;

    static final String TOO_LARGE = "the schema is larger than 16 MiB; split it into files that import each other";
    static final String IMPORTS_TOO_DEEP = "imports are nested more than " + NESTING + " deep; shorten the chain";
    static final String NAME_TOO_LONG = "this is longer than " + NAME_LENGTH + " characters; shorten it";

    private Limits() {}
}
