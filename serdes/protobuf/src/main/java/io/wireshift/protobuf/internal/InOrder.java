package io.wireshift.protobuf.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;

/**
 * The steps of the straight line through a new record. Nearly every writer puts fields in number order, so each step
 * only looks whether its own tag comes next, and the line has no dispatch.
 */
final class InOrder {
    private InOrder() {}

    /** A field that is zero when it is not there. */
    record Implicit(Tag tag, int slot, Reader value, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                row.set(record, slot, tag.skip(in) ? value.read(in, row) : 0);
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    /** A field with presence. */
    record Explicit(Tag tag, int slot, Reader value, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                if (tag.skip(in)) {
                    row.put(record, slot, value.read(in, row));
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    /** A list with a tag before each element. */
    record Run(Tag tag, int slot, Reader element, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long list = 0;
            try {
                while (tag.skip(in)) {
                    list = row.append(list, element.read(in, row));
                }
            } catch (BadRecordException e) {
                throw e.inElement(Row.size(list)).inField(name);
            }
            row.set(record, slot, list);
        }
    }

    /** Any other field, read as the table would. A list or a map is emptied first. */
    record Other(Tag tag, int slot, boolean repeated, Reader.Step step, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (repeated) {
                row.set(record, slot, 0);
            }
            try {
                boolean found = tag.skip(in);
                while (found) {
                    step.read(in, row, record);
                    found = repeated && tag.skip(in);
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }
}
