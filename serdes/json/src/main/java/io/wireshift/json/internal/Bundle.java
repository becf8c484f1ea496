package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes a rule of keywords that the algebra cannot say. Its argument is a schema of draft 2020-12 that needs no other,
 * and in which every format is asserted. Derived schemas store it.
 */
final class Bundle {
    static final String LANGUAGE = "json-schema";

    private final Function<Clause.Link, Clause> clauses;
    private final Map<Clause.Link, Integer> numbers = new LinkedHashMap<>();
    private final List<Clause.Link> referred = new ArrayList<>();

    private Bundle(Function<Clause.Link, Clause> clauses) {
        this.clauses = clauses;
    }

    /** Returns the rule of some of a clause's keywords. */
    static Constraint rule(Clause clause, Predicate<String> keywords, Function<Clause.Link, Clause> clauses) {
        Bundle bundle = new Bundle(clauses);
        Map<String, Object> root = bundle.keywords(clause, keywords);
        Map<String, Object> definitions = new LinkedHashMap<>();
        for (int i = 0; i < bundle.referred.size(); i++) {
            definitions.put("d" + i, bundle.schema(bundle.referred.get(i)));
        }
        if (!definitions.isEmpty()) {
            root.put("$defs", definitions);
        }
        return root.isEmpty() ? Constraint.anything() : new Constraint.Rule(LANGUAGE, Value.of(root));
    }

    private Object schema(Clause.Link link) {
        Clause clause = clauses.apply(link);
        return clause.isFalse() ? false : keywords(clause, keyword -> true);
    }

    private Map<String, Object> keywords(Clause clause, Predicate<String> wanted) {
        Map<String, Object> schema = new LinkedHashMap<>(clause.values);
        if (!clause.dependentRequired.isEmpty()) {
            schema.put("dependentRequired", clause.dependentRequired);
        }
        schema.keySet().removeIf(wanted.negate());
        clause.single.forEach((keyword, link) -> {
            if (wanted.test(keyword)) {
                schema.put(keyword, schema(link));
            }
        });
        clause.named.forEach((keyword, links) -> {
            // What is additional depends on the names of the properties, even where their schemas are checked
            // elsewhere.
            if (wanted.test(keyword) || (keyword.equals("properties") && schema.containsKey("additionalProperties"))) {
                Map<String, Object> members = new LinkedHashMap<>();
                links.forEach((name, link) -> members.put(name, wanted.test(keyword) ? schema(link) : true));
                schema.put(keyword, members);
            }
        });
        clause.lists.forEach((keyword, links) -> {
            if (wanted.test(keyword) && !links.isEmpty() && !keyword.matches("allOf|\\$ref")) {
                schema.put(keyword, links.stream().map(this::schema).toList());
            }
        });
        if (wanted.test("allOf")) {
            schema.put(
                    "allOf",
                    Stream.concat(
                                    clause.list(Clause.REFERENCES).stream().map(this::reference),
                                    clause.list("allOf").stream().map(this::schema))
                            .toList());
            schema.remove("allOf", List.of());
        }
        return schema;
    }

    private Object reference(Clause.Link target) {
        if (numbers.putIfAbsent(target, referred.size()) == null) {
            referred.add(target);
        }
        return Map.of("$ref", "#/$defs/d" + numbers.get(target));
    }
}
