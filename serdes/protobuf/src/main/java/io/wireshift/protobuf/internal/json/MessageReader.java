package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a message in any form but that of Any. */
final class MessageReader implements Node {
    private static final int[] NO_RIVALS = {};

    private final Form form;
    private final List<Field> fields;
    private final Layout layout;
    private final NameTable names;
    private final boolean[] holdsNull;
    private final int[][] rivals;
    private final int[] required;
    private final Member[] members;

    /** Makes a reader that lacks its members, so that they can refer to it. */
    MessageReader(Form form, List<FieldDescriptor> descriptors, RecordType type) {
        this.form = form;
        fields = type.fields();
        int count = descriptors.size();
        // A required field is not preset, so that its absence shows.
        layout = Layout.of(count, i -> !descriptors.get(i).hasPresence());
        names = MemberNames.accepted(descriptors);
        required = IntStream.range(0, count)
                .filter(i -> descriptors.get(i).isRequired())
                .toArray();
        members = new Member[count];
        holdsNull = new boolean[count];
        rivals = new int[count][];
        for (int slot = 0; slot < count; slot++) {
            holdsNull[slot] = Form.holdsNull(descriptors.get(slot));
            OneofDescriptor oneof = descriptors.get(slot).getRealContainingOneof();
            rivals[slot] = oneof == null
                    ? NO_RIVALS
                    : oneof.getFields().stream()
                            .mapToInt(FieldDescriptor::getIndex)
                            .toArray();
        }
    }

    void define(int slot, Member member) {
        members[slot] = member;
    }

    @Override
    public long read(Input in, Row row, @Nullable AnyScope any) {
        return read(in, row, any, AnyScope.NO_TAG);
    }

    /** Reads the message, passing over the "@type" whose value is at {@code tag}. */
    int read(Input in, Row row, @Nullable AnyScope any, int tag) {
        row.enter(in);
        int record = row.newZeroedRecord(layout);
        switch (form) {
            case BARE -> members[0].read(in, row, record, any);
            case VALUE -> members[kindOfValue(in)].read(in, row, record, any);
            case TIMESTAMP -> TimeForms.readTimestamp(in, row, record);
            case DURATION -> TimeForms.readDuration(in, row, record);
            case FIELD_MASK -> FieldMasks.read(in, row, record);
            default -> readObject(in, row, record, any, tag);
        }
        row.leave();
        return record;
    }

    /** Returns the slot of {@code google.protobuf.Value} that the next value belongs in. */
    private static int kindOfValue(Input in) {
        int first = JsonIn.peek(in);
        return switch (first) {
            case 'n' -> 0;
            case '"' -> 2;
            case 't', 'f' -> 3;
            case '{' -> 4;
            case '[' -> 5;
            default -> {
                if (!JsonIn.startsNumber(first)) {
                    throw JsonIn.unexpected(in, "a JSON value");
                }
                yield 1;
            }
        };
    }

    private void readObject(Input in, Row row, int record, @Nullable AnyScope any, int tag) {
        JsonIn.expect(in, '{', "an object");
        if (!JsonIn.take(in, '}')) {
            long seen = 0;
            long seenFurther = newWords(row, (members.length - 1) >> 6);
            do {
                long name = JsonIn.readName(in, row);
                int slot = in.position() == tag ? -1 : names.find(row, name);
                if (slot < 0) {
                    passOver(in, row, record, name, any, tag);
                    continue;
                }
                long before = slot < 64 ? seen : row.element(seenFurther, (slot >> 6) - 1);
                if (slot < 64) {
                    seen = before | 1L << slot;
                } else {
                    row.setElement(seenFurther, (slot >> 6) - 1, before | 1L << slot);
                }
                try {
                    if ((before & 1L << slot) != 0) {
                        throw in.malformed("the field stands twice");
                    }
                    readMember(in, row, record, slot, any);
                } catch (BadRecordException e) {
                    throw e.inField(fields.get(slot).name());
                }
            } while (JsonIn.more(in, '}'));
        }
        for (int slot : required) {
            if (!row.has(record, slot)) {
                throw in.malformedAt(in.position() - 1, "the required field is missing, null or of an unknown value")
                        .inField(fields.get(slot).name());
            }
        }
    }

    private static long newWords(Row row, int count) {
        long words = row.newList(Math.max(0, count));
        for (int i = 0; i < count; i++) {
            row.setElement(words, i, 0);
        }
        return words;
    }

    private void readMember(Input in, Row row, int record, int slot, @Nullable AnyScope any) {
        if (!holdsNull[slot] && JsonIn.takeNull(in)) {
            return;
        }
        for (int rival : rivals[slot]) {
            if (row.has(record, rival)) {
                Field other = fields.get(rival);
                throw in.malformed("the oneof '" + other.choice() + "' already has the field '" + other.name() + "'");
            }
        }
        members[slot].read(in, row, record, any);
    }

    /** Passes over a member that is no field: an Any's tag, or one that is unknown. */
    static void passOver(Input in, Row row, int record, long name, @Nullable AnyScope any, int tag) {
        if (in.position() != tag) {
            if (tag != AnyScope.NO_TAG && AnyScope.isTag(row, name)) {
                throw in.malformed("\"@type\" stands twice");
            }
            AnyScope.addUnknown(row, record, name, any);
        }
        JsonIn.skipValue(in, row);
    }
}
