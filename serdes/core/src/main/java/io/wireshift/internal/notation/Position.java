package io.wireshift.internal.notation;

/** A place in a text. Lines and columns count from one; the offset counts chars from zero. */
public record Position(String file, int line, int column, int offset) {
    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
