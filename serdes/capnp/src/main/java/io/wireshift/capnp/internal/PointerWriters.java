package io.wireshift.capnp.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.Map;

/** Builds the writers of what pointers lead to. Objects follow each other in the order of their pointers, as canonical form has it. */
final class PointerWriters {
    /** Writes a value at the end of the output, and its pointer at a given place. */
    interface PointerWriter {
        void write(Row row, long value, Output out, int pointer);
    }

    private final CapnpSchema schema;
    private final Map<RecordType, StructWriter> structs = new HashMap<>();

    PointerWriters(CapnpSchema schema) {
        this.schema = schema;
    }

    StructWriter struct(RecordType type) {
        StructWriter writer = structs.get(type);
        if (writer == null) {
            writer = new StructWriter(schema, type);
            structs.put(type, writer);
            writer.link(this);
        }
        return writer;
    }

    PointerWriter of(Type type) {
        if (type instanceof RecordType record) {
            return struct(record);
        } else if (type instanceof ListType list) {
            Type element = list.element();
            return element instanceof RecordType record
                    ? struct(record)::writeList
                    : Builtins.isPointer(element)
                            ? new Pointers(of(element))
                            : new Scalars(Scalar.of(schema, element, null));
        }
        return type.equals(Builtins.ANY_POINTER)
                ? PointerWriters::untyped
                : new Blob(type == SimpleType.STRING ? 1 : 0);
    }

    private static void untyped(Row row, long value, Output out, int pointer) {
        Message message = new Message(false);
        try {
            new Copier(message, row, out).copy(message.open(row, value), 0, pointer);
        } catch (BadRecordException e) {
            throw e.kind() == BadRecordException.Kind.LIMIT
                    ? e
                    : Faults.malformed(
                            "the bytes of an untyped pointer must be a message of one segment with no table: "
                                    + e.reason());
        }
    }

    private record Blob(int terminator) implements PointerWriter {
        @Override
        public void write(Row row, long value, Output out, int pointer) {
            int at = Segment.newList(out, pointer, Message.BYTE_LIST, (long) Row.length(value) + terminator, 8);
            System.arraycopy(row.array(value), Row.offset(value), out.array(), at, Row.length(value));
        }
    }

    private record Pointers(PointerWriter element) implements PointerWriter {
        @Override
        public void write(Row row, long list, Output out, int pointer) {
            int at = Segment.newList(out, pointer, Message.POINTER_LIST, Row.size(list), 64);
            for (int i = 0; i < Row.size(list); i++) {
                try {
                    element.write(row, row.element(list, i), out, at + 8 * i);
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
        }
    }

    private record Scalars(Scalar scalar) implements PointerWriter {
        @Override
        public void write(Row row, long list, Output out, int pointer) {
            int width = scalar.width();
            int at = Segment.newList(out, pointer, Message.sizeCode(width), Row.size(list), width);
            for (int i = 0; i < Row.size(list) && width > 0; i++) {
                try {
                    Segment.put(out.array(), at, (long) i * width, scalar.toBits(row.element(list, i)));
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
        }
    }
}
