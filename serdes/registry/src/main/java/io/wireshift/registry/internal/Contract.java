package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A schema's metadata and rule set. A registry runs no rule, so a client must run each enabled one or refuse the
 * schema. Properties and parameters may be secret, so {@code toString} shows neither.
 *
 * @param tags the tags of each field, by a pattern of its path
 * @param rules in the order in which they run within each phase
 */
public record Contract(Map<String, String> properties, Map<String, List<String>> tags, List<Rule> rules) {
    /** The contract of a schema that has no metadata and no rules. */
    public static final Contract NONE = new Contract(Map.of(), Map.of(), List.of());

    /**
     * One rule. Its words stay text, so that one which a later registry invents is refused by name and never dropped.
     *
     * @param phase the list that holds it: {@code domainRules}, {@code migrationRules} or {@code encodingRules}
     * @param kind {@code CONDITION} or {@code TRANSFORM}
     * @param mode {@code WRITE}, {@code READ}, {@code WRITEREAD}, {@code UPGRADE}, {@code DOWNGRADE} or {@code UPDOWN}
     * @param type its executor, such as {@code CEL}, {@code CEL_FIELD} or {@code ENCRYPT}
     * @param onFailure an action, or one for each direction with a comma between; null means {@code ERROR}
     */
    public record Rule(
            String phase,
            String name,
            String kind,
            String mode,
            String type,
            List<String> tags,
            Map<String, String> params,
            @Nullable String expr,
            @Nullable String onSuccess,
            @Nullable String onFailure,
            boolean disabled) {
        @Override
        public String toString() {
            return type + " rule " + name;
        }
    }

    /** Returns the rules that are not disabled. */
    public List<Rule> enabledRules() {
        return rules.stream().filter(rule -> !rule.disabled()).toList();
    }

    @Override
    public String toString() {
        return "Contract" + rules;
    }

    /** Reads the members {@code metadata} and {@code ruleSet}. */
    static Contract from(JsonNode json) {
        JsonNode metadata = json.path("metadata");
        List<Rule> rules = json.path("ruleSet")
                .propertyStream()
                .flatMap(phase -> phase.getValue().valueStream().map(each -> rule(phase.getKey(), each)))
                .toList();
        return new Contract(
                map(metadata.path("properties"), JsonNode::asText), map(metadata.path("tags"), Contract::texts), rules);
    }

    private static Rule rule(String phase, JsonNode json) {
        return new Rule(
                phase,
                json.path("name").asText(""),
                json.path("kind").asText("TRANSFORM"),
                json.path("mode").asText("WRITEREAD"),
                json.path("type").asText(""),
                texts(json.path("tags")),
                map(json.path("params"), JsonNode::asText),
                json.path("expr").textValue(),
                json.path("onSuccess").textValue(),
                json.path("onFailure").textValue(),
                json.path("disabled").asBoolean());
    }

    private static List<String> texts(JsonNode json) {
        return json.valueStream().map(JsonNode::asText).toList();
    }

    private static <V> Map<String, V> map(JsonNode json, Function<JsonNode, V> value) {
        return json.propertyStream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, each -> value.apply(each.getValue())));
    }
}
