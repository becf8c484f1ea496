package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Variable-length integers, and field ids as steps from the one before. */
record CompactProtocol() implements Protocol {
    private static final int TRUE = 1;
    private static final int FALSE = 2;
    /** The most that half a byte holds: the longest step between ids, and the mark of a list's separate size. */
    private static final int NIBBLE = 15;

    private static final @Nullable Wire[] WIRES = new Wire[NIBBLE + 1];

    static {
        for (Wire wire : Wire.values()) {
            WIRES[wire.compact] = wire;
        }
        WIRES[FALSE] = Wire.BOOL;
    }

    @Override
    public int code(Wire wire) {
        return wire.compact;
    }

    @Override
    public @Nullable Wire wire(int code) {
        return WIRES[code];
    }

    @Override
    public int readField(Input in, int lastId) {
        int header = in.readByte();
        if (header == STOP) {
            return STOP;
        }
        int id = header > NIBBLE ? lastId + (header >> 4) : (int) readI16(in);
        if (id > Short.MAX_VALUE || (header & NIBBLE) == STOP) {
            throw in.malformedAt(
                    in.position() - 1, String.format("expected a field's header but found 0x%02x", header));
        }
        return id << 8 | (header & NIBBLE);
    }

    @Override
    public long readBoolField(Input in, int code) {
        return code & 1;
    }

    @Override
    public long readList(Input in) {
        int header = in.readByte();
        return (header >> 4 == NIBBLE ? readLength(in) : header >> 4) << 16 | (header & NIBBLE);
    }

    @Override
    public long readMap(Input in) {
        long size = readLength(in);
        int codes = size == 0 ? 0 : in.readByte();
        return size << 16 | (codes >> 4) << 8 | (codes & NIBBLE);
    }

    /** The specification once gave zero for false, and most libraries write two. */
    @Override
    public long readBool(Input in) {
        int value = in.readByte();
        if (value > FALSE) {
            throw in.malformedAt(in.position() - 1, "expected a bool but found " + value);
        }
        return value & 1;
    }

    @Override
    public long readI16(Input in) {
        return unzigzag(unsigned(in, 16));
    }

    @Override
    public long readI32(Input in) {
        return unzigzag(unsigned(in, 32));
    }

    @Override
    public long readI64(Input in) {
        return unzigzag(in.readVarint());
    }

    @Override
    public long readDouble(Input in) {
        return in.readLong();
    }

    @Override
    public long readLength(Input in) {
        return unsigned(in, 32);
    }

    private static long unsigned(Input in, int bits) {
        long value = in.readVarint();
        if (value >>> bits != 0) {
            throw tooWide(in, bits);
        }
        return value;
    }

    private static BadRecordException tooWide(Input in, int bits) {
        return in.malformedAt(in.position() - 1, "a number has more than its " + bits + " bits");
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    @Override
    public Reader.Step readIfNext(Member member, Reader value, int lastIdSlot) {
        return member.wire() == Wire.BOOL
                ? new BoolIfNext(member.id(), member.slot(), lastIdSlot)
                : new IfNext(
                        member.id(),
                        member.wire().compact,
                        member.slot(),
                        lastIdSlot,
                        value,
                        member.field().name());
    }

    /** Returns the next byte less the header's upper half for a field: its code, if that field is next. */
    private static long codeIfNext(Input in, int id, long lastId) {
        int at = in.position();
        return at < in.limit() ? (in.array()[at] & 0xff) - ((id - lastId) << 4) : -1;
    }

    private record IfNext(int id, int code, int slot, int lastIdSlot, Reader value, String name)
            implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (codeIfNext(in, id, row.get(record, lastIdSlot)) == code) {
                in.position(in.position() + 1);
                try {
                    row.put(record, slot, value.read(in, row));
                } catch (BadRecordException e) {
                    throw e.inField(name);
                }
                row.set(record, lastIdSlot, id);
            }
        }
    }

    private record BoolIfNext(int id, int slot, int lastIdSlot) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long code = codeIfNext(in, id, row.get(record, lastIdSlot));
            if (code >= TRUE && code <= FALSE) {
                in.position(in.position() + 1);
                row.put(record, slot, code & 1);
                row.set(record, lastIdSlot, id);
            }
        }
    }

    @Override
    public void writeField(Output out, int code, int id, int lastId) {
        if (id > lastId && id - lastId <= NIBBLE) {
            out.writeByte((id - lastId) << 4 | code);
        } else {
            out.writeByte(code);
            writeI64(out, id);
        }
    }

    @Override
    public void writeBoolField(Output out, long value, int id, int lastId) {
        writeField(out, FALSE - (int) value, id, lastId);
    }

    @Override
    public void writeUnknown(Output out, Row row, long slice, int id, int lastId) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        int header = bytes[at++] & 0xff;
        for (boolean inId = header <= NIBBLE; inId; at++) {
            inId = bytes[at] < 0;
        }
        writeField(out, header & NIBBLE, id, lastId);
        out.writeBytes(bytes, at, Row.offset(slice) + Row.length(slice) - at);
    }

    @Override
    public void writeList(Output out, int code, int size) {
        out.writeByte(Math.min(size, NIBBLE) << 4 | code);
        if (size >= NIBBLE) {
            out.writeVarint(size);
        }
    }

    @Override
    public void writeMap(Output out, int keyCode, int valueCode, int size) {
        out.writeVarint(size);
        if (size > 0) {
            out.writeByte(keyCode << 4 | valueCode);
        }
    }

    @Override
    public void writeBool(Output out, long value) {
        out.writeByte(FALSE - (int) value);
    }

    @Override
    public void writeI16(Output out, long value) {
        writeI64(out, value);
    }

    @Override
    public void writeI32(Output out, long value) {
        writeI64(out, value);
    }

    @Override
    public void writeI64(Output out, long value) {
        out.writeVarint((value << 1) ^ (value >> 63));
    }

    @Override
    public void writeDouble(Output out, long bits) {
        out.writeLong(bits);
    }

    @Override
    public void writeLength(Output out, int length) {
        out.writeVarint(length);
    }

    @Override
    public boolean needsLastId() {
        return true;
    }
}
