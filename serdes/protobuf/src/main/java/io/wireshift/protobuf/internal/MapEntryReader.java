package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * Adds an entry to a map, after its tag. Keys that stand twice are left to {@link Completion}.
 *
 * @param symbols the numbers that a value may have, if it is of a closed enum
 */
record MapEntryReader(
        Tag tag,
        int slot,
        FieldDescriptor.Type keyType,
        Tag keyTag,
        Reader keys,
        Tag valueTag,
        Reader values,
        @Nullable NumberTable symbols)
        implements Reader.Step {

    @Override
    public void read(Input in, Row row, int record) {
        int start = in.position();
        int outer = Lengths.enter(in);
        long key = keyTag.skip(in) ? keys.read(in, row) : 0;
        long value;
        try {
            value = valueTag.skip(in) ? values.read(in, row) : missingValue(in, row);
        } catch (BadRecordException e) {
            throw e.inElement(show(row, keyType, key));
        }
        if (in.remaining() > 0) {
            long entry = readRest(in, row, key, value);
            key = row.first(entry);
            value = row.second(entry);
        }
        in.limit(outer);
        if (symbols != null && symbols.find(value) < 0) {
            AfterTag.keep(in, row, record, tag, tag.value() >>> 3, start);
        } else {
            row.set(record, slot, row.append(row.append(row.get(record, slot), key), value));
        }
    }

    private long missingValue(Input in, Row row) {
        return values instanceof MessageReader message ? message.empty(in, row) : 0;
    }

    /** Reads parts that are repeated or out of order, and returns the pair of the key and the value. */
    private long readRest(Input in, Row row, long firstKey, long firstValue) {
        long key = firstKey;
        long value = firstValue;
        while (in.remaining() > 0) {
            int at = in.position();
            int found = Tag.read(in);
            if (found == keyTag.value()) {
                key = keys.read(in, row);
            } else if (found != valueTag.value()) {
                throw AfterTag.stray(in, at, found, "a map entry");
            } else if (values instanceof MessageReader message) {
                message.merge(in, row, (int) value);
            } else {
                value = values.read(in, row);
            }
        }
        return row.pair(key, value);
    }

    /** Returns a key as it stands in a path. */
    static String show(Row row, FieldDescriptor.Type type, long key) {
        return switch (type) {
            case STRING -> Faults.quote(row.string(key));
            case BOOL -> Boolean.toString(key != 0);
            case UINT64, FIXED64 -> Long.toUnsignedString(key);
            default -> Long.toString(key);
        };
    }
}
