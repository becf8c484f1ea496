package io.wireshift.parquet.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.jspecify.annotations.Nullable;

/** How the values that Parquet finds in a column or a group become one value in the row. */
interface Assembly {
    /** Returns a converter that gives each whole value to {@code result}. */
    Converter converter(Bench bench, LongConsumer result);

    /** What the converters of one pass share. */
    final class Bench {
        Row row = new Row();

        /** The record's first bad value. It is kept until the record ends, so that the columns stay in step. */
        @Nullable
        BadRecordException fault;
    }

    /** Makes a group's value of its parts'. That of a part which is not {@code seen} is zero. */
    interface Finish {
        long apply(Row row, long[] values, boolean[] seen);
    }

    /** Returns the assembly of a record. It ignores any parts beyond its fields. */
    static Assembly record(RecordType record, List<Assembly> parts) {
        Layout layout = Layout.of(record);
        List<Field> fields = record.fields();
        return new Group(parts, (row, values, seen) -> {
            int place = row.newRecord(layout);
            for (int i = 0; i < fields.size(); i++) {
                if (seen[i] || !fields.get(i).mayBeEmpty()) {
                    row.put(place, i, values[i]);
                } else {
                    row.clear(place, i);
                }
            }
            return place;
        });
    }

    /** Returns the assembly of a group that only wraps one value of a type. */
    static Assembly wrapper(Type type, Assembly part) {
        return new Group(List.of(part), (row, values, seen) -> value(row, type, values[0], seen[0]));
    }

    private static long value(Row row, Type type, long value, boolean seen) {
        return seen && type instanceof NullableType ? row.box(value) : value;
    }

    static Assembly list(Assembly element) {
        return new Group(List.of(new Repeated(element)), (row, values, seen) -> values[0]);
    }

    static Assembly map(Type keyType, Assembly key, Type valueType, Assembly value) {
        Assembly entry = new Group(
                List.of(key, value),
                (row, values, seen) ->
                        row.pair(value(row, keyType, values[0], seen[0]), value(row, valueType, values[1], seen[1])));
        return new Group(List.of(new Repeated(entry)), (row, values, seen) -> {
            int size = Row.size(values[0]);
            long map = row.newList(2L * size);
            Set<Value> keys = new HashSet<>();
            for (int i = 0; i < size; i++) {
                long pair = row.element(values[0], i);
                row.setElement(map, 2 * i, row.first(pair));
                row.setElement(map, 2 * i + 1, row.second(pair));
                if (size > 1 && !keys.add(Values.read(row, keyType, row.first(pair)))) {
                    throw Faults.malformed("a map has a key twice");
                }
            }
            return map;
        });
    }

    /** Returns the assembly of a group of which one part, the branch, is set. */
    static Assembly union(List<Assembly> branches) {
        return new Group(branches, (row, values, seen) -> {
            int[] set = IntStream.range(0, seen.length).filter(i -> seen[i]).toArray();
            if (set.length != 1) {
                throw Faults.malformed("expected one branch of a union but found " + set.length);
            }
            return row.pair(set[0], values[set[0]]);
        });
    }

    /** A part of a group that stands any number of times, and whose value is the list of them. */
    record Repeated(Assembly element) implements Assembly {
        @Override
        public Converter converter(Bench bench, LongConsumer result) {
            return element.converter(bench, result);
        }
    }

    /** A group. */
    record Group(List<Assembly> parts, Finish finish) implements Assembly {
        @Override
        public Converter converter(Bench bench, LongConsumer result) {
            long[] values = new long[parts.size()];
            boolean[] seen = new boolean[parts.size()];
            List<Converter> converters = new ArrayList<>();
            for (Assembly part : parts) {
                int index = converters.size();
                boolean repeated = part instanceof Repeated;
                converters.add(part.converter(bench, value -> {
                    values[index] = repeated ? bench.row.append(values[index], value) : value;
                    seen[index] = true;
                }));
            }
            return new GroupConverter() {
                @Override
                public Converter getConverter(int index) {
                    return converters.get(index);
                }

                @Override
                public void start() {
                    Arrays.fill(values, 0);
                    Arrays.fill(seen, false);
                }

                @Override
                public void end() {
                    try {
                        if (bench.fault == null) {
                            result.accept(finish.apply(bench.row, values, seen));
                        }
                    } catch (BadRecordException e) {
                        bench.fault = e;
                    }
                }
            };
        }
    }
}
