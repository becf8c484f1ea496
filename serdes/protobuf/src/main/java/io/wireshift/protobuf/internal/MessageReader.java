package io.wireshift.protobuf.internal;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;

/**
 * Reads a nested message, after its tag.
 *
 * @param line reads the fields that come in number order, and gives every implicit field a value
 * @param endTag that of a group, or {@link MessageTable#NO_END_TAG} for a message that has a length
 */
record MessageReader(Layout layout, Reader.Step line, MessageTable table, int endTag) implements Reader {
    MessageReader endingAt(int tag) {
        return new MessageReader(layout, line, table, tag);
    }

    @Override
    public long read(Input in, Row row) {
        int outer = open(in);
        row.enter(in);
        int record = row.newRecord(layout);
        line.read(in, row, record);
        if (endTag != MessageTable.NO_END_TAG || in.remaining() > 0) {
            table.read(in, row, record, endTag);
        }
        row.leave();
        in.limit(outer);
        return record;
    }

    /** Reads a further part of a message. */
    void merge(Input in, Row row, int record) {
        int outer = open(in);
        row.enter(in);
        table.read(in, row, record, endTag);
        row.leave();
        in.limit(outer);
    }

    /** Reads a message that has no length before it and runs to the input's limit. */
    long readBare(Input in, Row row) {
        row.enter(in);
        int record = row.newRecord(layout);
        line.read(in, row, record);
        if (in.remaining() > 0) {
            table.read(in, row, record, MessageTable.NO_END_TAG);
        }
        row.leave();
        return record;
    }

    /** Makes a message with no field set. */
    long empty(Input in, Row row) {
        int limit = in.limit();
        in.limit(in.position());
        long record = readBare(in, row);
        in.limit(limit);
        return record;
    }

    private int open(Input in) {
        return endTag == MessageTable.NO_END_TAG ? Lengths.enter(in) : in.limit();
    }
}
