package io.wireshift.evolution.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files of a JSON Schema, checked for form, with every {@code $ref} tied to its target. Nothing is fetched. */
final class JsonDocuments {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /**
     * What a subschema takes from those around it.
     *
     * @param resource the nearest schema that has an address, where a bare fragment starts
     * @param modern whether the draft is 2019-09 or later, in which the keywords beside a {@code $ref} count
     */
    private record Scope(String file, String base, JsonNode resource, boolean modern) {}

    private final IdentityHashMap<JsonNode, Scope> scopes = new IdentityHashMap<>();
    private final IdentityHashMap<JsonNode, JsonNode> targets = new IdentityHashMap<>();
    private final Map<String, JsonNode> addresses = new HashMap<>();
    private final Deque<JsonNode> unresolved = new ArrayDeque<>();

    private JsonDocuments() {}

    static Subschema load(SchemaText schema) {
        JsonDocuments documents = new JsonDocuments();
        List<JsonNode> roots =
                SchemaFiles.leavesFirst(schema).stream().map(documents::add).toList();
        while (!documents.unresolved.isEmpty()) {
            documents.resolve(documents.unresolved.remove());
        }
        return new Subschema(roots.get(roots.size() - 1), documents, null);
    }

    Optional<JsonNode> target(JsonNode schema) {
        return Optional.ofNullable(targets.get(schema));
    }

    boolean isOnlyAReference(JsonNode schema) {
        return targets.containsKey(schema) && !scopeOf(schema).modern();
    }

    private JsonNode add(SchemaText file) {
        JsonNode root;
        try {
            root = MAPPER.readTree(file.text());
        } catch (JsonProcessingException | NumberFormatException e) {
            String reason = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new SchemaException(file.name() + ": " + reason, e);
        }
        addresses.putIfAbsent(file.name(), root);
        boolean modern = root.path("$schema").asText().contains("/draft/20");
        walk(root, new Scope(file.name(), file.name(), root, modern), "#");
        return root;
    }

    private void walk(JsonNode schema, Scope outer, String path) {
        JsonKeywords.check(schema, outer.file() + ": " + path);
        if (!schema.isObject() || scopes.containsKey(schema)) {
            return;
        }
        Scope scope = outer;
        String id = schema.path(schema.has("$id") ? "$id" : "id").asText();
        if (id.startsWith("#")) {
            addresses.put(outer.base() + id, schema);
        } else if (!id.isEmpty()) {
            scope = new Scope(outer.file(), against(outer.base(), id.replaceFirst("#$", "")), schema, outer.modern());
            addresses.putIfAbsent(scope.base(), schema);
        }
        for (String anchor : List.of("$anchor", "$dynamicAnchor")) {
            if (schema.has(anchor)) {
                addresses.put(scope.base() + "#" + schema.path(anchor).asText(), schema);
            }
        }
        scopes.put(schema, scope);
        if (schema.has("$ref")) {
            unresolved.add(schema);
        }
        for (Map.Entry<String, JsonNode> child : JsonKeywords.subschemas(schema).entrySet()) {
            walk(child.getValue(), scope, path + "/" + child.getKey());
        }
    }

    private void resolve(JsonNode schema) {
        Scope scope = scopeOf(schema);
        String reference = schema.path("$ref").asText();
        String[] sides = reference.split("#", 2);
        String fragment = sides.length > 1 ? decode(sides[1]) : "";
        JsonNode resource = sides[0].isEmpty()
                ? scope.resource()
                : addresses.getOrDefault(against(scope.base(), sides[0]), addresses.get(sides[0]));
        JsonNode target = null;
        if (resource != null) {
            scope = scopes.getOrDefault(resource, scope);
            boolean isPointer = fragment.isEmpty() || fragment.startsWith("/");
            target = isPointer ? resource.at(fragment) : addresses.get(scope.base() + "#" + fragment);
        }
        if (target == null || target.isMissingNode()) {
            throw new SchemaException(scopeOf(schema).file() + ": the $ref " + reference
                    + " leads nowhere. Another file must be listed among the references");
        }
        // A pointer may lead outside the keywords that hold schemas.
        walk(target, scope, reference);
        targets.put(schema, target);
    }

    private Scope scopeOf(JsonNode schema) {
        return Optional.ofNullable(scopes.get(schema)).orElseThrow();
    }

    /** A registry lets a reference have any name, so one that is no URI stands for itself. */
    private static String against(String base, String address) {
        try {
            return URI.create(base).resolve(address).toString();
        } catch (IllegalArgumentException e) {
            return address;
        }
    }

    private static String decode(String fragment) {
        return URLDecoder.decode(
                fragment.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
