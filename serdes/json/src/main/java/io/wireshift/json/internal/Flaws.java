package io.wireshift.json.internal;

import io.wireshift.Limits;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.internal.engine.Interpreter;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.List;

/** Judges what the standard allows but nobody means: bounds that leave no value, and defaults that break theirs. */
final class Flaws {
    static final String NO_VALUE =
            "no value satisfies these keywords together; mend them, or write false if that is meant";

    private Flaws() {}

    /** Tells whether a set leaves a type, or its elements, no value but null, and does not say so outright. */
    static boolean leavesNothing(Type type, Constraint set) {
        return Constraints.conjuncts(set).stream()
                        .noneMatch(part -> Constraints.within(part).anyMatch(Sets::isNothing))
                && !Soundness.isSatisfiable(type, set, null);
    }

    /** Returns what one value of a type breaks. */
    static List<Violation> violations(String name, Type type, Constraint set, Value value) {
        Checker checker = Checker.of(type, set, name, new Interpreter()::converts);
        if (checker == null) {
            return List.of();
        }
        Row row = new Row();
        row.reset(new byte[0], Limits.DEFAULT);
        return checker.violations(row, Values.write(row, type, value), false);
    }
}
