package io.wireshift.capnp.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.capnp.internal.PointerReaders.PointerReader;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads a struct, or a group in one, as a record. */
final class StructReader implements PointerReader {
    /** A field, which exactly one of the scalar, the group and the pointer reads. */
    private record Part(
            Shape.Slot slot,
            @Nullable Scalar scalar,
            @Nullable StructReader group,
            @Nullable PointerReader pointer,
            @Nullable Constant initial) {}

    private record Cases(int discriminant, BitSet known) {}

    private final Shape shape;
    private final Layout layout;
    private final @Nullable Known known;
    private final Part[] parts;
    private final Cases[] unions;

    StructReader(CapnpSchema schema, RecordType type) {
        shape = schema.shape(type);
        layout = Layout.of(type);
        known = shape.isGroup() ? null : new Known(schema, type);
        parts = new Part[type.fields().size()];
        unions = shape.unions().stream()
                .map(union -> new Cases(
                        union.discriminant(), union.cases().stream().collect(BitSet::new, BitSet::set, BitSet::or)))
                .toArray(Cases[]::new);
    }

    /** Builds the readers of the fields, which may need this one. */
    void link(PointerReaders readers) {
        Arrays.setAll(parts, i -> {
            Shape.Slot slot = shape.slots().get(i);
            Type type = slot.field().type();
            if (type instanceof RecordType record
                    && readers.schema().shape(record).isGroup()) {
                return new Part(slot, null, readers.struct(record), null, null);
            }
            Value initial = slot.field().defaultValue();
            return Builtins.isPointer(type)
                    ? new Part(
                            slot,
                            null,
                            null,
                            readers.of(type),
                            initial == null || !slot.isInUnion() ? null : Constant.of(type, initial))
                    : new Part(slot, Scalar.of(readers.schema(), type, initial), null, null, null);
        });
    }

    @Override
    public long read(Message message, Row row, int pointer, int segment) {
        if (PointerReader.isNull(message, pointer)) {
            return read(message, row, 0, 0, 0, segment);
        }
        message.follow(pointer, segment, Message.STRUCT);
        return read(message, row, message.at, message.dataBits, message.pointers, message.segment);
    }

    long read(Message message, Row row, int at, int dataBits, int pointers, int segment) {
        row.enter(message.in);
        int record = row.newRecord(layout);
        for (int i = 0; i < parts.length; i++) {
            Part part = parts[i];
            Shape.Slot slot = part.slot;
            if (slot.isInUnion() && message.bits(at, dataBits, slot.discriminant(), 16) != slot.which()) {
                continue;
            }
            try {
                if (part.scalar != null) {
                    row.put(
                            record,
                            i,
                            part.scalar.fromBits(message.bits(at, dataBits, slot.offset(), part.scalar.width())));
                } else if (part.group != null) {
                    row.put(record, i, part.group.read(message, row, at, dataBits, pointers, segment));
                } else {
                    int pointer = slot.offset() < pointers ? at + dataBits / 8 + 8 * slot.offset() : NONE;
                    readPointer(message, row, record, i, pointer, segment);
                }
            } catch (BadRecordException e) {
                throw e.inField(slot.field().name());
            }
        }
        for (Cases union : unions) {
            int which = (int) message.bits(at, dataBits, union.discriminant, 16);
            if (!union.known.get(which)) {
                row.addUnknown(record, Row.BY_NAME, row.copy(("case" + which).getBytes(UTF_8)));
            }
        }
        if (known != null) {
            known.keepRest(message, row, record, at, dataBits, pointers, segment);
        }
        row.leave();
        return record;
    }

    /** A null pointer is an absent field, unless its union has chosen it: that choice must not be lost. */
    private void readPointer(Message message, Row row, int record, int index, int pointer, int segment) {
        Part part = parts[index];
        boolean isNull = PointerReader.isNull(message, pointer);
        if (!isNull || part.slot.which() != 0 || !part.slot.field().mayBeEmpty()) {
            row.put(
                    record,
                    index,
                    isNull && part.initial != null
                            ? part.initial.place(row)
                            : requireNonNull(part.pointer).read(message, row, pointer, segment));
        }
    }
}
