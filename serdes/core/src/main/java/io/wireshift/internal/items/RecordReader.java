package io.wireshift.internal.items;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.members.Members;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a map as a record. Most writers keep the schema's order, so each field first looks for its own name at the present
 * position, in a straight line; a general loop takes whatever is left.
 *
 * @param left the spare slot that counts the entries left; below zero, they last until an end mark
 * @param exact undeclared members are refused, and not noted
 */
record RecordReader(ItemIn source, Expected expected, Members members, int left, Reader.Step inOrder, boolean exact)
        implements Reader {
    static Reader of(Expected expected, Members members, @Nullable ItemOut sink, Steps steps, boolean exact) {
        int left = members.all().length;
        List<Reader.Step> inOrder = sink == null
                ? List.of()
                : members.named()
                        .<Reader.Step>map(member -> new IfNext(ItemWriters.label(sink, member.name()), left, member))
                        .toList();
        return new RecordReader(expected.source(), expected, members, left, steps.reads(inOrder), exact);
    }

    @Override
    public long read(Input in, Row row) {
        int start = in.position();
        long count = source.tryMap(in);
        if (count == ItemIn.NONE) {
            count = expected.open(Item.MAP, in, start, row);
        }
        int record = members.begin(in, row);
        row.set(record, left, count);
        inOrder.read(in, row, record);
        members.finish(in, row, record, row.get(record, left) == 0 ? 0 : readOthers(in, row, record));
        return record;
    }

    private long readOthers(Input in, Row row, int record) {
        long count = row.get(record, left);
        long undeclared = 0;
        for (long done = 0; source.more(in, count, done); done++) {
            int start = in.position();
            long name = source.tryText(in);
            if (name == ItemIn.NONE) {
                in.position(start);
                if (source.peek(in, row) != Item.STRING) {
                    passOtherKey(in, row, record);
                    continue;
                }
                name = source.read(Item.STRING, in, row);
            }
            int index = members.names().find(row, name);
            if (index < 0) {
                undeclared = readUndeclared(in, row, record, name, undeclared);
            } else if (row.has(record, index)) {
                throw in.locate(ItemReaders.keyTwice()).inField(Faults.show(row.string(name)));
            } else {
                members.all()[index].read(in, row, record);
            }
        }
        if (MapKeys.keepLast(row, undeclared, true) != undeclared) {
            throw in.locate(ItemReaders.keyTwice());
        }
        return undeclared;
    }

    private long readUndeclared(Input in, Row row, int record, long name, long gathered) {
        Member rest = members.rest();
        try {
            if (rest != null) {
                long value = rest.reader().read(in, row);
                return row.append(row.append(gathered, name), value);
            } else if (exact) {
                throw in.malformed("the schema does not declare this member");
            }
            Untyped.skip(source, in, row, false);
            row.addUnknown(record, Row.BY_NAME, name);
            return gathered;
        } catch (BadRecordException e) {
            throw e.inField(Faults.show(row.string(name)));
        }
    }

    /** A key that is not text names no field, and cannot stand among a rest field's names either. */
    private void passOtherKey(Input in, Row row, int record) {
        int start = in.position();
        String key = Untyped.show(Untyped.read(source, in, row));
        if (exact || members.rest() != null) {
            throw in.malformedAt(start, "expected text as the name of a field but found the key " + key);
        }
        Untyped.skip(source, in, row, false);
        row.addUnknown(record, Row.BY_NAME, row.copy(key.getBytes(UTF_8)));
    }

    private record IfNext(Literal label, int left, Member member) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long count = row.get(record, left);
            if (count != 0 && label.take(in)) {
                row.set(record, left, count - 1);
                member.read(in, row, record);
            }
        }
    }
}
