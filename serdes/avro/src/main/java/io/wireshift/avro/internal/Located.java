package io.wireshift.avro.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;

/** A string that knows where it was written. Linking copies objects and arrays but not strings, so these outlast it. */
@SuppressWarnings("serial") // It is never serialized.
final class Located extends TextNode {
    private final String file;
    private final int line;
    private final int column;

    private Located(String text, String file, JsonLocation at) {
        super(text);
        this.file = file;
        this.line = at.getLineNr();
        this.column = at.getColumnNr();
    }

    /** Returns a factory for the tree that a parser is about to read. */
    static JsonNodeFactory factory(String file, JsonParser parser) {
        return new JsonNodeFactory() {
            @Override
            public TextNode textNode(String text) {
                return new Located(text, file, parser.currentTokenLocation());
            }
        };
    }

    /** Returns the file, line and column of a node's first string, if it has one that knows them. */
    static String place(JsonNode node, String otherwise) {
        if (node instanceof Located at) {
            return at.file + ":" + at.line + ":" + at.column;
        }
        for (JsonNode part : node) {
            String place = place(part, "");
            if (!place.isEmpty()) {
                return place;
            }
        }
        return otherwise;
    }
}
