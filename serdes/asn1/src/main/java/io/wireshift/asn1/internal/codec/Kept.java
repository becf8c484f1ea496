package io.wireshift.asn1.internal.codec;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/**
 * Keeps in the row what a newer sender added. Each piece starts with a byte that names its rules, since a {@code Value}
 * may carry it to another writer.
 */
record Kept(Rules rules) {
    void add(Row row, int record, long number, long slice) {
        Output scratch = row.scratch();
        int start = scratch.position();
        scratch.writeByte(mark());
        scratch.writeSlice(row, slice);
        row.addUnknown(record, number, row.scratchSince(start));
    }

    static int count(Row row, int record) {
        return Row.size(row.unknown(record)) / 2;
    }

    static long number(Row row, int record, int index) {
        return row.element(row.unknown(record), 2 * index);
    }

    /** Returns a piece's encoding, unless {@code fits} says that the target has no place for it. */
    long slice(Row row, int record, int index, boolean fits) {
        long slice = row.element(row.unknown(record), 2 * index + 1);
        if (!fits || Row.length(slice) == 0 || row.array(slice)[Row.offset(slice)] != mark()) {
            throw Faults.loss(
                    "the value has an extension that its schema does not declare, and the target has no place for it");
        }
        return slice + (1L << 32) - 1;
    }

    private int mark() {
        return rules.name().charAt(0);
    }
}
