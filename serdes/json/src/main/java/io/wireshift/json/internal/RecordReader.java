package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object. Most writers keep the schema's order, so each field first looks for its own name at the present
 * position, in a straight line; a general loop takes whatever is left. Between members the input stands at the next
 * name's quote or at the closing brace.
 *
 * @param needed presets the fields whose members may not simply be left out
 * @param rest the field that gathers undeclared members
 * @param choices the fields of each choice
 * @param exact undeclared members are refused, and not noted
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
record RecordReader(
        Layout layout,
        Layout needed,
        boolean zeroed,
        Reader.Step inOrder,
        NameTable names,
        Member[] members,
        @Nullable Member rest,
        Member[][] choices,
        boolean exact)
        implements Reader {

    static Reader of(RecordType record, List<Member> members, Steps steps, boolean exact) {
        List<Reader.Step> inOrder = new ArrayList<>();
        Map<String, List<Member>> choices = new LinkedHashMap<>();
        Member rest = null;
        for (Member member : members) {
            Field field = record.fields().get(member.index());
            if (field.isRest()) {
                rest = member;
            } else {
                inOrder.add(Expected.of(member));
            }
            if (field.choice() != null) {
                choices.computeIfAbsent(field.choice(), name -> new ArrayList<>())
                        .add(member);
            }
        }
        return new RecordReader(
                Layout.of(members.size(), i -> false),
                Layout.of(members.size(), i -> members.get(i).missing() != Member.Missing.EMPTY),
                members.stream().anyMatch(Member::needsZeroedSlot),
                steps.reads(inOrder),
                declaredNames(record),
                members.toArray(Member[]::new),
                rest,
                choices.values().stream().map(c -> c.toArray(Member[]::new)).toArray(Member[][]::new),
                exact);
    }

    /** Indexes the names and aliases that members may have. */
    static NameTable declaredNames(RecordType record) {
        Map<String, Integer> names = new HashMap<>();
        for (int i = 0; i < record.fields().size(); i++) {
            Field field = record.fields().get(i);
            if (!field.isRest()) {
                names.put(field.name(), i);
                for (String alias : field.aliases()) {
                    names.putIfAbsent(alias, i);
                }
            }
        }
        return new NameTable(names);
    }

    @Override
    public long read(Input in, Row row) {
        JsonIn.expect(in, '{', "an object");
        row.enter(in);
        int record = zeroed ? row.newZeroedRecord(layout) : row.newRecord(layout);
        JsonIn.peek(in);
        inOrder.read(in, row, record);
        long undeclared = JsonIn.peek(in) == '}' ? 0 : readOthers(in, row, record);
        if (rest != null) {
            row.put(record, rest.index(), MapKeys.keepLast(row, undeclared, true));
        }
        settle(in, row, record, 0, needed.first());
        for (int word = 0; word < needed.further().length; word++) {
            settle(in, row, record, word + 1, needed.further()[word]);
        }
        for (Member[] choice : choices) {
            checkChoice(in, row, record, choice);
        }
        in.position(in.position() + 1);
        row.leave();
        return record;
    }

    private void settle(Input in, Row row, int record, int word, long wanted) {
        for (long empty = wanted & ~row.presence(record, word); empty != 0; empty &= empty - 1) {
            members[word * 64 + Long.numberOfTrailingZeros(empty)].settle(in, row, record);
        }
    }

    private long readOthers(Input in, Row row, int record) {
        long undeclared = 0;
        do {
            long name = JsonIn.readName(in, row);
            int index = names.find(row, name);
            if (index >= 0) {
                members[index].read(in, row, record);
            } else {
                undeclared = readUndeclared(in, row, record, name, undeclared);
            }
            endMember(in);
        } while (JsonIn.peek(in) != '}');
        return undeclared;
    }

    private long readUndeclared(Input in, Row row, int record, long name, long gathered) {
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

    private static void checkChoice(Input in, Row row, int record, Member[] choice) {
        Member found = null;
        for (Member member : choice) {
            if (row.has(record, member.index())) {
                if (found != null) {
                    throw in.malformed("expected at most one of " + Faults.quote(found.name()) + " and "
                            + Faults.quote(member.name()) + " but found both");
                }
                found = member;
            }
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

    /**
     * Reads a member if it is next.
     *
     * @param label its quoted name and the colon
     * @param head the label's first eight bytes, of which {@code mask} has those that count
     * @param tail the last eight bytes of a longer label
     */
    private record Expected(byte[] label, int length, long head, long mask, long tail, Member member)
            implements Reader.Step {
        static Expected of(Member member) {
            byte[] label = JsonWriters.label("", member.name());
            int length = label.length;
            byte[] padded = Arrays.copyOf(label, length + 8);
            return new Expected(
                    label,
                    length,
                    Bytes.longAt(padded, 0),
                    length >= 8 ? -1 : (1L << (8 * length)) - 1,
                    Bytes.longAt(padded, Math.max(0, length - 8)),
                    member);
        }

        @Override
        public void read(Input in, Row row, int record) {
            int at = in.position();
            if (length <= in.limit() - at && isAt(in.array(), at)) {
                in.position(at + length);
                member.read(in, row, record);
                endMember(in);
            }
        }

        private boolean isAt(byte[] bytes, int at) {
            if (at > bytes.length - 8) {
                return isWholeAt(bytes, at);
            }
            return (Bytes.longAt(bytes, at) & mask) == head
                    && (length <= 8 || Bytes.longAt(bytes, at + length - 8) == tail)
                    && (length <= 16 || isWholeAt(bytes, at));
        }

        private boolean isWholeAt(byte[] bytes, int at) {
            return Arrays.equals(label, 0, length, bytes, at, at + length);
        }
    }
}
