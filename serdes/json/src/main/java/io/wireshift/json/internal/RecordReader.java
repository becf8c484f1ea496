package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.members.Members;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.List;

/**
 * Reads an object. Most writers keep the schema's order, so each field first looks for its own name at the present
 * position, in a straight line; a general loop takes whatever is left. Between members the input stands at the next
 * name's quote or at the closing brace.
 *
 * @param exact undeclared members are refused, and not noted
 */
record RecordReader(Members members, Reader.Step inOrder, Place place, boolean exact) implements Reader {
    static Reader of(RecordType record, List<Member> all, Steps steps, Place place, boolean exact) {
        Members members = Members.of(record, all, 0);
        return new RecordReader(
                members, steps.reads(members.named().map(Expected::of).toList()), place, exact);
    }

    @Override
    public long read(Input in, Row row) {
        JsonIn.expect(in, '{', "an object");
        int record = members.begin(in, row);
        JsonIn.peek(in);
        inOrder.read(in, row, record);
        long undeclared = JsonIn.peek(in) == '}' ? 0 : readOthers(in, row, record);
        members.finish(in, row, record, undeclared);
        Member rest = members.rest();
        if (rest != null && Row.size(row.get(record, rest.index())) < Row.size(undeclared)) {
            place.lose(row, "the object has an undeclared member twice, and only the last would count");
        }
        in.position(in.position() + 1);
        return record;
    }

    private long readOthers(Input in, Row row, int record) {
        long undeclared = 0;
        do {
            long name = JsonIn.readName(in, row);
            int index = members.names().find(row, name);
            if (index >= 0) {
                readDeclared(in, row, record, members.all()[index]);
            } else {
                undeclared = readUndeclared(in, row, record, name, undeclared);
            }
            endMember(in);
        } while (JsonIn.peek(in) != '}');
        return undeclared;
    }

    private void readDeclared(Input in, Row row, int record, Member member) {
        if (member.wasRead(row, record)) {
            place.field(member.name())
                    .lose(
                            row,
                            "the object has " + Faults.quote(member.name()) + " twice, and only the last would count");
        }
        member.read(in, row, record);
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
            JsonIn.skipValue(in, row);
            row.addUnknown(record, Row.BY_NAME, name);
            return gathered;
        } catch (BadRecordException e) {
            throw e.inField(Faults.show(row.string(name)));
        }
    }

    private static void endMember(Input in) {
        byte[] bytes = in.array();
        int at = in.position();
        if (at + 1 < in.limit() && bytes[at] == ',' && bytes[at + 1] == '"') {
            in.position(at + 1);
        } else if (JsonIn.peek(in) != '}') {
            passComma(in);
        }
    }

    private static void passComma(Input in) {
        JsonIn.expect(in, ',', "',' or '}'");
        if (JsonIn.peek(in) != '"') {
            throw JsonIn.unexpected(in, "a member's name in double quotes");
        }
    }

    /** Reads a member if it is next. Its label is the quoted name and the colon. */
    private record Expected(Literal label, Member member) implements Reader.Step {
        static Reader.Step of(Member member) {
            return new Expected(Literal.of(JsonWriters.label("", member.name())), member);
        }

        @Override
        public void read(Input in, Row row, int record) {
            if (label.take(in)) {
                member.read(in, row, record);
                endMember(in);
            }
        }
    }
}
