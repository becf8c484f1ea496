package io.wireshift.internal.constraints;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rules that are outside the algebra but need no library. They are stored data. */
public final class CoreRules implements RuleEngine {
    private static final String CLOCK = "clock";

    /** On a field: the records inside it are not held to their constraints. */
    public static final Constraint.Rule EXEMPT = new Constraint.Rule("exempt", Value.of(true));

    /** The instants up to the time of the check. */
    public static final Constraint.Rule PAST = new Constraint.Rule(CLOCK, Value.of("past"));

    /** The instants from the time of the check on. */
    public static final Constraint.Rule FUTURE = new Constraint.Rule(CLOCK, Value.of("future"));

    /** Returns the instants that are at most a span away from the time of the check. */
    public static Constraint.Rule near(Duration span) {
        return new Constraint.Rule(CLOCK, Value.of(seconds(span)));
    }

    /** Returns the seconds of a rule that {@link #near} made, and null for any other. */
    public static @Nullable BigDecimal span(Constraint.Rule rule) {
        return rule.language().equals(CLOCK) && rule.argument().kind() == Value.Kind.NUMBER
                ? rule.argument().as(BigDecimal.class)
                : null;
    }

    private static BigDecimal seconds(Duration span) {
        return BigDecimal.valueOf(span.getSeconds()).add(BigDecimal.valueOf(span.getNano(), 9));
    }

    @Override
    public @Nullable Test prepare(Constraint.Rule rule, Type type) {
        BigDecimal span = span(rule);
        if (rule.equals(EXEMPT)) {
            return (row, value) -> List.of();
        } else if (rule.equals(PAST)) {
            return clock(type, "a time in the past", age -> !age.isNegative());
        } else if (rule.equals(FUTURE)) {
            return clock(type, "a time in the future", age -> age.isNegative() || age.isZero());
        }
        return span == null
                ? null
                : clock(
                        type,
                        "a time within " + span.stripTrailingZeros() + " s of now",
                        age -> seconds(age.abs()).compareTo(span) <= 0);
    }

    private static Test clock(Type type, String expected, Predicate<Duration> age) {
        if (type.kind() != Type.Kind.INSTANT) {
            throw new SchemaException(
                    "a rule asks for " + expected + ", but the type is " + type + "; remove the rule");
        }
        return (row, value) -> {
            Value time = Values.read(row, type, value);
            return age.test(Duration.between(time.as(Instant.class), Instant.now()))
                    ? List.of()
                    : List.of(new Violation("", CLOCK, expected, time.toString()));
        };
    }
}
