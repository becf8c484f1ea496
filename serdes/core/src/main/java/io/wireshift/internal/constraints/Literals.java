package io.wireshift.internal.constraints;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a value that a constraint names means for a type. */
final class Literals {
    /** Stands for a float's infinity among the decimals. It is beyond every float, and is used for nothing else. */
    static final BigDecimal INFINITY = BigDecimal.ONE.scaleByPowerOfTen(400);

    private Literals() {}

    static boolean isNumeric(Type type) {
        return type instanceof IntegerType || type.kind() == Type.Kind.DECIMAL || isFloat(type);
    }

    static boolean isFloat(Type type) {
        return type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
    }

    /** Returns the value as the type reads it, or null if it is none of the type's. */
    static @Nullable Value as(Type type, Value value) {
        try {
            return Values.reinterpret(type, type, value);
        } catch (BadRecordException notOfTheType) {
            return null;
        }
    }

    /** Returns a number as a decimal; null for NaN, and for what is no number. */
    static @Nullable BigDecimal number(Value value) {
        if (value.kind() == Value.Kind.NUMBER) {
            return value.as(BigDecimal.class);
        } else if (value.kind() != Value.Kind.FLOAT && value.kind() != Value.Kind.STRING) {
            return null;
        }
        String text = value.toString();
        return switch (text) {
            case "\"Infinity\"" -> INFINITY;
            case "\"-Infinity\"" -> INFINITY.negate();
            default -> text.startsWith("\"") ? null : new BigDecimal(text);
        };
    }

    /** Returns a value's place in a type's order: a number, days, or seconds. It is null if it has none there. */
    static @Nullable BigDecimal position(Type type, Value value) {
        if (isNumeric(type)) {
            return value.kind() == Value.Kind.STRING && !isFloat(type) ? null : number(value);
        } else if (type.kind() != Type.Kind.DATE && !(type instanceof TimeType)) {
            return null;
        }
        try {
            Row row = new Row();
            long form = Values.write(row, type instanceof TimeType time ? time.in(TimeType.Unit.NANOS) : type, value);
            return type instanceof TimeType
                    ? BigDecimal.valueOf(row.first(form)).add(BigDecimal.valueOf(row.second(form), 9))
                    : BigDecimal.valueOf(form);
        } catch (BadRecordException notOfTheType) {
            return null;
        }
    }

    /** Tells whether a range says anything of a type's values. */
    static boolean concerns(Constraint.Range range, Type type) {
        return (isNumeric(type) || range.lower() != null || range.upper() != null)
                && Stream.of(range.lower(), range.upper())
                        .allMatch(end -> end == null || position(type, end.value()) != null);
    }

    /** Returns a text that two values share exactly if they are equal, whatever their scales and members' order. */
    static String key(Value value) {
        return switch (value.kind()) {
            case NUMBER, FLOAT -> {
                BigDecimal number = number(value);
                yield number == null ? "NaN" : number.stripTrailingZeros().toString();
            }
            case LIST -> value.elements().stream().map(Literals::key).collect(Collectors.joining(",", "[", "]"));
            case MAP ->
                value.entries().entrySet().stream()
                        .map(entry -> key(entry.getKey()) + ":" + key(entry.getValue()))
                        .sorted()
                        .collect(Collectors.joining(",", "{", "}"));
            default -> value.toString();
        };
    }
}
