package io.wireshift.thrift.internal;

/** A place in a schema's text. */
record Position(String file, int line, int column) {
    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
