package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Keywords;
import io.wireshift.spi.model.Constraint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A schema's keywords that assert something, checked and spelt as in 2020-12, whatever its draft. A dynamic reference is
 * resolved here, so one node is a clause for each dynamic scope in which it is met.
 */
final class Clause {
    /** Among the {@link #lists}: what all its references lead to. */
    static final String REFERENCES = "$ref";

    private static final Set<String> SIMPLE = Set.of(
            ("type enum const multipleOf minLength maxLength minItems maxItems uniqueItems minProperties maxProperties"
                            + " minimum maximum exclusiveMinimum exclusiveMaximum pattern format required")
                    .split(" "));
    private static final Set<String> SINGLE =
            Set.of("not if then else contains propertyNames additionalProperties unevaluatedItems unevaluatedProperties"
                    .split(" "));

    final Node node;

    /** The keywords whose values are data. A {@code $ref} here names a draft's meta-schema. */
    final Map<String, Value> values = new LinkedHashMap<>();

    /** What each keyword means, if it needs no other. */
    final Map<String, Constraint> simple = new LinkedHashMap<>();

    final Map<String, Link> single = new LinkedHashMap<>();
    final Map<String, List<Link>> lists = new LinkedHashMap<>();
    final Map<String, Map<String, Link>> named = new LinkedHashMap<>();
    final Map<String, List<String>> dependentRequired = new LinkedHashMap<>();
    private final Map<String, Node> scope;

    /**
     * Names a clause.
     *
     * @param scope the outermost schema of each dynamic anchor, on the way here
     */
    record Link(Node node, Map<String, Node> scope) {
        static Link to(Node node, Map<String, Node> outer) {
            Map<String, Node> scope = new HashMap<>(node.document().dynamicAnchors(node.base()));
            scope.putAll(outer);
            return new Link(node, scope);
        }
    }

    Clause(Link link, Map<String, Value> constants) {
        this.node = link.node();
        this.scope = link.scope();
        if (node.value().kind() == Value.Kind.BOOLEAN) {
            return;
        } else if (node.value().kind() != Value.Kind.MAP) {
            throw node.expected("a schema, which is an object or a boolean,");
        }
        references();
        if (!node.isOnlyReference()) {
            Map<String, String> bounds = NamedBounds.of(node, constants);
            node.parts().forEach((keyword, part) -> {
                if (!SIMPLE.contains(keyword)) {
                    applicator(keyword, part);
                } else if (node.document().validates()) {
                    simple(keyword, part, bounds.get(keyword), constants);
                }
            });
        }
    }

    boolean isFalse() {
        return node.value().equals(Value.of(false));
    }

    List<Link> list(String keyword) {
        return lists.getOrDefault(keyword, List.of());
    }

    Map<String, Link> members(String keyword) {
        return named.getOrDefault(keyword, Map.of());
    }

    private Link link(Node schema) {
        return Link.to(schema, scope);
    }

    private void references() {
        for (String keyword : Document.REFERRING) {
            Node written = node.get(keyword);
            if (written == null) {
                continue;
            }
            String reference = written.asText();
            Node target = node.document().resolve(node, reference);
            if (target == null) {
                values.put(REFERENCES, Value.of(MetaSchemas.address(written)));
                continue;
            }
            String anchor = Uris.fragment(reference);
            boolean dynamic = keyword.equals("$dynamicRef")
                    ? anchor.equals(target.text("$dynamicAnchor"))
                    : keyword.equals("$recursiveRef") && target.isTrue("$recursiveAnchor");
            lists.computeIfAbsent(REFERENCES, key -> new ArrayList<>())
                    .add(link(dynamic ? scope.getOrDefault(anchor, target) : target));
        }
    }

    private void simple(String written, Node part, @Nullable String constant, Map<String, Value> constants) {
        Value value = part.value();
        String keyword = written;
        boolean flag = value.kind() == Value.Kind.BOOLEAN;
        if (flag && (keyword.startsWith("exclusive") || keyword.equals("required"))) {
            // Draft 4 has the exclusive keywords as flags on the others. Draft 3's flag is only harmless if it is off.
            if (keyword.equals("required") && node.isTrue(keyword)) {
                throw part.fault("this is draft 3's spelling; list the member in its object's \"required\"");
            }
            return;
        } else if (keyword.equals("minimum") && node.isTrue("exclusiveMinimum")) {
            keyword = "exclusiveMinimum";
        } else if (keyword.equals("maximum") && node.isTrue("exclusiveMaximum")) {
            keyword = "exclusiveMaximum";
        } else if (keyword.equals("pattern")) {
            value = Value.of(EcmaPatterns.read(part.asText(), part));
        } else if (keyword.equals("format") && !(node.assertsFormats() && Formats.isStandard(part.asText()))) {
            return;
        }
        if (keyword.matches("(min|max|exclusive|multiple).*")) {
            value = Value.of(part.asNumber());
        }
        values.put(keyword, value);
        Value given = constant == null ? value : Value.of(Map.of("constant", constant));
        simple.put(keyword, Keywords.read(Value.of(Map.of(keyword, given)), constants, problem -> {
            throw part.fault(problem);
        }));
    }

    private void applicator(String keyword, Node part) {
        switch (keyword) {
            case "allOf", "prefixItems" -> lists.put(keyword, links(node.elements(keyword)));
            case "anyOf", "oneOf" -> {
                if (node.elements(keyword).isEmpty()) {
                    throw part.expected("at least one schema");
                }
                lists.put(keyword, links(Marks.live(node.elements(keyword))));
            }
            case "items" -> {
                Node further = node.isArray(keyword) ? node.get("additionalItems") : part;
                if (node.isArray(keyword)) {
                    lists.put("prefixItems", links(node.elements(keyword)));
                }
                if (further != null) {
                    single.put(keyword, link(further));
                }
            }
            case "minContains", "maxContains" -> {
                if (part.asNumber().signum() < 0
                        || part.asNumber().stripTrailingZeros().scale() > 0) {
                    throw part.expected("a whole number from zero up");
                }
                values.put(keyword, part.value());
            }
            case "properties" -> node.members(keyword).forEach((name, schema) -> put(keyword, name, schema));
            case "patternProperties" ->
                node.members(keyword).forEach((name, schema) -> put(keyword, EcmaPatterns.read(name, schema), schema));
            case "dependencies", "dependentRequired", "dependentSchemas" ->
                node.members(keyword).forEach((name, then) -> {
                    if (keyword.equals("dependentRequired") || (keyword.equals("dependencies") && part.isArray(name))) {
                        dependentRequired.put(name, part.texts(name));
                    } else {
                        put("dependentSchemas", name, then);
                    }
                });
            default -> {
                if (SINGLE.contains(keyword) && !(keyword.equals("not") && Marks.isEmptyUnion(node))) {
                    single.put(keyword, link(part));
                }
            }
        }
    }

    private void put(String keyword, String name, Node schema) {
        if (!Marks.has(schema, Marks.RETIRED)) {
            named.computeIfAbsent(keyword, key -> new LinkedHashMap<>()).put(name, link(schema));
        }
    }

    private List<Link> links(List<Node> schemas) {
        return schemas.stream().map(this::link).toList();
    }
}
