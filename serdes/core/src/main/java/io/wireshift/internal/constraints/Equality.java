package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The checks that compare whole values: sets of values, and uniqueness. */
@SuppressWarnings("ArrayRecordComponent") // Records so that the JIT folds them; never compared.
final class Equality {
    /** Up to here, comparing every pair of elements is cheaper than a table. */
    private static final int SHORT_LIST = 32;

    private Equality() {}

    /** Tells whether a value is its own {@code long}, and no other {@code long} is equal to it. */
    static boolean isInline(Type type) {
        return type.kind() == Type.Kind.BOOLEAN
                || type.kind() == Type.Kind.ENUM
                || type.kind() == Type.Kind.DATE
                || (type instanceof IntegerType && !NumberChecks.isNumber(type));
    }

    static boolean isSlice(Type type) {
        return type.kind() == Type.Kind.STRING || type.kind() == Type.Kind.BYTES;
    }

    static Check oneOf(Type type, List<Value> listed) {
        if (Literals.isNumeric(type) && !isInline(type)) {
            return Structure.any(listed.stream()
                    .filter(value -> Literals.position(type, value) != null)
                    .map(value -> NumberChecks.range(type, Constraint.Range.closed(value, value)))
                    .toList());
        }
        List<Value> values = listed.stream()
                .map(value -> Literals.as(type, value))
                .filter(Objects::nonNull)
                .toList();
        Row row = new Row();
        if (isInline(type)) {
            return new OneOfLongs(values.stream()
                    .mapToLong(value -> Values.write(row, type, value))
                    .sorted()
                    .toArray());
        } else if (isSlice(type)) {
            return new OneOfSlices(values.stream()
                    .map(value -> row.bytes(Values.write(row, type, value)))
                    .sorted(Arrays::compare)
                    .toArray(byte[][]::new));
        }
        Set<String> keys = values.stream().map(Literals::key).collect(Collectors.toSet());
        return (in, value) -> keys.contains(Literals.key(Values.read(in, type, value)));
    }

    private record OneOfLongs(long[] sorted) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return Arrays.binarySearch(sorted, value) >= 0;
        }
    }

    private record OneOfSlices(byte[][] sorted) implements Check {
        @Override
        public boolean holds(Row row, long slice) {
            int at = Row.offset(slice);
            int low = 0;
            int high = sorted.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                byte[] known = sorted[middle];
                int side = Arrays.compare(row.array(slice), at, at + Row.length(slice), known, 0, known.length);
                if (side == 0) {
                    return true;
                } else if (side < 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return false;
        }
    }

    record Unique(Type element, boolean inline, boolean slices) implements Check {
        Unique(Type element) {
            this(element, isInline(element), isSlice(element));
        }

        @Override
        public boolean holds(Row row, long list) {
            int size = Row.size(list);
            if (size > SHORT_LIST || !(inline || slices)) {
                return size < 2 || byTable(row, list);
            }
            for (int i = 1; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    if (same(row, row.element(list, i), row.element(list, j))) {
                        return false;
                    }
                }
            }
            return true;
        }

        private boolean same(Row row, long a, long b) {
            if (inline) {
                return a == b;
            }
            int length = Row.length(a);
            return length == Row.length(b)
                    && Arrays.equals(
                            row.array(a),
                            Row.offset(a),
                            Row.offset(a) + length,
                            row.array(b),
                            Row.offset(b),
                            Row.offset(b) + length);
        }

        private boolean byTable(Row row, long list) {
            Set<String> seen = new HashSet<>();
            for (int i = 0; i < Row.size(list); i++) {
                String key = Literals.key(Values.read(row, element, row.element(list, i)));
                if (!seen.add(key) && !key.equals("NaN")) {
                    return false;
                }
            }
            return true;
        }
    }
}
