package io.wireshift.json.internal;

import io.wireshift.Value;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Schemas that a value must satisfy all at once, with {@code $ref} and {@code allOf} opened. Keywords that say nothing
 * of structure are left out, which can only let more values in.
 *
 * @param parts the schemas that say something of structure
 * @param choices lists of schemas, of each of which the value satisfies at least one
 * @param lead the part that gives the type its name
 */
record Conjunction(
        Set<Node> parts, Set<List<Node>> choices, @Nullable Node lead) {
    static final Conjunction ANYTHING = new Conjunction(Set.of(), Set.of(), null);

    private static final Value FALSE = Value.of(false);
    private static final List<String> CHOICES = List.of("oneOf", "anyOf");
    private static final List<String> SHAPING =
            List.of("properties", "patternProperties", "additionalProperties", "items", "prefixItems", "enum", "const");
    private static final List<String> NARROWING =
            List.of("type", "required", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum");

    static Conjunction of(Node schema) {
        return ANYTHING.and(schema);
    }

    /** Returns what decides the type, apart from its name. */
    List<Object> key() {
        return List.of(parts, choices);
    }

    /** Adds a schema. */
    Conjunction and(@Nullable Node schema) {
        if (schema == null) {
            return this;
        }
        Set<Node> moreParts = new LinkedHashSet<>(parts);
        Set<List<Node>> moreChoices = new LinkedHashSet<>(choices);
        Node first = null;
        Set<Node> seen = new HashSet<>();
        for (Deque<Node> open = new ArrayDeque<>(List.of(schema)); !open.isEmpty(); ) {
            Node node = open.pop();
            if (seen.add(node) && !Marks.has(node, Marks.ONLY_CHECKS)) {
                if (isPart(node)) {
                    moreParts.add(node);
                    first = first == null ? node : first;
                }
                List<Node> inner = opened(node, moreChoices);
                for (int i = inner.size() - 1; i >= 0; i--) {
                    open.push(inner.get(i));
                }
            }
        }
        return new Conjunction(moreParts, moreChoices, first == null ? lead : first);
    }

    /** Adds a choice among schemas. */
    Conjunction andOneOf(List<Node> schemas) {
        Set<List<Node>> more = new LinkedHashSet<>(choices);
        more.add(schemas);
        return new Conjunction(parts, more, lead);
    }

    Conjunction without(List<Node> choice) {
        Set<List<Node>> fewer = new LinkedHashSet<>(choices);
        fewer.remove(choice);
        return new Conjunction(parts, fewer, lead);
    }

    private static boolean isPart(Node node) {
        if (node.value().kind() == Value.Kind.BOOLEAN) {
            return node.value().equals(FALSE);
        } else if (node.value().kind() != Value.Kind.MAP) {
            throw node.expected("a schema, which is an object or a boolean,");
        }
        return !node.isOnlyReference()
                && (hasStructure(node)
                        || Marks.has(node, Marks.UNION)
                        || Marks.has(node, Marks.TYPE)
                        // A schema that joins others is a type of its own, with its own name.
                        || node.elements("allOf").stream()
                                        .filter(part -> !Marks.has(part, Marks.ONLY_CHECKS))
                                        .filter(part -> part.has("$ref") || hasStructure(part))
                                        .count()
                                > 1);
    }

    private static boolean hasStructure(Node node) {
        return Stream.concat(SHAPING.stream(), NARROWING.stream()).anyMatch(node::has);
    }

    private static List<Node> opened(Node node, Set<List<Node>> choices) {
        List<Node> inner = new ArrayList<>();
        Node target = node.target();
        if (target != null) {
            inner.add(target);
        }
        if (!node.isOnlyReference() && !Marks.has(node, Marks.UNION)) {
            inner.addAll(node.elements("allOf"));
            for (String keyword : CHOICES) {
                List<Node> branches = Marks.live(node.elements(keyword));
                if (branches.size() == 1) {
                    inner.addAll(branches);
                } else if (!branches.isEmpty()) {
                    choices.add(branches);
                }
            }
        }
        return inner;
    }

    /** Tells whether this says more than a kind and its bounds. */
    boolean hasShape() {
        return !choices.isEmpty()
                || parts.stream().anyMatch(part -> SHAPING.stream().anyMatch(part::has));
    }

    /** Tells whether this has properties and no type. The standard then allows any value, but people mean an object. */
    boolean meansObject() {
        return kinds().size() == JsonKind.values().length
                && parts.stream().noneMatch(part -> part.has("type"))
                && parts.stream().anyMatch(part -> !part.members("properties").isEmpty());
    }

    /** Tells whether a part says outright that no value may stand here. */
    boolean isFalse() {
        return parts.stream().anyMatch(part -> part.value().equals(FALSE));
    }

    /** Returns the values that {@code enum} and {@code const} leave, or null if there is no such keyword. */
    @Nullable
    Set<Value> values() {
        Set<Value> values = null;
        for (Node part : parts) {
            Node constant = part.get("const");
            if (constant != null || part.has("enum")) {
                Set<Value> listed = new LinkedHashSet<>();
                (constant != null ? List.of(constant) : part.elements("enum"))
                        .forEach(node -> listed.add(node.value()));
                if (values == null) {
                    values = listed;
                }
                values.retainAll(listed);
            }
        }
        return values;
    }

    /** Returns the kinds of value that the parts allow. */
    Set<JsonKind> kinds() {
        Set<JsonKind> kinds = EnumSet.allOf(JsonKind.class);
        for (Node part : parts) {
            if (part.value().equals(FALSE)) {
                kinds.clear();
            } else if (part.has("type")) {
                kinds.retainAll(typeNames(part).stream().map(Conjunction::kind).toList());
            }
        }
        Set<Value> values = values();
        if (values != null) {
            kinds.retainAll(values.stream()
                    .map(value -> JsonKind.startingWith(value.toString().charAt(0)))
                    .toList());
        }
        return kinds;
    }

    /** Tells whether every number that the parts allow is whole. */
    boolean onlyIntegers() {
        Set<Value> values = values();
        return (values != null && values.stream().allMatch(Conjunction::isNoFraction))
                || parts.stream()
                        .filter(part -> part.has("type"))
                        .anyMatch(part -> typeNames(part).stream()
                                .noneMatch(name -> name.asText().equals("number")));
    }

    private static boolean isNoFraction(Value value) {
        return value.kind() != Value.Kind.NUMBER || value.as(BigDecimal.class).scale() == 0;
    }

    private static List<Node> typeNames(Node part) {
        return part.isArray("type") ? part.elements("type") : List.of(part.require("type"));
    }

    private static JsonKind kind(Node name) {
        String keyword = name.asText().equals("integer") ? "number" : name.asText();
        return Stream.of(JsonKind.values())
                .filter(kind -> kind.keyword().equals(keyword))
                .findFirst()
                .orElseThrow(() -> name.expected("null, boolean, integer, number, string, array or object"));
    }

    /** Returns the first part's text for a keyword that has one, or the empty string. */
    String text(String keyword) {
        return parts.stream()
                .map(part -> part.text(keyword))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
