package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads the value of one member of an object into its field.
 *
 * @param nullEmpties null leaves the slot empty
 * @param missing what happens when the object lacks the member
 * @param fill the value for {@link Missing#FILL}
 */
record Member(
        String name,
        int index,
        Reader reader,
        boolean nullEmpties,
        Missing missing,
        @Nullable Constant fill) {
    /** Left in an empty slot of a zeroed record, to tell a member that was null from one that was missing. */
    private static final long WAS_NULL = 1;

    /** What a missing member reads as. */
    enum Missing {
        EMPTY,
        FILL,
        FAULT
    }

    void read(Input in, Row row, int record) {
        if (nullEmpties && JsonIn.takeNull(in)) {
            row.clear(record, index);
            row.set(record, index, WAS_NULL);
            return;
        }
        try {
            row.put(record, index, reader.read(in, row));
        } catch (BadRecordException e) {
            throw e.inField(Faults.show(name));
        }
    }

    /** Tells whether {@link #settle} relies on a record whose slots started as zero. */
    boolean needsZeroedSlot() {
        return nullEmpties && missing != Missing.EMPTY;
    }

    /** Deals with a slot that is empty at the end of the object, though the member may not be left out. */
    void settle(Input in, Row row, int record) {
        if (nullEmpties && row.get(record, index) == WAS_NULL) {
            return;
        } else if (fill == null) {
            throw in.malformed("this member is required, but the object ends without it")
                    .inField(Faults.show(name));
        }
        row.put(record, index, fill.place(row));
    }
}
