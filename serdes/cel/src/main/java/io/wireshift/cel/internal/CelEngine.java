package io.wireshift.cel.internal;

import com.google.common.collect.ImmutableMap;
import dev.cel.common.types.CelType;
import dev.cel.common.types.SimpleType;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the CEL rules of {@code buf.validate} and of a registry's rule sets. */
public final class CelEngine implements RuleEngine {
    @Override
    public @Nullable Test prepare(Constraint.Rule given, Type type) {
        if (!given.language().equals(CelRule.LANGUAGE)) {
            return null;
        }
        CelRule rule = CelRule.of(given);
        Views views = new Views(rule, type);
        return rule.facts().containsKey(CelRule.REGISTRY)
                ? new Condition(rule, views, type)
                : validation(rule, views, type);
    }

    private static Test validation(CelRule rule, Views views, Type type) {
        View view = views.of(type);
        Map<String, CelType> variables = new HashMap<>(Map.of("this", view.type(), "now", SimpleType.TIMESTAMP));
        Map<String, Object> constants = new HashMap<>();
        for (String name : List.of(CelRule.RULE, CelRule.RULES)) {
            Value literal = rule.facts().get(name);
            if (literal != null) {
                variables.put(name, SimpleType.DYN);
                constants.put(name, new Expression(rule.id(), literal.as(String.class), Map.of(), views).constant());
            }
        }
        Expression expression = new Expression(rule.id(), rule.expression(), variables, views).asTest();
        return (row, value) -> {
            Expression.Outcome outcome = expression.test(
                    ImmutableMap.<String, Object>builder()
                            .putAll(constants)
                            .put("this", view.read(row, value))
                            .put("now", Instant.now())
                            .buildOrThrow(),
                    new Budget());
            return outcome.holds()
                    ? List.of()
                    : List.of(outcome.violation(
                            "",
                            rule,
                            () -> Faults.show(Values.read(row, type, value).toString())));
        };
    }
}
