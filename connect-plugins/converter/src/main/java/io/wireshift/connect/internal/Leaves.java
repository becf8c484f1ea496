package io.wireshift.connect.internal;

import io.wireshift.Value;
import io.wireshift.internal.derive.Carriers;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.jspecify.annotations.Nullable;

/** Connect's types that have no parts. */
@SuppressWarnings("JavaUtilDate") // Connect has dates and times as that class.
final class Leaves {
    static final IntegerType INT8 = IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
    static final IntegerType INT16 = IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE);

    /** Protobuf's kinds of integer, other than the two plain ones. */
    static final Map<String, IntegerType> INTEGER_KINDS = Map.of(
            "sint32", IntegerType.INT32.with(IntegerType.Hint.ZIGZAG),
            "sfixed32", IntegerType.INT32.with(IntegerType.Hint.FIXED),
            "sint64", IntegerType.INT64.with(IntegerType.Hint.ZIGZAG),
            "sfixed64", IntegerType.INT64.with(IntegerType.Hint.FIXED),
            "uint32", IntegerType.UINT32,
            "fixed32", IntegerType.UINT32.with(IntegerType.Hint.FIXED),
            "uint64", IntegerType.UINT64,
            "fixed64", IntegerType.UINT64.with(IntegerType.Hint.FIXED));

    private static final long DAY = 86_400_000;

    private Leaves() {}

    static Mapped of(Schema schema, Set<Trait> traits) {
        boolean rich = traits.contains(Trait.RICH);
        String notation = rich ? Marks.get(schema, Marks.TYPE) : null;
        IntegerType kind =
                rich ? INTEGER_KINDS.get(Marks.parameters(schema).getOrDefault(Marks.INTEGER_KIND, "")) : null;
        boolean raw = traits.contains(Trait.RAW_TIMES);
        return switch (schema.type()) {
            case INT8 -> new Mapped(INT8, Primitives.BYTE);
            case INT16 -> new Mapped(INT16, Primitives.SHORT);
            case INT32 ->
                switch (Marks.name(schema)) {
                    case org.apache.kafka.connect.data.Date.LOGICAL_NAME ->
                        new Mapped(raw ? IntegerType.INT32 : SimpleType.DATE, new Days());
                    case Time.LOGICAL_NAME -> millis(Type.Kind.TIME, raw);
                    default ->
                        new Mapped(
                                kind != null && IntegerType.INT32.contains(kind) ? kind : IntegerType.INT32,
                                Primitives.INT);
                };
            case INT64 -> {
                if (Timestamp.LOGICAL_NAME.equals(schema.name())) {
                    yield millis(Type.Kind.INSTANT, raw);
                } else if (notation != null && TypeNotation.parse(notation) instanceof TimeType time) {
                    yield converted(Carriers.count(time, IntegerType.INT64), Primitives.LONG);
                }
                yield kind == null ? new Mapped(IntegerType.INT64, Primitives.LONG) : new Mapped(kind, ranged(kind));
            }
            case FLOAT32 -> new Mapped(SimpleType.FLOAT32, Primitives.FLOAT);
            case FLOAT64 -> new Mapped(SimpleType.FLOAT64, Primitives.DOUBLE);
            case BOOLEAN -> new Mapped(SimpleType.BOOLEAN, Primitives.BOOLEAN);
            case STRING ->
                notation == null
                        ? new Mapped(SimpleType.STRING, Slices.STRING)
                        : converted(Carriers.text(TypeNotation.parse(notation)), Slices.STRING);
            case BYTES ->
                Marks.isDecimal(schema) ? decimal(schema, kind, traits) : new Mapped(BytesType.BYTES, Slices.BYTES);
            default -> throw new IllegalArgumentException(schema.type() + " has parts");
        };
    }

    private static Mapped millis(Type.Kind kind, boolean raw) {
        return raw
                ? new Mapped(IntegerType.INT64, Meanings.MILLIS)
                : converted(
                        Carriers.count(new TimeType(kind, TimeType.Unit.MILLIS), IntegerType.INT64), Meanings.MILLIS);
    }

    private static Mapped converted(Carried carrier, Shape wire) {
        return new Mapped(carrier.logical(), new Converted(wire, carrier.lift(), carrier.lower()));
    }

    /** A negative INT64 that is marked as unsigned has been wrapped by Confluent's converter, and is written as it was read. */
    private static Shape ranged(IntegerType kind) {
        boolean wraps = kind.storage() == IntegerType.Storage.UNSIGNED;
        long least = wraps ? 0 : Objects.requireNonNull(kind.min()).longValue();
        long most = wraps ? Long.MAX_VALUE : Objects.requireNonNull(kind.max()).longValue();
        Conversion check = (row, value) -> {
            if (value < least || value > most) {
                throw Faults.loss(
                        wraps
                                ? Long.toUnsignedString(value)
                                        + " is too large for an INT64; set wireshift.shapes=exact"
                                : "expected " + kind.range() + " but found " + value);
            }
            return value;
        };
        return new Converted(Primitives.LONG, wraps ? Conversion.IDENTITY : check, wraps ? check : Conversion.IDENTITY);
    }

    private static Mapped decimal(Schema schema, @Nullable IntegerType kind, Set<Trait> traits) {
        DecimalType type = Marks.decimal(schema);
        if (kind != null) {
            return new Mapped(
                    kind,
                    new Converted(
                            Meanings.DECIMAL,
                            (row, number) -> Values.write(row, kind, Value.of(Numbers.toBigDecimal(row, number))),
                            (row, value) ->
                                    Numbers.of(row, new BigDecimal(Values.integer(row, kind.storage(), value)))));
        } else if (traits.contains(Trait.RAW_DECIMALS)
                || (traits.contains(Trait.RAW_ODD_DECIMALS) && Marks.hasOddScale(schema))) {
            Carried bytes = Carriers.unscaled(type, BytesType.BYTES);
            return new Mapped(BytesType.BYTES, new Converted(new Scaled(type), bytes.lower(), bytes.lift()));
        }
        return new Mapped(type, new Scaled(type));
    }

    /** Returns a number at its type's scale. To add zeros loses nothing, and to round does. */
    static BigDecimal fit(BigDecimal number, DecimalType type) {
        BigDecimal exact = number.scale() == type.scale() ? number : number.stripTrailingZeros();
        if (exact.scale() > type.scale() && exact.signum() != 0) {
            throw Faults.loss(Faults.show(number.toString()) + " would be rounded to fit " + type);
        } else if (exact.signum() != 0 && (long) exact.precision() - exact.scale() + type.scale() > type.precision()) {
            throw Faults.loss(Faults.show(number.toString()) + " has too many digits for " + type);
        }
        return exact.setScale(type.scale());
    }

    /** Returns the shape of an enum's symbols. An open enum's other numbers are spelt as Confluent's converter spells them. */
    static Shape symbols(EnumType type) {
        Map<String, Integer> numbers = new HashMap<>();
        Map<Integer, String> names = new HashMap<>();
        for (EnumType.Symbol symbol : type.symbols()) {
            numbers.put(symbol.name(), symbol.number());
            symbol.aliases().forEach(alias -> numbers.put(alias, symbol.number()));
            names.put(symbol.number(), symbol.name());
        }
        return new Symbols(
                type, numbers, names, "UNKNOWN_ENUM_VALUE_" + type.declaration().simpleName() + "_");
    }

    private record Symbols(EnumType type, Map<String, Integer> numbers, Map<Integer, String> names, String unknown)
            implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof String;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!(object instanceof String name)) {
                throw Shape.mismatch("a String", object);
            }
            Integer number = numbers.get(name);
            if (number != null) {
                return number;
            } else if (type.open()
                    && name.startsWith(unknown)
                    && name.substring(unknown.length()).matches("-?[0-9]{1,10}")) {
                return Values.write(row, IntegerType.INT32, Value.of(Long.valueOf(name.substring(unknown.length()))));
            }
            throw Faults.malformed("expected a symbol of " + type + " but found " + Faults.quote(name));
        }

        @Override
        public Object get(Row row, long number) {
            String name = names.get((int) number);
            return name != null ? name : unknown + number;
        }
    }

    private record Converted(Shape inner, Conversion afterPut, Conversion beforeGet) implements Shape {
        @Override
        public boolean takes(Object object) {
            return inner.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return afterPut.apply(row, inner.put(object, row));
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return inner.get(row, beforeGet.apply(row, value));
        }
    }

    private record Scaled(DecimalType type) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof BigDecimal;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof BigDecimal number) {
                return Numbers.of(row, fit(number, type));
            }
            throw Shape.mismatch("a BigDecimal", object);
        }

        @Override
        public Object get(Row row, long number) {
            return Numbers.toBigDecimal(row, number);
        }
    }

    private record Days() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Date;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!(object instanceof Date date)) {
                throw Shape.mismatch("a java.util.Date", object);
            }
            long days = date.getTime() / DAY;
            if (date.getTime() % DAY != 0 || days != (int) days) {
                throw Faults.loss(
                        "expected a date, at midnight in UTC, but found " + Instant.ofEpochMilli(date.getTime()));
            }
            return days;
        }

        @Override
        public Object get(Row row, long days) {
            if (days != (int) days) {
                throw Faults.loss("a Connect Date cannot hold a day so far from 1970");
            }
            return new Date(days * DAY);
        }
    }
}
