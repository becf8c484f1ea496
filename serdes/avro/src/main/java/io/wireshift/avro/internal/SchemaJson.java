package io.wireshift.avro.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wireshift.SchemaException;
import io.wireshift.internal.text.SchemaFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.StringJoiner;

/** Reads and prints the JSON in which schemas are written. */
final class SchemaJson {
    private static final int WIDTH = 120;
    private static final ObjectReader STRICT =
            new JsonMapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private SchemaJson() {}

    /** Parses JSON that may have comments, as Apache Avro allows. */
    static JsonNode read(String file, String text) {
        JsonNode json = parse(file, text, true);
        try {
            Placed.mark(file, text, json, STRICT.with(JsonReadFeature.ALLOW_JAVA_COMMENTS));
        } catch (IOException e) {
            throw new SchemaException(file + ": a number in its constraints or constants is out of range", e);
        }
        return json;
    }

    /** Parses an object that the engine printed, and keeps every digit of its numbers. */
    static ObjectNode exact(String text) {
        try {
            return (ObjectNode) STRICT.with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                    .readTree(text);
        } catch (JsonProcessingException e) {
            throw new SchemaException("Avro cannot hold a constraint or constant: " + e.getOriginalMessage(), e);
        }
    }

    /** Parses JSON that was made from a file, so that its lines are not the file's. */
    static JsonNode readGenerated(String file, String text) {
        return parse(file, text, false);
    }

    private static JsonNode parse(String file, String text, boolean located) {
        SchemaFiles.checkSize(file, text.length());
        ObjectReader reader = STRICT.with(JsonReadFeature.ALLOW_JAVA_COMMENTS);
        try (JsonParser parser = reader.createParser(text)) {
            JsonNode json = (located ? reader.with(Located.factory(file, parser)) : reader).readTree(parser);
            if (json == null || json.isMissingNode()) {
                throw new SchemaException(file + ": is empty; expected an Avro schema in JSON");
            }
            return json;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : ":" + at.getLineNr() + ":" + at.getColumnNr();
            String reason = e.getOriginalMessage().replaceAll("(?s) ?\\((start marker|for |bound as|\\d+, from).*", "");
            throw new SchemaException(file + place + ": is not valid JSON: " + reason, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells whether text is JSON that any parser takes. */
    static boolean isStrict(String text) {
        try {
            return STRICT.readTree(text) != null;
        } catch (JsonProcessingException notStrict) {
            return false;
        }
    }

    /** Prints each part on one line where it fits, but a record's fields always one below the other. */
    static String print(JsonNode json) {
        return print(json, "", 0) + "\n";
    }

    private static String print(JsonNode json, String indent, int lead) {
        if (json.isEmpty()) {
            return json.toString();
        }
        if (json.findValue("fields") == null) {
            String line = oneLine(json);
            if (indent.length() + lead + line.length() < WIDTH) {
                return line;
            }
        }
        return expanded(json, indent);
    }

    private static String expanded(JsonNode json, String indent) {
        String inner = indent + "  ";
        StringJoiner parts = new StringJoiner(",\n" + inner, "\n" + inner, "\n" + indent);
        if (json.isArray()) {
            json.forEach(element -> parts.add(print(element, inner, 0)));
            return "[" + parts + "]";
        }
        json.forEachEntry((name, value) -> parts.add(label(name)
                + (name.equals("fields") && !value.isEmpty()
                        ? expanded(value, inner)
                        : print(value, inner, label(name).length()))));
        return "{" + parts + "}";
    }

    private static String oneLine(JsonNode json) {
        StringJoiner parts = new StringJoiner(", ");
        if (json.isArray()) {
            json.forEach(element -> parts.add(oneLine(element)));
            return "[" + parts + "]";
        }
        json.forEachEntry((name, value) -> parts.add(label(name) + oneLine(value)));
        return json.isObject() ? "{" + parts + "}" : json.toString();
    }

    private static String label(String name) {
        return TextNode.valueOf(name) + ": ";
    }
}
