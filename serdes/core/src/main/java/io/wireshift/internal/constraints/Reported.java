package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;

/** A test that is reported as one violation. */
record Reported(Check test, Type type, Constraint set, String rule) implements Check {
    @Override
    public boolean holds(Row row, long value) {
        return test.holds(row, value);
    }

    @Override
    public void explain(Row row, long value, Violations violations) {
        if (test.holds(row, value)) {
            return;
        }
        String id = rule.isEmpty() ? ConstraintText.rule(set) : id(value);
        if (set instanceof Constraint.Present present) {
            violations.add("." + Faults.show(present.name()), id, "a value", () -> "none");
        } else {
            violations.add("", id, ConstraintText.expected(set), () -> found(row, value));
        }
    }

    private String id(long value) {
        boolean empty = Equality.isSlice(type) && Row.length(value) == 0;
        return rule.replace(Constraint.Labelled.IF_EMPTY, empty ? "_empty" : "");
    }

    private String found(Row row, long value) {
        if (test instanceof Sizes.Sized sized) {
            return "size " + sized.measure().of(row, value);
        }
        return show(Values.read(row, type, value));
    }

    static String show(Value value) {
        return value.kind() == Value.Kind.STRING ? Faults.quote(value.as(String.class)) : Faults.show(value.toString());
    }
}
