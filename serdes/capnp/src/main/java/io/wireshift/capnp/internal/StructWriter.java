package io.wireshift.capnp.internal;

import io.wireshift.BadRecordException;
import io.wireshift.capnp.internal.PointerWriters.PointerWriter;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes records as structs, each section without the zeros at its end. */
final class StructWriter implements PointerWriter {
    /**
     * A field that may take a pointer, which the members of a union share.
     *
     * @param path its index in the record, after those of the groups that lead to it
     * @param implicit the pointer is null for an empty value
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Claim(int[] path, List<String> names, boolean implicit, PointerWriter writer) {
        /** Returns the record or group that has the field set, or -1. */
        int holder(Row row, int record) {
            int holder = record;
            for (int step = 0; row.has(holder, path[step]); holder = (int) row.get(holder, path[step++])) {
                if (step == path.length - 1) {
                    return implicit && Row.size(row.get(holder, path[step])) == 0 ? -1 : holder;
                }
            }
            return -1;
        }
    }

    private final CapnpSchema schema;
    private final RecordType type;
    private final int words;
    private final DataWriter data;
    private final Known known;
    private final Claim[][] claims;

    StructWriter(CapnpSchema schema, RecordType type) {
        this.schema = schema;
        this.type = type;
        this.words = schema.shape(type).words();
        this.data = new DataWriter(schema, type);
        this.known = new Known(schema, type);
        this.claims = new Claim[schema.shape(type).pointers()][0];
    }

    /** Builds the writers of the pointers, which may need this one. */
    void link(PointerWriters writers) {
        link(writers, type, new int[0], List.of());
    }

    private void link(PointerWriters writers, RecordType record, int[] outer, List<String> outerNames) {
        List<Shape.Slot> slots = schema.shape(record).slots();
        for (int i = 0; i < slots.size(); i++) {
            Field field = slots.get(i).field();
            int[] path = IntStream.concat(IntStream.of(outer), IntStream.of(i)).toArray();
            List<String> names =
                    Stream.concat(Stream.of(field.name()), outerNames.stream()).toList();
            if (field.type() instanceof RecordType group && schema.shape(group).isGroup()) {
                link(writers, group, path, names);
            } else if (Builtins.isPointer(field.type())) {
                Claim claim =
                        new Claim(path, names, field.presence() == Field.Presence.IMPLICIT, writers.of(field.type()));
                int index = slots.get(i).offset();
                claims[index] = Stream.concat(Arrays.stream(claims[index]), Stream.of(claim))
                        .toArray(Claim[]::new);
            }
        }
    }

    @Override
    public void write(Row row, long value, Output out, int pointer) {
        long size = measure(row, (int) value, out);
        int dataWords = (int) size;
        int pointers = (int) (size >> 32);
        int at = Segment.allocate(out, dataWords + pointers);
        Segment.pointAtStruct(out, pointer, at, dataWords, pointers);
        fill(row, (int) value, out, at, dataWords, pointers);
    }

    /** Writes a list of these structs, each as large as the largest. */
    void writeList(Row row, long list, Output out, int pointer) {
        int dataWords = 0;
        int pointers = 0;
        int i = 0;
        try {
            for (; i < Row.size(list); i++) {
                long size = measure(row, (int) row.element(list, i), out);
                dataWords = Math.max(dataWords, (int) size);
                pointers = Math.max(pointers, (int) (size >> 32));
            }
            i = 0;
            int at = Segment.newStructList(out, pointer, Row.size(list), dataWords, pointers);
            for (; i < Row.size(list); i++) {
                fill(row, (int) row.element(list, i), out, at + 8 * i * (dataWords + pointers), dataWords, pointers);
            }
        } catch (BadRecordException e) {
            throw e.inElement(i);
        }
    }

    /** Returns the count of pointers in the high half, and of data words in the low, which it finds by writing them once. */
    private long measure(Row row, int record, Output out) {
        int at = Segment.allocate(out, words);
        data.write(row, record, out.array(), at);
        int dataWords = Segment.trimmed(out.array(), at, words);
        out.position(at);
        int pointers = claims.length;
        while (pointers > 0 && claimant(row, record, pointers - 1) == null) {
            pointers--;
        }
        Message rest = rest(row, record);
        if (rest != null) {
            dataWords = Math.max(dataWords, Segment.trimmed(rest.in.array(), rest.at, rest.dataBits / 64));
            pointers = Math.max(pointers, Segment.trimmed(rest.in.array(), rest.at + rest.dataBits / 8, rest.pointers));
        }
        return (long) pointers << 32 | dataWords;
    }

    private @Nullable Claim claimant(Row row, int record, int index) {
        for (Claim claim : claims[index]) {
            if (claim.holder(row, record) >= 0) {
                return claim;
            }
        }
        return null;
    }

    /** Opens the struct of the fields that the record's reader did not know, if there were any. */
    private static @Nullable Message rest(Row row, int record) {
        if (Row.size(row.unknown(record)) == 0) {
            return null;
        }
        Message message = new Message(false);
        message.follow(message.open(row, row.element(row.unknown(record), 1)), 0, Message.STRUCT);
        return message;
    }

    private void fill(Row row, int record, Output out, int at, int dataWords, int pointers) {
        data.write(row, record, out.array(), at);
        Message rest = rest(row, record);
        int restPointers = rest == null ? 0 : rest.pointers;
        int restFirst = rest == null ? 0 : rest.at + rest.dataBits / 8;
        for (int i = 0; rest != null && i < Math.min(dataWords, rest.dataBits / 64); i++) {
            long bits = rest.word(rest.at + 8 * i);
            requireFree((bits & known.bitsOf(i)) == 0);
            Segment.put(out.array(), at, 64L * i, bits);
        }
        for (int i = 0; i < pointers; i++) {
            int pointer = at + 8 * (dataWords + i);
            Claim claim = i < claims.length ? claimant(row, record, i) : null;
            if (rest != null && i < restPointers && rest.word(restFirst + 8 * i) != 0) {
                requireFree(!known.hasPointer(i));
                new Copier(rest, row, out).copy(restFirst + 8 * i, 0, pointer);
            } else if (claim != null) {
                try {
                    claim.writer.write(
                            row, row.get(claim.holder(row, record), claim.path[claim.path.length - 1]), out, pointer);
                } catch (BadRecordException e) {
                    claim.names.forEach(e::inField);
                    throw e;
                }
            }
        }
    }

    private static void requireFree(boolean free) {
        if (!free) {
            throw Faults.loss(
                    "the record has fields that its schema does not declare, where the target has fields of its own; read it with the schema that wrote it");
        }
    }
}
