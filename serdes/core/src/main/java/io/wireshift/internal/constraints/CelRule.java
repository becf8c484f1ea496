package io.wireshift.internal.constraints;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import java.util.Map;
import java.util.TreeMap;

/**
 * A CEL expression as the argument of a {@link Constraint.Rule}. This is stored data.
 *
 * @param id the id of its violations
 * @param message what they say was expected; may be empty
 * @param facts what the expression needs beyond the type of its value, under this class's keys
 */
public record CelRule(String id, String message, String expression, Map<String, Value> facts) {
    /** The language of such rules. */
    public static final String LANGUAGE = "cel";

    /** A CEL expression for the variable {@code rule} of a predefined rule. */
    public static final String RULE = "rule";

    /** A CEL expression for its variable {@code rules}. */
    public static final String RULES = "rules";

    /** The full names of the fields that read as null, and not as zero, when they are absent. */
    public static final String WRAPPERS = "wrappers";

    /** For a rule of a registry's rule set: the {@code schemaType}, which decides how {@code message} looks. */
    public static final String REGISTRY = "registry";

    /** For such a rule: it is for each scalar field, and not for the record as a whole. */
    public static final String EACH_FIELD = "each-field";

    /** For such a rule: an expression without which it does not apply. */
    public static final String GUARD = "guard";

    /** Returns what a violation says was expected. */
    public String expected() {
        return message.isEmpty() ? "that " + expression + " holds" : "what the rule says: " + message;
    }

    /** Returns the rule that holds this. */
    public Constraint.Rule rule() {
        Map<String, Object> argument = new TreeMap<>(facts);
        argument.putAll(Map.of("id", id, "message", message, "expression", expression));
        return new Constraint.Rule(LANGUAGE, Value.of(argument));
    }

    /** Reads what {@link #rule()} gave. */
    public static CelRule of(Constraint.Rule rule) {
        try {
            Map<String, Value> facts = new TreeMap<>();
            rule.argument().entries().forEach((key, value) -> facts.put(key.as(String.class), value));
            return new CelRule(take(facts, "id"), take(facts, "message"), take(facts, "expression"), facts);
        } catch (IllegalStateException e) {
            throw new SchemaException("a stored CEL rule is damaged; derive the schema again", e);
        }
    }

    private static String take(Map<String, Value> facts, String key) {
        Value text = facts.remove(key);
        return (text == null ? Value.NULL : text).as(String.class);
    }
}
