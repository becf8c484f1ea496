package io.wireshift.capnp.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.capnp.internal.Resolver.Bound;
import io.wireshift.capnp.internal.Resolver.Fault;
import io.wireshift.internal.text.Spelling;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out the values of defaults and constants. */
final class Literals {
    private static final int LONGEST_NUMBER = 400;

    private final Resolver resolver;
    private final Function<RecordType, Shape> shapes;

    /** A value that only another file, or a message of no known type, could give. */
    static final class Opaque extends RuntimeException {
        Opaque() {
            super(null, null, false, false);
        }
    }

    Literals(Resolver resolver, Function<RecordType, Shape> shapes) {
        this.resolver = resolver;
        this.shapes = shapes;
    }

    Value value(Expression expression, Type type, Bound scope) {
        return resolver.nested(expression.at(), () -> {
            if (expression instanceof Expression.Embed || type.equals(Builtins.ANY_POINTER)) {
                throw new Opaque();
            } else if (expression instanceof Expression.Member
                    || (expression instanceof Expression.Name name && name.inFile())) {
                Bound constant = resolver.constant(expression, scope);
                return value(requireNonNull(constant.node().value), type, constant);
            }
            Value value = literal(expression, type, scope);
            if (value == null) {
                throw new Fault(
                        expression.at(),
                        "this is no value of " + type
                                + (expression instanceof Expression.Name
                                        ? "; a constant needs its scope, as in .name"
                                        : ""));
            }
            return value;
        });
    }

    private @Nullable Value literal(Expression expression, Type type, Bound scope) {
        String word = expression instanceof Expression.Name name
                ? name.name()
                : expression instanceof Expression.Numeral number ? number.text() : "";
        return switch (type.kind()) {
            case NULL -> word.equals("void") ? Value.NULL : null;
            case BOOLEAN -> word.equals("true") || word.equals("false") ? Value.of(word.equals("true")) : null;
            case ENUM -> ((EnumType) type).symbol(word) != null ? Value.of(word) : null;
            case INTEGER -> {
                BigInteger integer = integer(word);
                yield integer != null && ((IntegerType) type).contains(integer) ? Value.of(integer) : null;
            }
            case FLOAT32, FLOAT64 -> {
                Double real = real(word);
                yield real == null ? null : type == SimpleType.FLOAT32 ? Value.of(real.floatValue()) : Value.of(real);
            }
            case STRING ->
                expression instanceof Expression.Quoted text
                                && Arrays.equals(text.text().getBytes(UTF_8), text.bytes())
                        ? Value.of(text.text())
                        : null;
            case BYTES -> expression instanceof Expression.Quoted data ? Value.of(data.bytes()) : null;
            case LIST ->
                expression instanceof Expression.Listed list
                        ? Value.of(list.elements().stream()
                                .map(element -> value(element, ((ListType) type).element(), scope))
                                .toList())
                        : null;
            default -> expression instanceof Expression.Tuple tuple ? struct(tuple, (RecordType) type, scope) : null;
        };
    }

    private static @Nullable BigInteger integer(String word) {
        String digits = word.startsWith("-") ? word.substring(1) : word;
        int radix = digits.matches("0[xX]\\p{XDigit}+")
                ? 16
                : digits.matches("0[0-7]*") ? 8 : digits.matches("[1-9]\\d*") ? 10 : 0;
        if (radix == 0 || digits.length() > LONGEST_NUMBER) {
            return null;
        }
        BigInteger magnitude = new BigInteger(radix == 16 ? digits.substring(2) : digits, radix);
        return word.startsWith("-") ? magnitude.negate() : magnitude;
    }

    private static @Nullable Double real(String word) {
        BigInteger integer = integer(word);
        if (integer != null) {
            return integer.doubleValue();
        }
        return word.matches("-?(inf|\\d[-+.\\deE]*)|nan")
                ? Double.valueOf(word.replace("inf", "Infinity").replace("nan", "NaN"))
                : null;
    }

    /** Fields that the literal leaves out take their defaults when the value is used. */
    private Value struct(Expression.Tuple tuple, RecordType type, Bound scope) {
        Map<String, Value> values = new LinkedHashMap<>();
        boolean chosen = false;
        for (Map.Entry<String, Expression> given : tuple.fields().entrySet()) {
            Field field = type.fields().stream()
                    .filter(each -> each.name().equals(given.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new Fault(
                            given.getValue().at(),
                            type + " has no field " + given.getKey()
                                    + Spelling.hint(
                                            given.getKey(),
                                            type.fields().stream()
                                                    .map(Field::name)
                                                    .toList())));
            if (field.choice() != null && chosen) {
                throw new Fault(given.getValue().at(), "only one member of a union can be set");
            }
            chosen |= field.choice() != null;
            values.put(field.name(), value(given.getValue(), field.type(), scope));
        }
        if (!chosen) {
            addFirstCase(type, values);
        }
        return Value.of(values);
    }

    /** Returns what a record of all zeros reads as. */
    Value blank(RecordType type) {
        Map<String, Value> values = new LinkedHashMap<>();
        addFirstCase(type, values);
        return Value.of(values);
    }

    private void addFirstCase(RecordType type, Map<String, Value> values) {
        for (Shape.Slot slot : shapes.apply(type).slots()) {
            Field field = slot.field();
            if (slot.isInUnion() && slot.which() == 0) {
                if (field.type() instanceof RecordType record
                        && shapes.apply(record).isGroup()) {
                    values.put(field.name(), blank(record));
                } else if (!Builtins.isPointer(field.type())) {
                    values.put(
                            field.name(),
                            Objects.requireNonNullElseGet(field.defaultValue(), () -> Values.zero(field.type())));
                }
            }
        }
    }
}
