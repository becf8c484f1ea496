package io.wireshift.capnp.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a record's share of a struct's data section: its scalars, its discriminants, and those of its groups. */
final class DataWriter {
    /** A field. A pointer has neither a scalar nor a group. */
    private record Part(
            Shape.Slot slot,
            @Nullable Scalar scalar,
            @Nullable DataWriter group) {}

    private final Part[] parts;
    /** The members of a union that would read as its first if none were set. */
    private final int[] choices;

    DataWriter(CapnpSchema schema, RecordType type) {
        List<Shape.Slot> slots = schema.shape(type).slots();
        parts = slots.stream()
                .map(slot -> {
                    Type own = slot.field().type();
                    return (own instanceof RecordType record
                                    && schema.shape(record).isGroup())
                            ? new Part(slot, null, new DataWriter(schema, record))
                            : new Part(
                                    slot,
                                    Builtins.isPointer(own)
                                            ? null
                                            : Scalar.of(
                                                    schema, own, slot.field().defaultValue()),
                                    null);
                })
                .toArray(Part[]::new);
        boolean demanded = Arrays.stream(parts)
                .anyMatch(part ->
                        part.slot.isInUnion() && part.slot.which() == 0 && (part.scalar != null || part.group != null));
        choices = IntStream.range(0, parts.length)
                .filter(i -> demanded && slots.get(i).field().choice() != null)
                .toArray();
    }

    /** Sets bits in a section of zeros. One that is cut short must have room for all that is not zero. */
    void write(Row row, int record, byte[] bytes, int data) {
        long unknown = row.unknown(record);
        if (Row.size(unknown) > 0 && row.element(unknown, 0) == Row.BY_NAME) {
            throw Faults.loss(
                            "the schema does not declare this member of the union; read it with the schema that wrote it")
                    .inField(row.string(row.element(unknown, 1)));
        }
        for (int i = 0; i < parts.length; i++) {
            Part part = parts[i];
            if (!row.has(record, i)) {
                continue;
            } else if (part.slot.which() != 0) {
                Segment.put(bytes, data, part.slot.discriminant(), part.slot.which());
            }
            try {
                long bits =
                        part.scalar == null || part.scalar.width() == 0 ? 0 : part.scalar.toBits(row.get(record, i));
                if (bits != 0) {
                    Segment.put(bytes, data, part.slot.offset(), bits);
                } else if (part.group != null) {
                    part.group.write(row, (int) row.get(record, i), bytes, data);
                }
            } catch (BadRecordException e) {
                throw e.inField(part.slot.field().name());
            }
        }
        if (choices.length > 0) {
            requireChoice(row, record);
        }
    }

    private void requireChoice(Row row, int record) {
        for (int choice : choices) {
            if (row.has(record, choice)) {
                return;
            }
        }
        throw Faults.loss("no member of the union is set, which would read as its first; set one of "
                + Arrays.stream(choices)
                        .mapToObj(i -> parts[i].slot.field().name())
                        .toList());
    }
}
