package io.wireshift.thrift.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the validators that compare a field with another of its struct: {@code "$other"} and {@code "@len($other)"}. */
public final class Comparisons implements RuleEngine {
    private static final String LANGUAGE = "vt";
    private static final Pattern OPERAND = Pattern.compile("\\$(\\w+)|@len\\(\\$(\\w+)\\)");
    private static final Map<String, IntPredicate> OUTCOMES = Map.of(
            "const", order -> order == 0,
            "eq", order -> order == 0,
            "ne", order -> order != 0,
            "lt", order -> order < 0,
            "le", order -> order <= 0,
            "gt", order -> order > 0,
            "ge", order -> order >= 0,
            "min_size", order -> order >= 0,
            "max_size", order -> order <= 0);

    /** A field, or its size. */
    private record Operand(int index, Field field, boolean size) {
        static @Nullable Operand of(List<Field> fields, String name, boolean size) {
            return IntStream.range(0, fields.size())
                    .filter(i -> fields.get(i).name().equals(name))
                    .mapToObj(i -> new Operand(i, fields.get(i), size))
                    .filter(operand -> !size || Validators.sizeOf(operand.type()) != null)
                    .findFirst()
                    .orElse(null);
        }

        Type type() {
            return field.slotType().logical();
        }

        boolean isNumber() {
            return size || type().kind() == Type.Kind.INTEGER || type().kind() == Type.Kind.FLOAT64;
        }

        Value value(Row row, int record) {
            Value value = Values.read(row, field.slotType(), row.get(record, index));
            return !size
                    ? value
                    : Value.of(
                            switch (value.kind()) {
                                case STRING -> value.as(String.class).getBytes(UTF_8).length;
                                case BYTES -> value.as(byte[].class).length;
                                case LIST -> value.elements().size();
                                default -> value.entries().size();
                            });
        }
    }

    private record Comparison(Operand left, String validator, Operand right, IntPredicate outcome, String text)
            implements Test {
        @Override
        public List<Violation> violations(Row row, long value) {
            int record = (int) value;
            if (!row.has(record, left.index) || !row.has(record, right.index)) {
                return List.of();
            }
            Value found = left.value(row, record);
            return holds(found, right.value(row, record))
                    ? List.of()
                    : List.of(new Violation(
                            "." + left.field.name(),
                            "vt." + validator,
                            "a value that passes vt." + validator + " = " + Faults.quote(text),
                            left.size ? "the size " + found : Faults.show(found.toString())));
        }

        private boolean holds(Value one, Value other) {
            if (!left.isNumber()) {
                return outcome.test(one.equals(other) ? 0 : 1);
            } else if (one.kind() == Value.Kind.NUMBER && other.kind() == Value.Kind.NUMBER) {
                return outcome.test(one.as(BigDecimal.class).compareTo(other.as(BigDecimal.class)));
            }
            double a = one.as(Number.class).doubleValue();
            double b = other.as(Number.class).doubleValue();
            return (Double.isNaN(a) || Double.isNaN(b))
                    ? validator.equals("ne")
                    : outcome.test(a < b ? -1 : a > b ? 1 : 0);
        }
    }

    /** Returns a struct's constraint for one of its fields' annotations, or null if that is not such a comparison. */
    static @Nullable Constraint rule(Field field, String validator, String text, List<Field> fields) {
        return compile(field.name(), validator, text, fields) == null
                ? null
                : new Constraint.Rule(LANGUAGE, Value.of(List.of(field.name(), validator, text)));
    }

    @Override
    public @Nullable Test prepare(Constraint.Rule rule, Type type) {
        if (!rule.language().equals(LANGUAGE)
                || rule.argument().kind() != Value.Kind.LIST
                || !(type instanceof RecordType record)) {
            return null;
        }
        List<String> parts =
                rule.argument().elements().stream().map(ValueJson::text).toList();
        return parts.size() == 3 ? compile(parts.get(0), parts.get(1), parts.get(2), record.fields()) : null;
    }

    private static @Nullable Test compile(String field, String validator, String text, List<Field> fields) {
        Matcher operand = OPERAND.matcher(text);
        IntPredicate outcome = OUTCOMES.get(validator);
        if (outcome == null || !operand.matches()) {
            return null;
        }
        boolean ofSize = operand.group(1) == null;
        Operand left = Operand.of(fields, field, validator.endsWith("_size"));
        Operand right = Operand.of(fields, operand.group(ofSize ? 2 : 1), ofSize);
        if (left == null || right == null) {
            return null;
        }
        boolean comparable = (left.isNumber() || right.isNumber())
                ? left.isNumber() && right.isNumber()
                : outcome.test(1) == outcome.test(-1) && left.type().equals(right.type());
        return comparable ? new Comparison(left, validator, right, outcome, text) : null;
    }
}
