package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Checks a value of no declared type, by putting its outermost level into the row as the type that it has. */
record Untyped(List<Check> byKind) implements Check {
    static final Type MAP = new MapType(SimpleType.ANY, SimpleType.ANY);

    static Check of(Function<Type, Check> compile) {
        List<Check> checks = Arrays.stream(Value.Kind.values())
                .map(Untyped::type)
                .map(type -> Structure.after(
                        (row, index) -> Values.write(row, type, (Value) row.object(index)), compile.apply(type)))
                .toList();
        return checks.stream().allMatch(Check::isPass) ? PASS : new Untyped(checks);
    }

    static Type type(Value.Kind kind) {
        return switch (kind) {
            case NUMBER -> DecimalType.EXACT;
            case FLOAT -> SimpleType.FLOAT64;
            case BYTES -> BytesType.BYTES;
            case NULL, BOOLEAN, STRING, UUID, DATE -> SimpleType.valueOf(kind.name());
            case TIME, INSTANT, LOCAL_DATE_TIME, DURATION ->
                new TimeType(Type.Kind.valueOf(kind.name()), TimeType.Unit.NANOS);
            case LIST -> new ListType(SimpleType.ANY);
            case MAP -> MAP;
        };
    }

    @Override
    public boolean holds(Row row, long index) {
        return check(row, index).holds(row, index);
    }

    @Override
    public void explain(Row row, long index, Violations violations) {
        check(row, index).explain(row, index, violations);
    }

    @SuppressWarnings("EnumOrdinal") // The list is built from the same enum.
    private Check check(Row row, long index) {
        return byKind.get(((Value) row.object(index)).kind().ordinal());
    }
}
