package io.wireshift.internal.engine;

import io.wireshift.Validation;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.function.Consumer;

/**
 * How a route checks constraints.
 *
 * @param hideValues violations do not say what was found
 * @param warnings told of each record that breaks its constraints and goes through
 */
public record Checking(Validation mode, boolean hideValues, Consumer<List<Violation>> warnings) {
    /** Refuses a record that breaks either side's constraints. */
    public static final Checking DEFAULT = new Checking(Validation.BOTH, false, violations -> {});

    /** Checks a value, and refuses its record or warns of it, as the mode says. Tells whether it was valid. */
    public boolean pass(Checker checker, Row row, long value) {
        List<Violation> violations = checker.violations(row, value, hideValues);
        if (violations.isEmpty()) {
            return true;
        } else if (mode != Validation.WARN) {
            throw new ViolationException(violations);
        }
        // Like a loss, it counts only if the record goes through.
        row.lose(() -> warnings.accept(violations));
        return false;
    }
}
