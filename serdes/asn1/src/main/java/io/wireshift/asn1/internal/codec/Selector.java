package io.wireshift.asn1.internal.codec;

import io.wireshift.Value;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the type that an open type's keys select. The records around it are a chain of pairs in the row's scope. */
record Selector(Body.Open open, Lookup lookup) {
    private interface Lookup {
        int find(Row row);
    }

    static Selector of(Body.Open open) {
        Body.Key key = open.keys().get(0);
        Type type = key.type().model();
        List<Value> values =
                open.table().keySet().stream().map(keys -> keys.get(0)).toList();
        List<Integer> selected = List.copyOf(open.table().values());
        if (open.keys().size() == 1 && type == SimpleType.STRING) {
            Map<String, Integer> names = new HashMap<>();
            IntStream.range(0, values.size())
                    .forEach(i -> names.put(values.get(i).as(String.class), selected.get(i)));
            NameTable table = new NameTable(names);
            return new Selector(open, row -> table.find(row, value(row, key)));
        } else if (open.keys().size() == 1 && type.equals(IntegerType.INT32)) {
            NumberTable table = NumberTable.of(values.stream()
                    .mapToInt(value -> value.as(BigDecimal.class).intValue())
                    .toArray());
            return new Selector(open, row -> {
                int position = table.find(value(row, key));
                return position < 0 ? -1 : selected.get(position);
            });
        }
        return new Selector(open, row -> open.table().getOrDefault(values(row, open), -1));
    }

    /** Returns the alternative's index, or -1. */
    int select(Row row) {
        return lookup.find(row);
    }

    String describe(Row row) {
        return open.keys().get(0).name() + " "
                + Faults.show(values(row, open).get(0).toString());
    }

    private static List<Value> values(Row row, Body.Open open) {
        return open.keys().stream()
                .map(key -> Values.read(row, key.type().model().wire(), value(row, key)))
                .toList();
    }

    private static long value(Row row, Body.Key key) {
        long scope = row.scope();
        for (int i = 0; i < key.up(); i++) {
            scope = row.second(scope);
        }
        long value = row.first(scope);
        for (int i = 0; i < key.path().size(); i++) {
            int index = key.path().get(i);
            if (!row.has((int) value, index)) {
                throw Faults.malformed("its type depends on " + key.name() + ", which must come before it");
            }
            value = row.get((int) value, index);
        }
        return value;
    }
}
