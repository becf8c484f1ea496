package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.registry.internal.Contract;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.spi.model.Constraint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The one place where a registered schema's enabled data-contract rules are either taken or refused. */
final class Rules {
    private static final String EACH_FIELD = "CEL_FIELD";

    /** Each is a word of a rule's mode. */
    enum Direction {
        WRITE,
        READ
    }

    private Rules() {}

    /**
     * Returns the schema to read or write records with, which enforces every enabled rule, or else throws
     * {@link SchemaException}. No schema of a registry reaches a plan by any other way.
     *
     * @param schema what {@code registered} declares; any rules that it has for the other direction are taken off
     */
    static Schema enforcedBy(RegisteredSchema registered, Schema schema, Direction direction) {
        if (!registered.hasRules()) {
            return schema;
        }
        List<Contract.Rule> enabled = registered.contract().enabledRules();
        List<Contract.Rule> refused =
                enabled.stream().filter(rule -> !canRun(rule)).toList();
        if (enabled.isEmpty() || !refused.isEmpty()) {
            throw new SchemaException(registered.text().name() + " has data-contract rules " + refused
                    + ", which may encrypt or change values. Wireshift runs only CEL conditions that have no tags and"
                    + " no action but ERROR. Use a client that runs these for such records.");
        }
        Constraint conditions = Constraint.all(enabled.stream()
                .filter(rule -> rule.mode().contains(direction.name())
                        && onFailure(rule, direction).equals("ERROR"))
                .map(rule -> condition(rule, registered))
                .toList());
        return Schema.of(schema.parsed(), conditions);
    }

    private static boolean canRun(Contract.Rule rule) {
        return rule.phase().equals("domainRules")
                && rule.kind().equals("CONDITION")
                && (rule.type().equals("CEL")
                        || (rule.type().equals(EACH_FIELD) && rule.tags().isEmpty()))
                && Set.of("WRITE", "READ", "WRITEREAD").contains(rule.mode())
                && rule.expr() != null
                && Objects.requireNonNullElse(rule.onSuccess(), "NONE").matches("NONE(,NONE)?")
                && Objects.requireNonNullElse(rule.onFailure(), "NONE").matches("(ERROR|NONE)(,(ERROR|NONE))?");
    }

    private static String onFailure(Contract.Rule rule, Direction direction) {
        String[] actions = Objects.requireNonNullElse(rule.onFailure(), "ERROR").split(",", -1);
        return actions[direction == Direction.WRITE ? 0 : actions.length - 1];
    }

    private static Constraint condition(Contract.Rule rule, RegisteredSchema registered) {
        String[] parts = Objects.requireNonNull(rule.expr()).split(";", 2);
        Map<String, Value> facts = new HashMap<>(
                Map.of(CelRule.REGISTRY, Value.of(registered.type().name())));
        if (parts.length == 2 && !parts[0].isBlank()) {
            facts.put(CelRule.GUARD, Value.of(parts[0].strip()));
        }
        if (rule.type().equals(EACH_FIELD)) {
            facts.put(CelRule.EACH_FIELD, Value.of(true));
        }
        return new CelRule(rule.name(), "", parts[parts.length - 1].strip(), facts).rule();
    }
}
