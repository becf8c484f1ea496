package io.wireshift.internal.members;

import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a record that is written with its fields' names, in any order.
 *
 * @param needed presets the fields whose members may not simply be left out
 * @param rest the field that gathers undeclared members
 * @param choices the fields of each choice
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
public record Members(
        Layout layout,
        Layout needed,
        boolean zeroed,
        NameTable names,
        Member[] all,
        @Nullable Member rest,
        Member[][] choices) {
    /** Gathers a record's members. The row gets {@code spare} slots after the fields, for the reader's own use. */
    public static Members of(RecordType record, List<Member> members, int spare) {
        Map<String, List<Member>> choices = new LinkedHashMap<>();
        Member rest = null;
        for (Member member : members) {
            Field field = record.fields().get(member.index());
            if (field.isRest()) {
                rest = member;
            }
            if (field.choice() != null) {
                choices.computeIfAbsent(field.choice(), name -> new ArrayList<>())
                        .add(member);
            }
        }
        return new Members(
                Layout.of(members.size() + spare, i -> false),
                Layout.of(members.size(), i -> members.get(i).missing() != Member.Missing.EMPTY),
                members.stream().anyMatch(Member::needsZeroedSlot),
                declaredNames(record),
                members.toArray(Member[]::new),
                rest,
                choices.values().stream().map(c -> c.toArray(Member[]::new)).toArray(Member[][]::new));
    }

    /** Indexes the names and aliases that members may have. */
    public static NameTable declaredNames(RecordType record) {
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

    /** Returns the members that have a name on the wire, in the schema's order. */
    public Stream<Member> named() {
        return Stream.of(all).filter(member -> !member.equals(rest));
    }

    /** Goes one level down, and makes an empty record. */
    public int begin(Input in, Row row) {
        row.enter(in);
        return zeroed ? row.newZeroedRecord(layout) : row.newRecord(layout);
    }

    /** Fills in or refuses what is missing, and comes back up. {@code undeclared} is the map for the rest field. */
    public void finish(Input in, Row row, int record, long undeclared) {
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
        row.leave();
    }

    private void settle(Input in, Row row, int record, int word, long wanted) {
        for (long empty = wanted & ~row.presence(record, word); empty != 0; empty &= empty - 1) {
            all[word * 64 + Long.numberOfTrailingZeros(empty)].settle(in, row, record);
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
}
