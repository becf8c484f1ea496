package io.wireshift.capnp.internal;

import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.BitSet;

/** The bits and pointers of a struct that its schema gives a meaning. The rest belongs to fields of a later version. */
final class Known {
    /** The number under which all the rest of a struct is kept in the row, as a message of one segment. */
    static final int REST = 0;

    private final BitSet bits = new BitSet();
    private final BitSet pointers = new BitSet();
    private final long[] words;

    Known(CapnpSchema schema, RecordType struct) {
        add(schema, struct);
        words = bits.toLongArray();
    }

    private void add(CapnpSchema schema, RecordType record) {
        Shape shape = schema.shape(record);
        shape.unions().forEach(union -> bits.set(union.discriminant(), union.discriminant() + 16));
        for (Shape.Slot slot : shape.slots()) {
            Type type = slot.field().type();
            if (type instanceof RecordType group && schema.shape(group).isGroup()) {
                add(schema, group);
            } else if (Builtins.isPointer(type)) {
                pointers.set(slot.offset());
            } else {
                bits.set(slot.offset(), slot.offset() + Builtins.bits(type));
            }
        }
    }

    long bitsOf(int word) {
        return word < words.length ? words[word] : 0;
    }

    boolean hasPointer(int index) {
        return pointers.get(index);
    }

    /** Notes in a record what its struct has beyond the schema, if anything. */
    void keepRest(Message message, Row row, int record, int at, int dataBits, int pointerCount, int segment) {
        int count = (dataBits + 63) / 64;
        int width = Math.min(64, dataBits);
        int first = at + dataBits / 8;
        boolean any = false;
        for (int i = 0; i < count; i++) {
            any |= (message.bits(at, dataBits, 64L * i, width) & ~bitsOf(i)) != 0;
        }
        for (int i = pointers.nextClearBit(0); i < pointerCount; i = pointers.nextClearBit(i + 1)) {
            any |= message.word(first + 8 * i) != 0;
        }
        if (!any) {
            return;
        }
        Output out = row.scratch();
        int root = Segment.allocate(out, 1L + count + pointerCount);
        Segment.pointAtStruct(out, root, root + 8, count, pointerCount);
        for (int i = 0; i < count; i++) {
            Bytes.putLong(out.array(), root + 8 * (1 + i), message.bits(at, dataBits, 64L * i, width) & ~bitsOf(i));
        }
        for (int i = pointers.nextClearBit(0); i < pointerCount; i = pointers.nextClearBit(i + 1)) {
            new Copier(message, row, out).copy(first + 8 * i, segment, root + 8 * (1 + count + i));
        }
        row.addUnknown(record, REST, row.scratchSince(root));
    }
}
