package io.wireshift.spi;

import io.wireshift.Violation;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Runs rules that are outside the algebra of constraints, such as CEL expressions. It is found by {@link ServiceLoader}.
 * A rule that no engine takes stops whatever would have to check it.
 */
public interface RuleEngine {
    /**
     * Prepares a rule, or returns null if it is not this engine's. A faulty rule is a {@code SchemaException}.
     *
     * @param type that of the values to test; it is neither carried nor nullable, but its parts may be. The schema may
     *     have been derived into another language, so the rule must need nothing but its argument and this.
     */
    @Nullable
    Test prepare(Constraint.Rule rule, Type type);

    /** A prepared rule. Threads share it. */
    interface Test {
        /**
         * Returns what a value in the row breaks, and leaves it unchanged. Each path goes on from the value's own: it is
         * empty, or such as {@code .items[2]}. What is expected must not quote the value.
         */
        List<Violation> violations(Row row, long value);
    }
}
