package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Fixed widths, most significant byte first. */
record BinaryProtocol() implements Protocol {
    private static final @Nullable Wire[] WIRES = new Wire[256];

    static {
        for (Wire wire : Wire.values()) {
            WIRES[wire.binary] = wire;
        }
    }

    @Override
    public int code(Wire wire) {
        return wire.binary;
    }

    @Override
    public @Nullable Wire wire(int code) {
        return WIRES[code];
    }

    @Override
    public int readField(Input in, int lastId) {
        int code = in.readByte();
        return code == STOP ? STOP : (int) readI16(in) << 8 | code;
    }

    @Override
    public long readBoolField(Input in, int code) {
        return readBool(in);
    }

    @Override
    public long readList(Input in) {
        int code = in.readByte();
        return readI32(in) << 16 | code;
    }

    @Override
    public long readMap(Input in) {
        long codes = readI16(in) & 0xffff;
        return readI32(in) << 16 | codes;
    }

    @Override
    public long readBool(Input in) {
        int value = in.readByte();
        if (value > 1) {
            throw in.malformedAt(in.position() - 1, "expected a bool, 0 or 1, but found " + value);
        }
        return value;
    }

    @Override
    public long readI16(Input in) {
        int at = in.skip(2);
        return (long) in.array()[at] << 8 | (in.array()[at + 1] & 0xff);
    }

    @Override
    public long readI32(Input in) {
        return Integer.reverseBytes(in.readInt());
    }

    @Override
    public long readI64(Input in) {
        return Long.reverseBytes(in.readLong());
    }

    @Override
    public long readDouble(Input in) {
        return readI64(in);
    }

    @Override
    public long readLength(Input in) {
        return readI32(in);
    }

    @Override
    public Reader.Step readIfNext(Member member, Reader value, int lastIdSlot) {
        return new IfNext(
                header(member.wire().binary, member.id()),
                member.slot(),
                value,
                member.field().name());
    }

    /** Returns a field's three bytes of header, the first as the least significant. */
    private static int header(int code, int id) {
        return code | (id & 0xff00) | (id & 0xff) << 16;
    }

    private record IfNext(int header, int slot, Reader value, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            int at = in.position();
            if (in.remaining() >= 4 && (Bytes.intAt(in.array(), at) & 0xff_ffff) == header) {
                in.position(at + 3);
                try {
                    row.put(record, slot, value.read(in, row));
                } catch (BadRecordException e) {
                    throw e.inField(name);
                }
            }
        }
    }

    @Override
    public void writeField(Output out, int code, int id, int lastId) {
        out.writeInt(header(code, id));
        out.position(out.position() - 1);
    }

    @Override
    public void writeBoolField(Output out, long value, int id, int lastId) {
        out.writeInt(header(Wire.BOOL.binary, id) | (int) value << 24);
    }

    @Override
    public void writeUnknown(Output out, Row row, long slice, int id, int lastId) {
        out.writeSlice(row, slice);
    }

    @Override
    public void writeList(Output out, int code, int size) {
        out.writeByte(code);
        writeI32(out, size);
    }

    @Override
    public void writeMap(Output out, int keyCode, int valueCode, int size) {
        out.writeByte(keyCode);
        writeList(out, valueCode, size);
    }

    @Override
    public void writeBool(Output out, long value) {
        out.writeByte((int) value);
    }

    @Override
    public void writeI16(Output out, long value) {
        out.writeByte((int) value >> 8);
        out.writeByte((int) value);
    }

    @Override
    public void writeI32(Output out, long value) {
        out.writeInt(Integer.reverseBytes((int) value));
    }

    @Override
    public void writeI64(Output out, long value) {
        out.writeLong(Long.reverseBytes(value));
    }

    @Override
    public void writeDouble(Output out, long bits) {
        writeI64(out, bits);
    }

    @Override
    public void writeLength(Output out, int length) {
        writeI32(out, length);
    }

    @Override
    public boolean needsLastId() {
        return false;
    }
}
