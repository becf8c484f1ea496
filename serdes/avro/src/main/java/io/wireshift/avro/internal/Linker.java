package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wireshift.SchemaException;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Joins the JSON of several files into one schema, in which each type is defined where it is first used. Apache Avro's
 * parser cannot be given the files one by one, since it refuses a type that two of them define alike.
 */
final class Linker {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private boolean portable = true;

    /** A named type, in which each named type that it holds is a {@link Reference}. */
    private record Definition(String file, ObjectNode json) {}

    /**
     * A use of a named type.
     *
     * @param fallback the name in no namespace, which Apache Avro tries next
     */
    private record Reference(String fullName, String fallback, String place) {}

    /**
     * A file's content.
     *
     * @param root its outermost type, for {@link #link}
     * @param names the types that it defines
     */
    record Unit(JsonNode root, Set<String> names) {}

    /** Takes the definitions in a file. */
    Unit add(String file, JsonNode json, String namespace) {
        Set<String> names = new LinkedHashSet<>();
        return new Unit(collect(json, namespace, file, "", names), names);
    }

    private JsonNode collect(JsonNode json, String namespace, String file, String path, Set<String> names) {
        JsonNode word = json.isTextual() ? json : json.path("type");
        String type = word.asText();
        boolean builtIn = Names.PRIMITIVES.contains(type) || (json.isObject() && Names.COMPLEX.contains(type));
        String at = word.isTextual() ? Located.place(word, file) : file;
        String place = path.isEmpty() ? at : at + ": " + path;
        if (!builtIn && !type.isEmpty()) {
            if (json.has(ConstraintReader.CONSTRAINTS)) {
                problems.add(Placed.place(json.path(ConstraintReader.CONSTRAINTS), "", place)
                        + ": constraints cannot stand beside the name of a type; put them on the field");
            }
            portable &= json.isTextual() && (names.contains(Names.qualify(type, namespace)) || names.contains(type));
            return JSON.pojoNode(new Reference(Names.qualify(type, namespace), type, place));
        } else if (!builtIn || Names.PRIMITIVES.contains(type) || type.equals("array") || type.equals("map")) {
            return mapParts(json, (part, field) -> collect(part, namespace, file, path, names));
        } else if (!json.path("name").isTextual()) {
            throw new SchemaException(place + ": a type \"" + type + "\" needs a \"name\"");
        }
        JsonNode own = json.path("namespace");
        String name = Names.qualify(json.path("name").asText(), own.isTextual() ? own.asText() : namespace);
        if (!names.add(name)) {
            problems.add(at + ": " + Faults.show(name) + " is defined twice; define it once, then use its name");
        }
        ObjectNode flat = (ObjectNode) mapParts(
                json, (part, field) -> collect(part, Names.namespace(name), file, Faults.show(name + field), names));
        flat.remove(List.of("name", "namespace"));
        Definition earlier = definitions.putIfAbsent(name, new Definition(file, flat));
        if (earlier != null && !essence(earlier.json()).equals(essence(flat))) {
            problems.add(at + ": " + Faults.show(name) + " differs from its definition in " + earlier.file()
                    + "; make them the same, or rename one");
        }
        return reference(name);
    }

    /** Tells whether each file so far uses a type only by its bare name and after defining it, as every parser allows. */
    boolean isPortable() {
        return portable;
    }

    /** Returns what must agree between two definitions of one name. */
    private static JsonNode essence(JsonNode json) {
        if (json.isPojo()) {
            return TextNode.valueOf(target(json).fullName());
        } else if (json.size() == 1
                && Names.PRIMITIVES.contains(json.path("type").asText())) {
            return json.path("type");
        }
        JsonNode copy = mapParts(json, (part, field) -> essence(part));
        if (copy instanceof ObjectNode object) {
            object.remove("doc");
            object.path("fields").forEach(field -> {
                if (field instanceof ObjectNode members) {
                    members.remove("doc");
                }
            });
        }
        return copy;
    }

    /** Returns a use of the type of a full name. */
    static JsonNode reference(String fullName) {
        return JSON.pojoNode(new Reference(fullName, fullName, fullName));
    }

    private static Reference target(JsonNode reference) {
        return (Reference) ((POJONode) reference).getPojo();
    }

