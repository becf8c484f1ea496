package io.wireshift.avro.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** An object of constraints or constants, with its numbers exact, that knows where it was written. */
@SuppressWarnings({"serial", "unchecked"}) // It is never serialized, and Jackson's own deepCopy is unchecked.
final class Placed extends ObjectNode {
    /** A member that carries an object's place through Apache Avro's reader of IDL. */
    static final String MARK = "wireshift place";

    private final String place;
    private final Map<String, String> members = new HashMap<>();

    private Placed(String place) {
        super(JsonNodeFactory.instance);
        this.place = place;
    }

    /** Puts one of these in place of each such object in the tree that was read from a text. */
    static void mark(String file, String text, JsonNode tree, ObjectReader reader) throws IOException {
        if (!text.contains(ConstraintReader.CONSTRAINTS) && !text.contains(ConstraintReader.CONSTANTS)) {
            return;
        }
        try (JsonParser parser = reader.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String name = token == JsonToken.FIELD_NAME ? parser.currentName() : "";
                if ((name.equals(ConstraintReader.CONSTRAINTS) || name.equals(ConstraintReader.CONSTANTS))
                        && tree.at(parser.getParsingContext().pathAsPointer().head()) instanceof ObjectNode owner
                        && owner.path(name).isObject()) {
                    Placed placed = new Placed(place(file, parser));
                    if (parser.nextToken() == JsonToken.START_OBJECT) {
                        owner.set(name, placed.read(file, parser, reader));
                    }
                }
            }
        }
    }

    /** Puts one of these in place of each object of constraints that has the {@link #MARK}, and removes that. */
    static JsonNode unmark(JsonNode tree) {
        tree.forEach(Placed::unmark);
        if (tree.path(ConstraintReader.CONSTRAINTS) instanceof ObjectNode marked && marked.has(MARK)) {
            Placed placed = new Placed(marked.remove(MARK).asText());
            ((ObjectNode) tree).set(ConstraintReader.CONSTRAINTS, placed.setAll(marked));
        }
        return tree;
    }

    private Placed read(String file, JsonParser parser, ObjectReader reader) throws IOException {
        ObjectReader exact = reader.with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            members.put(name, place(file, parser));
            parser.nextToken();
            set(name, exact.<JsonNode>readTree(parser));
        }
        return this;
    }

    private static String place(String file, JsonParser parser) {
        JsonLocation at = parser.currentTokenLocation();
        return file + ":" + at.getLineNr() + ":" + at.getColumnNr();
    }

    /** Returns where a member of an object was written, if the object knows. */
    static String place(JsonNode object, String member, String otherwise) {
        return object instanceof Placed placed ? placed.members.getOrDefault(member, placed.place) : otherwise;
    }
}
