package io.wireshift.internal.plan;

import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Groups of fields of which at most one may be set. */
public final class Choices {
    private Choices() {}

    /** Returns the indexes of each group's fields, by the group's name. */
    public static Map<String, int[]> groups(RecordType record) {
        List<Field> fields = record.fields();
        Map<String, int[]> groups = new LinkedHashMap<>();
        fields.stream()
                .map(Field::choice)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(name -> groups.put(
                        name,
                        IntStream.range(0, fields.size())
                                .filter(i -> name.equals(fields.get(i).choice()))
                                .toArray()));
        return groups;
    }

    /** Tells whether at most one of some fields can be set. */
    static boolean isOneGroup(RecordType record, int[] indexes) {
        String first =
                indexes.length == 0 ? null : record.fields().get(indexes[0]).choice();
        return indexes.length < 2
                || (first != null
                        && IntStream.of(indexes)
                                .allMatch(
                                        i -> first.equals(record.fields().get(i).choice())));
    }

    /** Returns a step that refuses a record with two members of a group set. */
    public static RecordStep check(RecordType record, String name, int[] members) {
        return (row, from, to) -> {
            int set = -1;
            for (int member : members) {
                if (row.has(to, member)) {
                    if (set >= 0) {
                        throw Faults.loss("only one member of " + name + " may be set, but found "
                                + record.fields().get(set).name() + " and "
                                + record.fields().get(member).name());
                    }
                    set = member;
                }
            }
        };
    }
}
