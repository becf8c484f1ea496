package io.wireshift.protobuf.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Map;

/** The steps that read what follows a tag, into a field that may have a value already. */
final class AfterTag {
    private AfterTag() {}

    /** The last value wins. */
    record Replace(int slot, Reader value) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            row.put(record, slot, value.read(in, row));
        }
    }

    /** The parts of a message add up. */
    record Merge(int slot, MessageReader message) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (row.has(record, slot)) {
                message.merge(in, row, (int) row.get(record, slot));
            } else {
                row.put(record, slot, message.read(in, row));
            }
        }
    }

    /**
     * A member of a oneof, which puts out the others.
     *
     * @param word the one presence word that holds all the members, or -1
     * @param rivals the bits of the other members in that word
     */
    record Member(int slot, List<Integer> members, int word, long rivals, Reader.Step step) implements Reader.Step {
        static Member of(int slot, List<Integer> members, Reader.Step step) {
            boolean together = members.stream().allMatch(member -> member >> 6 == slot >> 6);
            long bits = members.stream().mapToLong(member -> 1L << member).reduce(0, (a, b) -> a | b);
            return new Member(slot, members, together ? slot >> 6 : -1, bits & ~(1L << slot), step);
        }

        @Override
        public void read(Input in, Row row, int record) {
            step.read(in, row, record);
            if (word < 0 || (row.presence(record, word) & rivals) != 0) {
                clearOthers(row, record);
            }
        }

        private void clearOthers(Row row, int record) {
            for (int i = 0; i < members.size(); i++) {
                if (members.get(i) != slot) {
                    row.clear(record, members.get(i));
                }
            }
        }
    }

    record Append(int slot, Reader element) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long list = row.get(record, slot);
            try {
                row.set(record, slot, row.append(list, element.read(in, row)));
            } catch (BadRecordException e) {
                throw e.inElement(Row.size(list));
            }
        }
    }

    /** Runs the step of one element until a length is used up. */
    record Packed(Reader.Step element) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            int outer = Lengths.enter(in);
            while (in.remaining() > 0) {
                element.read(in, row, record);
            }
            in.limit(outer);
        }
    }

    /** Keeps a number that a closed enum lacks as an unknown field, and leaves any other to the field's step. */
    record Closed(Tag tag, NumberTable symbols, Reader.Step step) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            int start = in.position();
            int number = (int) in.readVarint();
            if (symbols.find(number) < 0) {
                keep(in, row, record, tag, tag.value() >>> 3, start);
            } else {
                in.position(start);
                step.read(in, row, record);
            }
        }
    }

    /** An item of a message set: a group of an extension's number and its message, in either order. */
    record Item(Map<Long, MessageTable.Entry> extensions) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            int start = in.position();
            long number = 0;
            for (int at = start, tag = Tag.read(in);
                    tag != Tag.ITEM_END.value();
                    at = in.position(), tag = Tag.read(in)) {
                if (tag == Tag.ITEM_TYPE.value() && number == 0) {
                    number = in.readVarint() & 0xffff_ffffL;
                } else {
                    MessageTable.skipValue(in, row, tag, at);
                }
            }
            MessageTable.Entry extension = extensions.get(number);
            if (extension == null) {
                keep(in, row, record, Tag.ITEM_START, number, start);
                return;
            }
            in.position(start);
            try {
                readKnown(in, row, record, extension.step(), number);
            } catch (BadRecordException e) {
                throw e.inField(extension.name());
            }
        }

        private static void readKnown(Input in, Row row, int record, Reader.Step message, long number) {
            for (int at = in.position(), tag = Tag.read(in);
                    tag != Tag.ITEM_END.value();
                    at = in.position(), tag = Tag.read(in)) {
                if (tag == Tag.ITEM_MESSAGE.value()) {
                    message.read(in, row, record);
                } else if (tag != Tag.ITEM_TYPE.value() || (in.readVarint() & 0xffff_ffffL) != number) {
                    throw stray(in, at, tag, "an item of a message set");
                }
            }
        }
    }

    /** Keeps what was read since {@code start} as an unknown field, with a tag before it. */
    static void keep(Input in, Row row, int record, Tag tag, long number, int start) {
        Output scratch = row.scratch();
        int mark = scratch.position();
        tag.write(scratch);
        scratch.writeBytes(in.array(), start, in.position() - start);
        row.addUnknown(record, number, row.scratchSince(mark));
    }

    /** Returns the fault of a field in a place that no message stands for, and that so has no unknown fields. */
    static BadRecordException stray(Input in, int at, int tag, String place) {
        return in.malformedAt(at, place + " has no room for field " + (tag >>> 3) + " of wire type " + (tag & 7));
    }
}
