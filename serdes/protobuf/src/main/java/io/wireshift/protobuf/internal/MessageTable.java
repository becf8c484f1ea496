package io.wireshift.protobuf.internal;

import com.google.protobuf.WireFormat;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.List;

/**
 * Reads a message's fields in any order, into a record that may hold some already. It takes what the straight line of
 * {@link InOrder} steps leaves, and the whole of a message that comes a second time.
 */
final class MessageTable {
    /** The end tag of a message that runs to the input's limit. */
    static final int NO_END_TAG = 0;

    private static final MessageTable EMPTY = new MessageTable();

    /** What reads on after a tag. An entry with no name names its faults itself. */
    record Entry(Tag tag, String name, Reader.Step step) {}

    private NumberTable tags = NumberTable.of();
    private Entry[] entries = {};

    /** Sets the entries, once. They come late because they may refer to this table. */
    void define(List<Entry> definition) {
        tags = NumberTable.of(
                definition.stream().mapToInt(entry -> entry.tag.value()).toArray());
        entries = definition.toArray(Entry[]::new);
    }

    void read(Input in, Row row, int record, int endTag) {
        while (in.remaining() > 0) {
            int start = in.position();
            int tag = Tag.read(in);
            if (tag == endTag) {
                return;
            }
            int found = tags.find(tag);
            if (found >= 0) {
                readField(entries[found], in, row, record);
            } else {
                skipValue(in, row, tag, start);
                if (this != EMPTY) {
                    row.addUnknown(record, tag >>> 3, in.slice(start, in.position() - start));
                }
            }
        }
        if (endTag != NO_END_TAG) {
            throw in.malformed("the data is cut short: expected the end of group " + (endTag >>> 3));
        }
    }

    private static void readField(Entry entry, Input in, Row row, int record) {
        try {
            entry.step.read(in, row, record);
        } catch (BadRecordException e) {
            throw entry.name.isEmpty() ? e : e.inField(entry.name);
        }
    }

    /** Passes over what follows a tag that stood at {@code start}. */
    static void skipValue(Input in, Row row, int tag, int start) {
        switch (WireFormat.getTagWireType(tag)) {
            case WireFormat.WIRETYPE_VARINT -> in.readVarint();
            case WireFormat.WIRETYPE_FIXED64 -> in.skip(8);
            case WireFormat.WIRETYPE_LENGTH_DELIMITED -> in.skip(in.readVarint());
            case WireFormat.WIRETYPE_FIXED32 -> in.skip(4);
            case WireFormat.WIRETYPE_START_GROUP -> {
                row.enter(in);
                EMPTY.read(in, row, 0, tag + 1);
                row.leave();
            }
            case WireFormat.WIRETYPE_END_GROUP ->
                throw in.malformedAt(start, "found the end of group " + (tag >>> 3) + ", which is not open");
            default ->
                throw in.malformedAt(
                        start, "expected a wire type from 0 to 5 but found " + (tag & 7) + " in field " + (tag >>> 3));
        }
    }
}
