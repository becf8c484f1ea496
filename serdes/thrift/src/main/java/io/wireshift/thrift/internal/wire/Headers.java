package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.UUID;

/** Checks what headers claim, and passes over values of which only the header is known. */
final class Headers {
    private Headers() {}

    /** Returns a container's size. Each element takes a byte at least, so a damaged size allocates nothing. */
    static int size(Input in, long header) {
        long size = header >> 16;
        if (size < 0 || size > in.remaining()) {
            throw badSize(in, size);
        }
        return (int) size;
    }

    private static BadRecordException badSize(Input in, long size) {
        return in.malformed("the data is cut short, or a size is damaged: " + size + " elements cannot be in "
                + in.remaining() + " bytes");
    }

    static void expect(Input in, Protocol protocol, int code, Wire expected, String what) {
        if (protocol.wire(code) != expected) {
            throw mismatch(in, protocol, code, expected, what);
        }
    }

    private static BadRecordException mismatch(Input in, Protocol protocol, int code, Wire expected, String what) {
        return in.malformed("expected " + what + " of type " + expected + " but found " + wire(in, protocol, code)
                + "; check the schema and the protocol");
    }

    static Wire wire(Input in, Protocol protocol, int code) {
        Wire wire = protocol.wire(code);
        if (wire == null) {
            throw in.malformed("expected a type but found the code " + code + "; check the protocol");
        }
        return wire;
    }

    static void skipField(Input in, Row row, Protocol protocol, int code) {
        Wire wire = wire(in, protocol, code);
        if (wire == Wire.BOOL) {
            protocol.readBoolField(in, code);
        } else {
            skip(in, row, protocol, wire);
        }
    }

    private static void skip(Input in, Row row, Protocol protocol, Wire wire) {
        switch (wire) {
            case BOOL -> protocol.readBool(in);
            case I8 -> in.skip(1);
            case I16 -> protocol.readI16(in);
            case I32 -> protocol.readI32(in);
            case I64 -> protocol.readI64(in);
            case DOUBLE -> in.skip(8);
            case UUID -> in.skip(16);
            case STRING -> in.skip(protocol.readLength(in));
            case STRUCT -> {
                row.enter(in);
                for (int header = protocol.readField(in, 0);
                        header != Protocol.STOP;
                        header = protocol.readField(in, header >> 8)) {
                    skipField(in, row, protocol, header & 0xff);
                }
                row.leave();
            }
            case LIST, SET, MAP -> {
                row.enter(in);
                long header = wire == Wire.MAP ? protocol.readMap(in) : protocol.readList(in);
                for (int left = size(in, header); left > 0; left--) {
                    if (wire == Wire.MAP) {
                        skip(in, row, protocol, wire(in, protocol, (int) (header >> 8) & 0xff));
                    }
                    skip(in, row, protocol, wire(in, protocol, (int) header & 0xff));
                }
                row.leave();
            }
        }
    }
}
