package io.wireshift.cel.internal;

import dev.cel.common.types.CelType;
import dev.cel.common.types.SimpleType;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A condition of a registry's rule set: on a whole record, or on each of its scalars. */
final class Condition implements RuleEngine.Test {
    private static final String MESSAGE = "message";

    private final CelRule rule;
    private final Type type;
    private final View whole;
    private final Expression body;
    private final @Nullable Expression guard;

    /** The view of each scalar type and record within. It is empty unless the rule is for each field. */
    private final IdentityHashMap<Type, View> parts = new IdentityHashMap<>();

    Condition(CelRule rule, Views views, Type type) {
        this.rule = rule;
        this.type = type;
        this.whole = views.of(type);
        Map<String, CelType> variables = new HashMap<>(Map.of(MESSAGE, whole.type()));
        if (rule.facts().containsKey(CelRule.EACH_FIELD)) {
            gather(type, views);
            List.of(MESSAGE, "value").forEach(name -> variables.put(name, SimpleType.DYN));
            List.of("name", "fullName", "typeName").forEach(name -> variables.put(name, SimpleType.STRING));
        }
        Value guardText = rule.facts().get(CelRule.GUARD);
        this.guard = guardText == null
                ? null
                : new Expression(rule.id(), guardText.as(String.class), variables, views).asTest();
        this.body = new Expression(rule.id(), rule.expression(), variables, views).asTest();
    }

    private void gather(Type part, Views views) {
        if (parts.put(part, views.of(part)) != null) {
            return;
        } else if (part instanceof RecordType record) {
            record.fields().forEach(field -> gather(field.slotType(), views));
        } else if (part instanceof Carried) {
            gather(part.logical(), views);
        } else {
            Types.parts(part).forEach(inner -> gather(inner, views));
        }
    }

    @Override
    public List<Violation> violations(Row row, long value) {
        Run run = new Run(row);
        if (parts.isEmpty()) {
            run.test(Map.of(MESSAGE, whole.read(row, value)), "", type, value);
        } else {
            run.visit(type, value, "", Map.of());
        }
        return run.found;
    }

    private static String typeName(Type scalar) {
        return switch (scalar.kind()) {
            case INTEGER ->
                IntegerType.INT32.contains((IntegerType) scalar) || IntegerType.UINT32.contains((IntegerType) scalar)
                        ? "INT"
                        : "LONG";
            case DATE -> "INT";
            case TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> "LONG";
            case FLOAT32 -> "FLOAT";
            case FLOAT64 -> "DOUBLE";
            case BYTES -> ((BytesType) scalar).size() >= 0 ? "FIXED" : "BYTES";
            case DECIMAL -> "BYTES";
            case UUID -> "STRING";
            default -> scalar.kind().name();
        };
    }

    /** The check of one record. */
    private final class Run {
        private final Row row;
        private final Budget budget = new Budget();
        private final List<Violation> found = new ArrayList<>();

        Run(Row row) {
            this.row = row;
        }

        /** A guard that fails to run, as one may on a field of another type, does not hold. */
        void test(Map<String, Object> variables, String path, Type of, long value) {
            if (guard == null || guard.test(variables, budget).holds()) {
                Expression.Outcome outcome = body.test(variables, budget);
                if (!outcome.holds()) {
                    found.add(outcome.violation(
                            path,
                            rule,
                            () -> Faults.show(Values.read(row, of, value).toString())));
                }
            }
        }

        void visit(Type part, long value, String path, Map<String, Object> field) {
            if (part instanceof Carried carried) {
                visit(part.logical(), Values.harmlessLift(carried).apply(row, value), path, field);
            } else if (part instanceof RecordType record) {
                fields(record, (int) value, path);
            } else if (part instanceof NullableType nullable) {
                if (value != 0) {
                    visit(nullable.inner(), row.first(value), path, field);
                }
            } else if (part instanceof UnionType union) {
                visit(union.branches().get((int) row.first(value)).type(), row.second(value), path, field);
            } else if (part instanceof ListType list) {
                for (int i = 0; i < Row.size(value); i++) {
                    visit(list.element(), row.element(value, i), path + "[" + i + "]", field);
                }
            } else if (part instanceof MapType map) {
                for (int i = 0; i < Row.size(value); i += 2) {
                    visit(map.value(), row.element(value, i + 1), path + "[#" + i / 2 + "]", field);
                }
            } else if (part.kind() != Type.Kind.NULL && !field.isEmpty()) {
                Map<String, Object> variables = new HashMap<>(field);
                variables.put("value", read(part, value));
                variables.put("typeName", typeName(part));
                test(variables, path, part, value);
            }
        }

        private Object read(Type part, long value) {
            return Objects.requireNonNull(parts.get(part)).read(row, value);
        }

        private void fields(RecordType record, int place, String path) {
            Object message = read(record, place);
            for (int i = 0; i < record.fields().size(); i++) {
                Field field = record.fields().get(i);
                if (row.has(place, i)) {
                    String fullName = record.declaration().fullName() + "." + field.name();
                    visit(
                            field.slotType(),
                            row.get(place, i),
                            path + "." + field.name(),
                            Map.of(MESSAGE, message, "name", field.name(), "fullName", fullName));
                }
            }
        }
    }
}
