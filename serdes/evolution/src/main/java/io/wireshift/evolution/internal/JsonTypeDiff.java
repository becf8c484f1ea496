package io.wireshift.evolution.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Compares the keywords that concern one type, each with its namesake, and keeps the first that is stricter. */
final class JsonTypeDiff {
    private final JsonDiff diff;
    private final Subschema reader;
    private final Subschema writer;
    private final String path;
    private @Nullable String reason;

    JsonTypeDiff(JsonDiff diff, Subschema reader, Subschema writer, String path) {
        this.diff = diff;
        this.reader = reader;
        this.writer = writer;
        this.path = path;
    }

    Optional<String> compare(String readerType, String writerType) {
        if (!readerType.equals(writerType) && !(readerType.equals("number") && writerType.equals("integer"))) {
            return Optional.of(path + ": the reader takes " + readerType + " and the writer gives " + writerType);
        }
        switch (readerType) {
            case "string" -> strings();
            case "integer", "number" -> numbers();
            case "array" -> arrays();
            case "object" -> objects();
            default -> {}
        }
        return Optional.ofNullable(reason);
    }

    private void strings() {
        bounds("minLength", "maxLength");
        keyword("pattern", JsonNode::equals);
    }

    private void numbers() {
        bounds("minimum", "maximum");
        bounds("exclusiveMinimum", "exclusiveMaximum");
        keyword(
                "multipleOf",
                (mine, theirs) ->
                        theirs.decimalValue().remainder(mine.decimalValue()).signum() == 0);
    }

    private void arrays() {
        bounds("minItems", "maxItems");
        keyword("uniqueItems", JsonNode::equals);
        List<Subschema> mine = tuple(reader);
        List<Subschema> theirs = tuple(writer);
        for (int i = 0; i < Math.max(mine.size(), theirs.size()); i++) {
            within(
                    "/items/" + i,
                    i < mine.size() ? mine.get(i) : otherItems(reader),
                    i < theirs.size() ? theirs.get(i) : otherItems(writer));
        }
        within("/items", otherItems(reader), otherItems(writer));
    }

    private static List<Subschema> tuple(Subschema array) {
        return array.listed(array.get("items").isArray() ? "items" : "prefixItems");
    }

    private static Subschema otherItems(Subschema array) {
        return array.under(array.get("items").isArray() ? "additionalItems" : "items", "unevaluatedItems");
    }

    private void objects() {
        bounds("minProperties", "maxProperties");
        within("/additionalProperties", otherProperties(reader), otherProperties(writer));
        for (String pattern : namesInEither("patternProperties")) {
            within("/patternProperties/" + pattern, patterned(reader, pattern), patterned(writer, pattern));
        }
        for (String name : namesInEither("properties")) {
            within("/properties/" + name, property(reader, name), property(writer, name));
        }
        Set<JsonNode> required = Set.copyOf(writer.get("required").valueStream().toList());
        for (JsonNode name : reader.get("required")) {
            if (!required.contains(name)
                    && !reader.at(reader.get("properties").path(name.asText())).hasDefault()) {
                fail("/required: only the reader requires " + name + ", which has no default");
            }
        }
        for (String keyword : List.of("dependencies", "dependentRequired", "dependentSchemas")) {
            reader.get(keyword).properties().forEach(each -> dependency(keyword, each));
        }
    }

    private void dependency(String keyword, Map.Entry<String, JsonNode> mine) {
        String place = "/" + keyword + "/" + mine.getKey();
        JsonNode theirs = writer.get(keyword).path(mine.getKey());
        if (!mine.getValue().isArray()) {
            within(place, reader.at(mine.getValue()), writer.at(theirs));
        } else if (!mine.getValue()
                .valueStream()
                .allMatch(name -> theirs.valueStream().anyMatch(name::equals))) {
            fail(place + ": the reader requires more");
        }
    }

    private Set<String> namesInEither(String keyword) {
        Set<String> names = new LinkedHashSet<>();
        writer.get(keyword).fieldNames().forEachRemaining(names::add);
        reader.get(keyword).fieldNames().forEachRemaining(names::add);
        return names;
    }

    /** An object that does not declare a property still has a rule for it: anything if open, nothing if closed. */
    private static Subschema property(Subschema object, String name) {
        return Optional.ofNullable(object.get("properties").get(name))
                .or(() -> object.get("patternProperties")
                        .propertyStream()
                        .filter(each -> BoundedPattern.finds(each.getKey(), name))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .map(object::at)
                .orElseGet(() -> otherProperties(object));
    }

    private static Subschema patterned(Subschema object, String pattern) {
        JsonNode own = object.get("patternProperties").get(pattern);
        return own != null ? object.at(own) : otherProperties(object);
    }

    private static Subschema otherProperties(Subschema object) {
        return object.under("additionalProperties", "unevaluatedProperties");
    }

    /** Draft 4's exclusive bounds are flags, and agree only when they are equal. */
    private void bounds(String lower, String upper) {
        keyword(lower, (mine, theirs) -> mine.equals(theirs) || isAtMost(mine, theirs));
        keyword(upper, (mine, theirs) -> mine.equals(theirs) || isAtMost(theirs, mine));
    }

    private static boolean isAtMost(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber() && one.decimalValue().compareTo(other.decimalValue()) <= 0;
    }

    /** To drop a keyword, or set a flag to false, is always allowed; to add one never is. */
    private void keyword(String name, BiPredicate<JsonNode, JsonNode> asLoose) {
        JsonNode mine = reader.get(name);
        JsonNode theirs = writer.get(name);
        boolean demandsNothing = mine.isMissingNode() || (mine.isBoolean() && !mine.booleanValue());
        if (!demandsNothing && (theirs.isMissingNode() || !asLoose.test(mine, theirs))) {
            fail("/" + name + ": the reader has " + mine + " and the writer "
                    + (theirs.isMissingNode() ? "none" : theirs));
        }
    }

    private void within(String place, Subschema mine, Subschema theirs) {
        if (reason == null) {
            reason = diff.compare(mine, theirs, path + place).orElse(null);
        }
    }

    private void fail(String placeAndReason) {
        if (reason == null) {
            reason = path + placeAndReason;
        }
    }
}
