package io.wireshift.internal.items;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** Writes the items of one format. It keeps no state. Write it as a Java record, so that the JIT folds it into the nodes. */
public interface ItemOut {
    void writeNull(Output out);

    void writeBoolean(boolean value, Output out);

    /** Writes an integer whose type is wider than 32 bits. */
    void writeInteger(long value, Output out);

    /** Writes an integer whose type has at most 32 bits. */
    default void writeInt32(int value, Output out) {
        writeInteger(value, out);
    }

    void writeFloat32(int bits, Output out);

    void writeFloat64(long bits, Output out);

    /** Writes a double whose width on the wire says nothing, so that a shorter form may serve. */
    default void writeAnyWidth(long bits, Output out) {
        writeFloat64(bits, out);
    }

    /** Writes valid UTF-8. */
    void writeText(byte[] bytes, int offset, int length, Output out);

    default void writeText(String text, Output out) {
        byte[] bytes = text.getBytes(UTF_8);
        writeText(bytes, 0, bytes.length, out);
    }

    void writeBytes(byte[] bytes, int offset, int length, Output out);

    void openList(int size, Output out);

    void openMap(int size, Output out);

    default void closeMap(Output out) {}

    /**
     * Writes an integer beyond a {@code long}, a decimal, a UUID, a time, a tag's number, an extension or a simple value,
     * if the format has a form for it. Otherwise it writes nothing and returns false.
     */
    boolean writeOwn(Item item, Row row, long value, Output out);

    /** Writes a {@linkplain Marks mark}, in a form that no plain data has. */
    void writeMark(String mark, Output out);
}
