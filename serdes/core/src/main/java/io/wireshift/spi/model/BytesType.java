package io.wireshift.spi.model;

/**
 * A string of bytes.
 *
 * @param size the count of bytes, or -1 for any
 * @param name the full name, in a language that names fixed sizes; otherwise empty
 */
public record BytesType(int size, String name) implements Type {
    /** Any count of bytes. */
    public static final BytesType BYTES = new BytesType(-1, "");

    @Override
    public Kind kind() {
        return Kind.BYTES;
    }

    @Override
    public String toString() {
        return size < 0 ? "bytes" : "bytes(" + size + (name.isEmpty() ? "" : "," + name) + ")";
    }
}
