package io.wireshift.evolution.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON Schema. A missing node accepts everything, as an absent keyword does.
 *
 * @param onlyType if set, this stands for just that member of the schema's list of types
 */
record Subschema(
        JsonNode json, JsonDocuments documents, @Nullable String onlyType) {
    /** One of the demands that a schema makes. A value must meet them all. */
    sealed interface Demand {}

    record Nothing() implements Demand {}

    /** A type, with those keywords of the schema that concern it. */
    record Typed(String type, Subschema schema) implements Demand {}

    record Values(List<JsonNode> values) implements Demand {}

    record Not(Subschema schema) implements Demand {}

    record Choice(boolean exclusive, List<Subschema> branches) implements Demand {}

    Subschema at(JsonNode other) {
        return new Subschema(other, documents, null);
    }

    JsonNode get(String keyword) {
        return json.path(keyword);
    }

    /** Returns the schema under the first of these keywords that is present. */
    Subschema under(String keyword, String otherwise) {
        return at(get(json.has(keyword) ? keyword : otherwise));
    }

    boolean hasDefault() {
        return json.has("default")
                || documents
                        .target(json)
                        .filter(target -> target.has("default"))
                        .isPresent();
    }

    /** Returns the schema's own demands, and those of what it takes in by {@code $ref} and {@code allOf}. */
    List<Demand> demands() {
        if (onlyType != null) {
            return List.of(new Typed(onlyType, this));
        }
        List<Demand> demands = new ArrayList<>();
        Set<Subschema> seen = new HashSet<>();
        Deque<Subschema> parts = new ArrayDeque<>(List.of(this));
        while (!parts.isEmpty()) {
            Subschema part = parts.remove();
            if (seen.add(part)) {
                documents.target(part.json).map(this::at).ifPresent(parts::add);
                if (!documents.isOnlyAReference(part.json)) {
                    parts.addAll(part.listed("allOf"));
                    part.addOwn(demands);
                }
            }
        }
        return demands;
    }

    private void addOwn(List<Demand> demands) {
        if (json.isBoolean() && !json.booleanValue()) {
            demands.add(new Nothing());
        }
        JsonNode type = get("type");
        if (type.isArray()) {
            demands.add(new Choice(
                    false,
                    type.valueStream()
                            .map(each -> new Subschema(json, documents, each.asText()))
                            .toList()));
        } else {
            List<String> types = type.isTextual() ? List.of(type.asText()) : JsonKeywords.impliedTypes(json);
            types.forEach(each -> demands.add(new Typed(each, this)));
        }
        if (json.has("enum")) {
            demands.add(new Values(get("enum").valueStream().toList()));
        }
        if (json.has("const")) {
            demands.add(new Values(List.of(get("const"))));
        }
        if (json.has("not")) {
            demands.add(new Not(at(get("not"))));
        }
        for (String keyword : List.of("oneOf", "anyOf")) {
            if (json.has(keyword)) {
                demands.add(new Choice(keyword.equals("oneOf"), listed(keyword)));
            }
        }
    }

    List<Subschema> listed(String keyword) {
        return get(keyword).valueStream().map(this::at).toList();
    }

    /** The same text in two places may mean two things, through a relative {@code $ref}. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Subschema that && json == that.json && Objects.equals(onlyType, that.onlyType);
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(json) + Objects.hashCode(onlyType);
    }
}
