package io.wireshift.internal.value;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** Moves a {@link Value} into and out of the row. It is exact or refuses, and is for defaults and untyped values, not for speed. */
public final class Values {
    private Values() {}

    /** Returns what a value in the row means. */
    public static Value read(Row row, Type type, long value) {
        return switch (type.kind()) {
            case NULL -> Value.NULL;
            case BOOLEAN -> Value.of(value != 0);
            case INTEGER -> Value.of(integer(row, ((IntegerType) type).storage(), value));
            case DECIMAL -> Value.of(Numbers.toBigDecimal(row, value));
            case FLOAT32 -> Value.of(Float.intBitsToFloat((int) value));
            case FLOAT64 -> Value.of(Double.longBitsToDouble(value));
            case STRING -> Value.of(row.string(value));
            case BYTES, BITS, UUID, DATE, TIME, INSTANT, LOCAL_DATE_TIME, DURATION, PERIOD ->
                ScalarText.toValue(row, type.kind(), value);
            case ANY -> (Value) row.object(value);
            case ENUM -> {
                EnumType.Symbol symbol = ((EnumType) type).symbol(value);
                yield symbol == null ? Value.of(value) : Value.of(symbol.name());
            }
            case RECORD -> readRecord(row, (RecordType) type, (int) value);
            case UNION -> {
                UnionType.Branch branch = ((UnionType) type).branches().get((int) row.first(value));
                Value chosen = read(row, branch.type(), row.second(value));
                yield Value.of(
                        ((UnionType) type).tagged()
                                ? Map.of(branch.name(), chosen)
                                : new InBranch(chosen, branch.type()));
            }
            case NULLABLE -> value == 0 ? Value.NULL : read(row, ((NullableType) type).inner(), row.first(value));
            case LIST -> {
                row.countParts(Row.size(value));
                yield Value.of(IntStream.range(0, Row.size(value))
                        .mapToObj(i -> read(row, ((ListType) type).element(), row.element(value, i)))
                        .toList());
            }
            case MAP -> readMap(row, (MapType) type, value);
            case CARRIED ->
                read(row, type.logical(), harmlessLift((Carried) type).apply(row, value));
        };
    }

    /** Returns a lift that leaves the carried value as it is, since a conversion may reuse the slots of what it takes. */
    public static Conversion harmlessLift(Carried type) {
        if (type.lift().isIdentity()) {
            return type.lift();
        }
        return switch (type.wire().kind()) {
            case LIST, MAP -> new ListCopy().then(type.lift());
            case RECORD ->
                new RecordCopy(Layout.of(((RecordType) type.wire()).fields().size(), i -> false)).then(type.lift());
            default -> type.lift();
        };
    }

    private record ListCopy() implements Conversion {
        @Override
        public long apply(Row row, long list) {
            long copy = row.newList(Row.size(list));
            for (int i = 0; i < Row.size(list); i++) {
                row.setElement(copy, i, row.element(list, i));
            }
            return copy;
        }
    }

    private record RecordCopy(Layout layout) implements Conversion {
        @Override
        public long apply(Row row, long record) {
            int copy = row.newRecord(layout);
            row.setUnknown(copy, row.unknown((int) record));
            for (int i = 0; i < layout.fields(); i++) {
                if (row.has((int) record, i)) {
                    row.put(copy, i, row.get((int) record, i));
                }
            }
            return copy;
        }
    }

    /** Puts a value into the row as a type, or throws {@code BadRecordException}. It may be shaped as plain JSON has it. */
    public static long write(Row row, Type type, Value value) {
        return new ValueWriter(row).write(type, value);
    }

    /** Returns an integer of the row. */
    public static BigInteger integer(Row row, IntegerType.Storage storage, long value) {
        return switch (storage) {
            case SIGNED -> BigInteger.valueOf(value);
            case UNSIGNED -> new BigInteger(Long.toUnsignedString(value));
            case NUMBER -> Numbers.toBigDecimal(row, value).toBigInteger();
        };
    }

    /** Returns the value that a field of implicit presence has when it is left out. */
    public static Value zero(Type declared) {
        Type type = declared.logical();
        return switch (type.kind()) {
            case BOOLEAN -> Value.of(false);
            case INTEGER, DECIMAL -> Value.of(0);
            case FLOAT32 -> Value.of(0f);
            case FLOAT64 -> Value.of(0d);
            case STRING, BITS -> Value.of("");
            case BYTES -> Value.of(new byte[Math.max(0, ((BytesType) type).size())]);
            case ENUM -> {
                EnumType symbols = (EnumType) type;
                EnumType.Symbol zero = symbols.symbol(0);
                yield zero != null
                        ? Value.of(zero.name())
                        : symbols.symbols().isEmpty()
                                ? Value.of(0)
                                : Value.of(symbols.symbols().get(0).name());
            }
            case LIST -> Value.of(List.of());
            case MAP, RECORD -> Value.of(Map.of());
            default -> Value.NULL;
        };
    }

    /** Returns what a value of {@code Types.physical(type)} means. */
    public static Value lift(Type type, Value wireValue) {
        return reinterpret(Types.physical(type), type, wireValue);
    }

    /** Returns the value of {@code Types.physical(type)} that means the given one. */
    public static Value lower(Type type, Value logicalValue) {
        return reinterpret(type, Types.physical(type), logicalValue);
    }

    /** Writes a value as one type and reads it as another that has the same form in the row. */
    public static Value reinterpret(Type written, Type read, Value value) {
        Row row = new Row();
        return read(row, read, write(row, written, value));
    }

    private static Value readRecord(Row row, RecordType type, int record) {
        Map<Value, Value> members = new LinkedHashMap<>();
        for (int i = 0; i < type.fields().size(); i++) {
            Field field = type.fields().get(i);
            if (row.has(record, i) || field.presence() != Field.Presence.OPTIONAL) {
                try {
                    Value value = row.has(record, i) ? read(row, field.slotType(), row.get(record, i)) : Value.NULL;
                    (field.isRest() ? value.entries() : Map.of(Value.of(field.name()), value))
                            .forEach((name, member) -> {
                                if (members.put(name, member) != null) {
                                    throw Faults.loss(
                                            "the member " + name + " is both declared and among the undeclared ones");
                                }
                            });
                } catch (BadRecordException e) {
                    throw e.inField(field.name());
                }
            }
        }
        row.countParts(members.size());
        return Value.of(RecordFields.read(row, type, record, members));
    }

    private static Value readMap(Row row, MapType type, long map) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        for (int i = 0; i < Row.size(map); i += 2) {
            entries.put(read(row, type.key(), row.element(map, i)), read(row, type.value(), row.element(map, i + 1)));
        }
        return Value.of(entries);
    }
}
