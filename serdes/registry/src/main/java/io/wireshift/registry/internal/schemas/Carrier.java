package io.wireshift.registry.internal.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a stock registry holds the schema of a format that it does not know: inside a JSON Schema that accepts nothing,
 * so that no other client misreads the records. This is a stored format.
 *
 * @param type the full name of a whole record's type
 */
public record Carrier(String format, String language, String type, SchemaText text) {
    private static final int VERSION = 1;
    private static final String MEMBER = "x-wireshift";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Tells whether a format's schemas need a carrier. All do but those that any client expects behind an id. */
    public static boolean isNeededBy(Format format) {
        return !format.isRegistryDefault()
                || Arrays.stream(SchemaType.values())
                        .noneMatch(stock -> stock.name()
                                .equals(Plugins.language(format.name()).registryType()));
    }

    /** Returns the JSON Schema that carries a format's schema, with all its imports. */
    static SchemaText wrap(Format format, Schema schema) {
        SchemaText source = schema.parsed().text();
        Carrier carrier = new Carrier(format.name(), schema.language(), schema.name(), source);
        if (!carrier.parse().fingerprint().equals(schema.fingerprint())) {
            throw new SchemaException(schema + " cannot be registered for " + format.name()
                    + ", since readers could not find it by its name; put that type in a file of its own");
        }
        ObjectNode root = JSON.createObjectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", schema.name());
        root.putObject("not");
        ObjectNode inside = root.put("javaType", "wireshift.PayloadIsNotJson")
                .putObject(MEMBER)
                .put("carrier", VERSION)
                .put("format", carrier.format)
                .put("language", carrier.language)
                .put("type", carrier.type);
        Files files = new Files();
        files.describe(source, inside);
        if (!files.list.isEmpty()) {
            inside.set("files", files.list);
        }
        return new SchemaText(source.name(), root.toString());
    }

    /** Lists imports leaves first, each once, so that a file names its own imports by their earlier places. */
    private static final class Files {
        final ArrayNode list = JSON.createArrayNode();
        private final IdentityHashMap<SchemaText, Integer> visited = new IdentityHashMap<>();
        private final Map<JsonNode, Integer> places = new HashMap<>();

        ObjectNode describe(SchemaText file, ObjectNode into) {
            into.put("source", file.text());
            for (SchemaText imported : file.references()) {
                into.withArrayProperty("imports").add(placeOf(imported));
            }
            return into;
        }

        private int placeOf(SchemaText file) {
            Integer place = visited.get(file);
            if (place == null) {
                ObjectNode described = describe(file, JSON.createObjectNode().put("name", file.name()));
                place = places.computeIfAbsent(
                        described, added -> list.add(added).size() - 1);
                visited.put(file, place);
            }
            return place;
        }
    }

    /** Returns what a registry's schema carries, or null if it is an ordinary one. */
    static @Nullable Carrier in(RegisteredSchema registered) {
        String name = registered.text().name();
        JsonNode inside =
                registered.type() == SchemaType.JSON ? member(registered.text().text()) : null;
        if (inside == null || !inside.has("carrier")) {
            return null;
        } else if (!inside.get("carrier").isInt() || inside.get("carrier").intValue() != VERSION) {
            throw new SchemaException(name + " is a carrier of version "
                    + Faults.show(inside.get("carrier").toString()) + ", and this release reads only version " + VERSION
                    + "; upgrade Wireshift");
        }
        List<SchemaText> files = new ArrayList<>();
        for (JsonNode file : inside.path("files")) {
            files.add(file(text(file, "name", name), file, files, name));
        }
        return new Carrier(
                text(inside, "format", name),
                text(inside, "language", name),
                text(inside, "type", name),
                file(name, inside, files, name));
    }

    private static @Nullable JsonNode member(String text) {
        try {
            return text.contains(MEMBER) ? JSON.readTree(text).get(MEMBER) : null;
        } catch (JsonProcessingException reportedByItsParser) {
            return null;
        }
    }

    private static SchemaText file(String name, JsonNode json, List<SchemaText> earlier, String carrier) {
        List<SchemaText> imports = new ArrayList<>();
        for (JsonNode place : json.path("imports")) {
            if (!place.isInt() || place.intValue() < 0 || place.intValue() >= earlier.size()) {
                throw damaged(carrier, "an import names no earlier file");
            }
            imports.add(earlier.get(place.intValue()));
        }
        return new SchemaText(name, text(json, "source", carrier), imports);
    }

    private static String text(JsonNode json, String member, String carrier) {
        if (!json.path(member).isTextual()) {
            throw damaged(carrier, "it has no string \"" + member + "\"");
        }
        return json.path(member).textValue();
    }

    private static SchemaException damaged(String carrier, String reason) {
        return new SchemaException(carrier + " is a damaged carrier: " + reason);
    }

    /** The main type is tried first, since one with no name of its own, such as a list, cannot be asked for by name. */
    Schema parse() {
        SchemaLanguage parser = Plugins.language(language);
        return SchemaWork.run(text.name(), () -> {
            ParsedSchema main = mainType(parser);
            return Schema.of(main != null && main.name().equals(type) ? main : parser.parse(text, type));
        });
    }

    private @Nullable ParsedSchema mainType(SchemaLanguage parser) {
        try {
            return parser.parse(text, null);
        } catch (SchemaException severalTypes) {
            return null;
        }
    }
}
