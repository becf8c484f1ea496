package io.wireshift.internal.engine;

import io.wireshift.Validation;
import io.wireshift.Violation;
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
}