    /** Returns the full name of the one type that a user's name stands for. */
    String find(String file, String name) {
        if (definitions.containsKey(name)) {
            return name;
        }
        List<String> found = definitions.keySet().stream()
                .filter(full -> full.endsWith("." + name))
                .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        throw new SchemaException(file + ": "
                + (found.isEmpty()
                        ? "has no type " + Faults.quote(name) + "; its types are: " + list(definitions.keySet())
                        : "has several types " + Faults.quote(name) + "; give the full name: " + list(found)));
    }

    /** Returns, among the types of a file that names no main one, the only record that no other type uses. */
    String obviousRoot(String file, Set<String> names) {
        if (definitions.isEmpty()) {
            throw new SchemaException(file + ": defines no type; add a record");
        }
        Set<String> used = new HashSet<>();
        names.forEach(name -> noteUses(definition(name).json(), name, used));
        List<String> roots = names.stream()
                .filter(name -> names.size() == 1
                        || (!used.contains(name)
                                && definition(name).json().path("type").asText().equals("record")))
                .toList();
        if (roots.size() != 1) {
            throw new SchemaException(
                    file + ": has no one main record; choose a type with --type (wireshift.type) from: "
                            + list(definitions.keySet()));
        }
        return roots.get(0);
    }

    private JsonNode noteUses(JsonNode json, String user, Set<String> used) {
        if (json.isPojo() && !resolve(target(json)).equals(user)) {
            used.add(resolve(target(json)));
        }
        return mapParts(json, (part, field) -> noteUses(part, user, used));
    }

    private Definition definition(String name) {
        return Objects.requireNonNull(definitions.get(name));
    }

    private static String list(Collection<String> names) {
        return names.isEmpty()
                ? "(none)"
                : String.join(", ", names.stream().map(Faults::show).sorted().toList());
    }

    private String resolve(Reference reference) {
        return !definitions.containsKey(reference.fullName()) && definitions.containsKey(reference.fallback())
                ? reference.fallback()
                : reference.fullName();
    }

    /** Tells whether a type is just the named one. */
    boolean is(JsonNode type, String fullName) {
        return type.isPojo() && resolve(target(type)).equals(fullName);
    }

    /** Returns a type as a schema that needs no other. */
    JsonNode link(JsonNode root) {
        JsonNode linked = inline(root, "", new HashSet<>());
        if (!problems.isEmpty()) {
            throw new SchemaException(new ArrayList<>(problems));
        }
        return linked;
    }

    private JsonNode inline(JsonNode json, String namespace, Set<String> done) {
        if (!json.isPojo()) {
            return mapParts(json, (part, field) -> inline(part, namespace, done));
        }
        String name = resolve(target(json));
        Definition definition = definitions.get(name);
        if (definition == null) {
            problems.add(target(json).place() + ": the type "
                    + Faults.quote(target(json).fallback())
                    + " is not defined; mend the name, or add the file or reference that defines it");
        }
        if (definition == null || !done.add(name)) {
            return TextNode.valueOf(name);
        }
        ObjectNode named = JSON.objectNode().set("type", definition.json().get("type"));
        return Names.define(named, name, namespace).setAll((ObjectNode)
                mapParts(definition.json(), (part, field) -> inline(part, Names.namespace(name), done)));
    }

    /** Copies a type, changing the types directly inside it. Whatever is malformed stays, for Apache Avro to refuse. */
    private static JsonNode mapParts(JsonNode json, BiFunction<JsonNode, String, JsonNode> change) {
        if (json.isArray()) {
            return mapElements(json, branch -> change.apply(branch, ""));
        }
        return switch (json.path("type").asText()) {
            case "array" -> with(json, "items", items -> change.apply(items, ""));
            case "map" -> with(json, "values", values -> change.apply(values, ""));
            case "record", "error" ->
                with(
                        json,
                        "fields",
                        fields -> mapElements(
                                fields,
                                field -> with(
                                        field,
                                        "type",
                                        type -> change.apply(
                                                type, "." + field.path("name").asText()))));
            default -> with(json, "type", type -> type);
        };
    }

    private static JsonNode mapElements(JsonNode json, UnaryOperator<JsonNode> change) {
        if (!json.isArray()) {
            return json;
        }
        ArrayNode copy = JSON.arrayNode();
        json.forEach(element -> copy.add(change.apply(element)));
        return copy;
    }

    private static JsonNode with(JsonNode json, String member, UnaryOperator<JsonNode> change) {
        if (!(json instanceof ObjectNode object)) {
            return json;
        }
        ObjectNode copy = JSON.objectNode().setAll(object);
        return object.has(member) ? copy.set(member, change.apply(object.get(member))) : copy;
    }
}
