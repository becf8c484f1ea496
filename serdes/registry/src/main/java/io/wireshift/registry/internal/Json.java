package io.wireshift.registry.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Strict reading of JSON, where a member that is missing or of another type is a fault and never a zero. */
final class Json {
    static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final DefaultIndenter INDENTER = new DefaultIndenter("  ", "\n");
    private static final ObjectWriter PRETTY = MAPPER.writer(new DefaultPrettyPrinter(
                    Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(INDENTER)
            .withArrayIndenter(INDENTER));

    /** JSON that is not what its place calls for. The message never quotes it, since it may echo a secret. */
    static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Malformed(String expected) {
            super("expected " + expected, null, false, false);
        }
    }

    private Json() {}

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new Malformed("JSON");
        }
    }

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** Prints a member to a line, the same on every platform, so that a change makes a small diff. */
    static String pretty(JsonNode json) {
        try {
            return PRETTY.writeValueAsString(json) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(JsonNode json, String member) {
        if (!json.path(member).isTextual()) {
            throw new Malformed("a string \"" + member + "\"");
        }
        return json.path(member).textValue();
    }

    static String text(JsonNode json) {
        if (!json.isTextual()) {
            throw new Malformed("a string");
        }
        return json.textValue();
    }

    static int integer(JsonNode json, String member) {
        if (!json.path(member).isInt()) {
            throw new Malformed("an integer \"" + member + "\"");
        }
        return json.path(member).intValue();
    }

    static int integer(JsonNode json) {
        if (!json.isInt()) {
            throw new Malformed("an integer");
        }
        return json.intValue();
    }

    static @Nullable UUID guid(JsonNode json) {
        try {
            return json.hasNonNull("guid") ? UUID.fromString(text(json, "guid")) : null;
        } catch (IllegalArgumentException e) {
            throw new Malformed("a UUID as \"guid\"");
        }
    }

    static <T> List<T> list(JsonNode json, Function<JsonNode, T> element) {
        if (!json.isArray()) {
            throw new Malformed("an array");
        }
        return json.valueStream().map(element).toList();
    }
}
