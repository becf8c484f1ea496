package io.wireshift.evolution.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.SchemaException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each keyword of JSON Schema holds, in drafts 4 to 2020-12. */
final class JsonKeywords {
    private static final int MOST_DIGITS = 10_000;
    private static final Set<String> TYPES =
            Set.of("null", "boolean", "integer", "number", "string", "array", "object");

    private JsonKeywords() {}

    /** Refuses a schema whose own keywords are of the wrong form. */
    static void check(JsonNode schema, String place) {
        if (!schema.isObject() && !schema.isBoolean()) {
            throw new SchemaException(place + " must be a schema: an object, true or false");
        }
        for (Map.Entry<String, JsonNode> member : schema.properties()) {
            if (!isWellFormed(member.getKey(), member.getValue())) {
                throw new SchemaException(place + "/" + member.getKey() + " has a value that the keyword cannot take");
            }
        }
    }

    private static boolean isWellFormed(String keyword, JsonNode value) {
        return switch (keyword) {
            case "type" ->
                value.isArray()
                        ? value.valueStream().allMatch(each -> TYPES.contains(each.asText()))
                        : TYPES.contains(value.asText());
            case "minimum", "maximum" -> isNumber(value);
            case "exclusiveMinimum", "exclusiveMaximum" -> isNumber(value) || value.isBoolean();
            case "multipleOf" -> isNumber(value) && value.decimalValue().signum() > 0;
            case "minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties" ->
                isNumber(value) && value.decimalValue().signum() >= 0;
            case "$ref", "pattern" -> value.isTextual();
            case "uniqueItems" -> value.isBoolean();
            case "enum", "allOf", "anyOf", "oneOf", "prefixItems" -> value.isArray();
            case "required" -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
            case "properties", "patternProperties", "dependencies", "dependentRequired", "dependentSchemas" ->
                value.isObject();
            default -> true;
        };
    }

    /** An exponent with no bound would make one division run for hours. */
    private static boolean isNumber(JsonNode value) {
        return value.isNumber() && Math.abs((long) value.decimalValue().scale()) <= MOST_DIGITS;
    }

    /** Returns the schemas directly within one, by their paths from it. */
    static Map<String, JsonNode> subschemas(JsonNode schema) {
        Map<String, JsonNode> found = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : schema.properties()) {
            String keyword = member.getKey();
            JsonNode value = member.getValue();
            switch (keyword) {
                case "properties", "patternProperties", "definitions", "$defs", "dependencies", "dependentSchemas" ->
                    value.propertyStream()
                            .filter(each -> !(keyword.equals("dependencies")
                                    && each.getValue().isArray()))
                            .forEach(each -> found.put(keyword + "/" + each.getKey(), each.getValue()));
                case "allOf", "anyOf", "oneOf", "prefixItems", "items" -> {
                    if (value.isArray()) {
                        for (int i = 0; i < value.size(); i++) {
                            found.put(keyword + "/" + i, value.get(i));
                        }
                    } else {
                        found.put(keyword, value);
                    }
                }
                case "additionalProperties",
                        "unevaluatedProperties",
                        "additionalItems",
                        "unevaluatedItems",
                        "propertyNames",
                        "contains",
                        "not",
                        "if",
                        "then",
                        "else" -> found.put(keyword, value);
                default -> {}
            }
        }
        return found;
    }

    /** Returns the types that a schema's keywords speak of, which stand in for a missing {@code type}. */
    static List<String> impliedTypes(JsonNode schema) {
        return schema.propertyStream()
                .map(member -> typeOf(member.getKey()))
                .filter(type -> !type.isEmpty())
                .distinct()
                .toList();
    }

    private static String typeOf(String keyword) {
        return switch (keyword) {
            case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf" -> "number";
            case "minLength", "maxLength", "pattern" -> "string";
            case "items", "prefixItems", "additionalItems", "unevaluatedItems", "minItems", "maxItems", "uniqueItems" ->
                "array";
            case "properties",
                    "patternProperties",
                    "additionalProperties",
                    "unevaluatedProperties",
                    "required",
                    "minProperties",
                    "maxProperties",
                    "dependencies",
                    "dependentRequired",
                    "dependentSchemas" -> "object";
            default -> "";
        };
    }
}
