package io.wireshift.thrift.internal.wire;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** All in which the two protocols differ. A header is returned as one number, so that nothing is allocated. */
sealed interface Protocol permits BinaryProtocol, CompactProtocol {
    /** The code that ends a struct. */
    int STOP = 0;

    int code(Wire wire);

    /** Returns the type that a code stands for, or null. */
    @Nullable
    Wire wire(int code);

    /** Reads a field's header as {@code id << 8 | code}. */
    int readField(Input in, int lastId);

    /** Reads the value of a bool field, which may have been in its header's code. */
    long readBoolField(Input in, int code);

    /** Reads a list's or a set's header as {@code size << 16 | code}. */
    long readList(Input in);

    /** Reads a map's header as {@code size << 16 | key's code << 8 | value's code}. */
    long readMap(Input in);

    long readBool(Input in);

    long readI16(Input in);

    long readI32(Input in);

    long readI64(Input in);

    long readDouble(Input in);

    long readLength(Input in);

    /**
     * Returns a step that reads a field if it comes next, and otherwise does nothing.
     *
     * @param lastIdSlot a spare slot of the record, for the id of the field that was read last
     */
    Reader.Step readIfNext(Member member, Reader value, int lastIdSlot);

    void writeField(Output out, int code, int id, int lastId);

    void writeBoolField(Output out, long value, int id, int lastId);

    /** Writes a field that was kept as it was read, header and all. */
    void writeUnknown(Output out, Row row, long slice, int id, int lastId);

    void writeList(Output out, int code, int size);

    void writeMap(Output out, int keyCode, int valueCode, int size);

    void writeBool(Output out, long value);

    void writeI16(Output out, long value);

    void writeI32(Output out, long value);

    void writeI64(Output out, long value);

    void writeDouble(Output out, long bits);

    void writeLength(Output out, int length);

    /** Tells whether a field's header depends on the id of the field before it. */
    boolean needsLastId();
}
