package io.wireshift.capnp.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.Map;

/** Builds the readers of what pointers lead to. */
final class PointerReaders {
    /** Reads what a pointer leads to. A null pointer, or {@link #NONE}, gives the empty value. */
    interface PointerReader {
        /** Stands for a pointer past the end of a section. */
        int NONE = -1;

        long read(Message message, Row row, int pointer, int segment);

        static boolean isNull(Message message, int pointer) {
            return pointer == NONE || message.word(pointer) == 0;
        }
    }

    private final CapnpSchema schema;
    private final Map<RecordType, StructReader> structs = new HashMap<>();

    PointerReaders(CapnpSchema schema) {
        this.schema = schema;
    }

    CapnpSchema schema() {
        return schema;
    }

    StructReader struct(RecordType type) {
        StructReader reader = structs.get(type);
        if (reader == null) {
            reader = new StructReader(schema, type);
            structs.put(type, reader);
            reader.link(this);
        }
        return reader;
    }

    PointerReader of(Type type) {
        if (type instanceof RecordType record) {
            return struct(record);
        } else if (type instanceof ListType list) {
            Type element = list.element();
            return new ListReader(
                    element instanceof RecordType record
                            ? new Structs(struct(record))
                            : Builtins.isPointer(element)
                                    ? new Pointers(of(element))
                                    : new Scalars(Scalar.of(schema, element, null)));
        }
        return type.equals(Builtins.ANY_POINTER) ? PointerReaders::untyped : new Blob(type == SimpleType.STRING);
    }

    private static long untyped(Message message, Row row, int pointer, int segment) {
        int root = Segment.allocate(row.scratch(), 1);
        if (pointer != PointerReader.NONE) {
            new Copier(message, row, row.scratch()).copy(pointer, segment, root);
        }
        return row.scratchSince(root);
    }

    private record Blob(boolean text) implements PointerReader {
        @Override
        public long read(Message message, Row row, int pointer, int segment) {
            if (PointerReader.isNull(message, pointer)) {
                return 0;
            }
            message.follow(pointer, segment, Message.LIST);
            int length = message.count;
            if (message.elementSize != Message.BYTE_LIST) {
                throw message.in.malformedAt(
                        pointer, "expected " + (text ? "Text" : "Data") + " but found a list that is not of bytes");
            } else if (text) {
                if (length == 0 || message.in.array()[message.at + --length] != 0) {
                    throw message.in.malformedAt(message.at + length, "the text does not end in a zero byte");
                }
                message.in.checkUtf8(message.at, length);
            }
            return length == 0 ? 0 : message.in.slice(message.at, length);
        }
    }

    /** Reads the elements of one kind of list. Each is given as a struct, since a list may have become one of structs. */
    private interface Elements {
        boolean fit(Message list);

        long read(Message message, Row row, int list, int index, int dataBits, int pointers, int segment);
    }

    private record ListReader(Elements elements) implements PointerReader {
        @Override
        public long read(Message message, Row row, int pointer, int segment) {
            if (PointerReader.isNull(message, pointer)) {
                return 0;
            }
            message.follow(pointer, segment, Message.LIST);
            int count = message.count;
            if (count > 0 && !elements.fit(message)) {
                throw message.in.malformedAt(pointer, "the list's elements are not of the schema's size");
            }
            int at = message.at;
            int dataBits = message.dataBits;
            int pointers = message.pointers;
            int inSegment = message.segment;
            long list = row.newList(count);
            for (int i = 0; i < count; i++) {
                try {
                    row.setElement(list, i, elements.read(message, row, at, i, dataBits, pointers, inSegment));
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
            return list;
        }
    }

    private static int element(int list, int index, int dataBits, int pointers) {
        return list + index * (dataBits / 8 + 8 * pointers);
    }

    /** Refuses an element that has more than the first field, which is all that this schema's list can hold. */
    private static void requireZero(Message message, int from, int to) {
        for (int at = from; at < to; at++) {
            if (message.in.array()[at] != 0) {
                throw message.in.malformedAt(
                        at, "the element is a struct with further fields; read it with the schema that wrote it");
            }
        }
    }

    private record Structs(StructReader struct) implements Elements {
        @Override
        public boolean fit(Message list) {
            return list.dataBits != 1;
        }

        @Override
        public long read(Message message, Row row, int list, int index, int dataBits, int pointers, int segment) {
            return struct.read(message, row, element(list, index, dataBits, pointers), dataBits, pointers, segment);
        }
    }

    private record Pointers(PointerReader reader) implements Elements {
        @Override
        public boolean fit(Message list) {
            return list.pointers > 0 || list.elementSize == Message.STRUCT_LIST;
        }

        @Override
        public long read(Message message, Row row, int list, int index, int dataBits, int pointers, int segment) {
            int at = element(list, index, dataBits, pointers);
            int first = at + dataBits / 8;
            requireZero(message, at, first);
            requireZero(message, first + 8, first + 8 * pointers);
            return reader.read(message, row, pointers == 0 ? PointerReader.NONE : first, segment);
        }
    }

    private record Scalars(Scalar scalar) implements Elements {
        @Override
        public boolean fit(Message list) {
            return list.elementSize == Message.STRUCT_LIST
                    ? scalar.width() != 1
                    : list.dataBits == scalar.width() && list.pointers == 0;
        }

        @Override
        public long read(Message message, Row row, int list, int index, int dataBits, int pointers, int segment) {
            if (dataBits == 1) {
                return message.bits(list, index + 1L, index, 1);
            }
            int at = element(list, index, dataBits, pointers);
            requireZero(message, at + scalar.width() / 8, element(list, index + 1, dataBits, pointers));
            return scalar.fromBits(message.bits(at, dataBits, 0, scalar.width()));
        }
    }
}
