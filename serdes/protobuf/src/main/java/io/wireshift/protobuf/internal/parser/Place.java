package io.wireshift.protobuf.internal.parser;

/** A position in a file, counted from 1. */
record Place(int line, int column) {
    /** Stands for the whole file, and for any part of a binary descriptor. */
    static final Place NONE = new Place(0, 0);
}
