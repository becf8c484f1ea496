package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a struct. Nearly every writer puts fields in the order of their ids, so a straight line of steps takes them
 * with no dispatch, and a table takes whatever the line leaves.
 *
 * @param required the bits of the required fields, for each 64
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
record StructReader(
        Protocol protocol, Layout layout, int lastIdSlot, Reader.Step line, Table table, long[] required, boolean union)
        implements Reader {
    /** A struct's fields and their readers, by id. */
    record Table(RecordType type, List<Member> members, List<Reader> values, NumberTable ids) {}

    static StructReader of(Protocol protocol, RecordType type, List<Member> members, List<Reader> values, Steps steps) {
        int lastIdSlot = members.size();
        long[] required = new long[(members.size() + 63) / 64];
        members.stream()
                .filter(member -> !member.field().mayBeEmpty())
                .forEach(member -> required[member.slot() >> 6] |= 1L << member.slot());
        return new StructReader(
                protocol,
                Layout.of(lastIdSlot + 1, i -> false),
                lastIdSlot,
                steps.reads(IntStream.range(0, members.size())
                        .filter(i -> members.get(i).id() > 0)
                        .mapToObj(i -> protocol.readIfNext(members.get(i), values.get(i), lastIdSlot))
                        .toList()),
                new Table(
                        type,
                        members,
                        values,
                        NumberTable.of(members.stream().mapToInt(Member::id).toArray())),
                required,
                Wire.isUnion(type));
    }

    @Override
    public long read(Input in, Row row) {
        row.enter(in);
        int record = row.newRecord(layout);
        row.set(record, lastIdSlot, 0);
        line.read(in, row, record);
        if (in.readByte() != Protocol.STOP) {
            readRest(in, row, record);
        }
        for (int word = 0; word < required.length; word++) {
            if ((~row.presence(record, word) & required[word]) != 0) {
                throw missing(in, row, record);
            }
        }
        if (union) {
            checkUnion(row, record, required.length);
        }
        row.leave();
        return record;
    }

    private void readRest(Input in, Row row, int record) {
        int start = in.position() - 1;
        in.position(start);
        int header = protocol.readField(in, (int) row.get(record, lastIdSlot));
        while (header != Protocol.STOP) {
            int id = header >> 8;
            int found = table.ids.find(id);
            try {
                if (found < 0) {
                    Headers.skipField(in, row, protocol, header & 0xff);
                    row.addUnknown(record, id, in.slice(start, in.position() - start));
                } else {
                    row.put(record, table.members.get(found).slot(), value(in, row, found, header & 0xff));
                }
            } catch (BadRecordException e) {
                throw e.inField(
                        found < 0 ? "#" + id : table.members.get(found).field().name());
            }
            start = in.position();
            header = protocol.readField(in, id);
        }
    }

    private long value(Input in, Row row, int index, int code) {
        Wire wire = table.members.get(index).wire();
        Headers.expect(in, protocol, code, wire, "a value");
        return wire == Wire.BOOL
                ? protocol.readBoolField(in, code)
                : table.values.get(index).read(in, row);
    }

    private BadRecordException missing(Input in, Row row, int record) {
        Member first = table.members.stream()
                .filter(member -> !member.field().mayBeEmpty() && !row.has(record, member.slot()))
                .findFirst()
                .orElseThrow();
        return in.malformedAt(in.position() - 1, "the field is required, but missing")
                .inField(first.field().name());
    }

    /** Refuses a union that has no member or several. One that the schema does not declare counts. */
    static void checkUnion(Row row, int record, int words) {
        int count = Row.size(row.unknown(record)) / 2;
        for (int word = 0; word < words; word++) {
            count += Long.bitCount(row.presence(record, word));
        }
        if (count != 1) {
            throw Faults.malformed("expected one member of the union but found " + count);
        }
    }
}
