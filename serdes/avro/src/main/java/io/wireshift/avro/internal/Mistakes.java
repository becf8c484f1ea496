package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.NameValidator;

/** Finds the usual mistakes in a schema that Apache Avro has refused, since it names only the first, and not its place. */
final class Mistakes {
    private final List<String> found = new ArrayList<>();
    private final Set<String> illTyped;

    /** The nearest known place, and the type or field that is there. */
    private record Where(String place, String path) {
        Where at(JsonNode node) {
            return new Where(Located.place(node, place), path);
        }
    }

    private Mistakes(Set<String> illTyped) {
        this.illTyped = illTyped;
    }

    /** Returns those of a linked schema, which may be none. */
    static List<String> in(String file, JsonNode linked) {
        return ofDefaults(file, linked, Set.of());
    }

    /** Adds the fields, by full name, whose defaults do not fit. */
    static List<String> ofDefaults(String file, JsonNode linked, Set<String> illTyped) {
        Mistakes mistakes = new Mistakes(illTyped);
        mistakes.type(linked, "", new Where(file, ""));
        return mistakes.found;
    }

    private void add(Where where, String problem) {
        found.add(where.place() + ": " + (where.path().isEmpty() ? "" : Faults.show(where.path()) + ": ") + problem);
    }

    private void type(JsonNode type, String namespace, Where outer) {
        Where where = outer.at(type);
        if (type.isArray()) {
            union(type, namespace, where);
        } else if (!type.isTextual() && !type.path("type").isTextual()) {
            add(where, "expected a type: a name, an array of types, or an object whose \"type\" is a name");
        } else {
            switch (type.path("type").asText()) {
                case "array" -> part(type, "items", namespace, where);
                case "map" -> part(type, "values", namespace, where);
                case "record", "error", "enum", "fixed" -> named(type, fullName(type, namespace), where.place());
                default -> {}
            }
        }
    }

    private void part(JsonNode owner, String member, String namespace, Where where) {
        if (owner.has(member)) {
            type(owner.get(member), namespace, where);
        } else {
            add(where, "\"" + member + "\" is missing");
        }
    }

    private static String fullName(JsonNode type, String namespace) {
        return Names.qualify(type.path("name").asText(), type.path("namespace").asText(namespace));
    }

    private void union(JsonNode branches, String namespace, Where where) {
        Set<String> seen = new HashSet<>();
        for (JsonNode branch : branches) {
            String name = branch.isTextual()
                    ? branch.asText()
                    : branch.has("name")
                            ? fullName(branch, namespace)
                            : branch.path("type").asText();
            if (branch.isArray()) {
                add(where.at(branch), "a union cannot hold a union; list all the branches in one");
            } else if (!name.isEmpty() && !seen.add(name)) {
                add(
                        where.at(branch),
                        "the union has " + Faults.quote(name) + " twice; keep one, or wrap one in a record");
            }
            type(branch, namespace, where);
        }
    }

    private void named(JsonNode type, String name, String place) {
        Where where = new Where(place, name);
        for (String word : name.split("\\.", -1)) {
            checkName(word, where);
        }
        switch (type.path("type").asText()) {
            case "enum" -> symbols(type, where);
            case "fixed" -> {
                if (!type.path("size").isInt() || type.path("size").asInt() < 0) {
                    add(where, "a fixed type needs a \"size\", which is a count of bytes");
                }
            }
            default -> fields(type.path("fields"), name, where);
        }
    }

    private void fields(JsonNode fields, String record, Where where) {
        if (!fields.isArray()) {
            add(where, "the record has no fields; give it \"fields\", which is an array");
            return;
        }
        Set<String> seen = new HashSet<>();
        for (JsonNode field : fields) {
            JsonNode name = field.path("name");
            if (name.isTextual()) {
                Where here = new Where(where.place(), record + "." + name.asText()).at(name);
                checkMember(name.asText(), seen, here);
                if (illTyped.contains(here.path())) {
                    add(here, "the default is no value of the field's type; mend it or remove it");
                }
                part(field, "type", Names.namespace(record), here);
            } else {
                add(where.at(field), "a field needs a \"name\"");
            }
        }
    }

    private void symbols(JsonNode type, Where where) {
        if (!type.path("symbols").isArray()) {
            add(where, "an enum needs \"symbols\", which is an array");
            return;
        }
        Set<String> seen = new HashSet<>();
        type.path("symbols").forEach(symbol -> checkMember(symbol.asText(), seen, where.at(symbol)));
        JsonNode fallback = type.path("default");
        if (fallback.isTextual() && !seen.contains(fallback.asText())) {
            add(where.at(fallback), "the default " + Faults.quote(fallback.asText()) + " is not among the symbols");
        }
    }

    private void checkMember(String name, Set<String> seen, Where where) {
        checkName(name, where);
        if (!seen.add(name)) {
            add(where, Faults.quote(name) + " is there twice; rename or remove one");
        }
    }

    private void checkName(String name, Where where) {
        if (!NameValidator.UTF_VALIDATOR.validate(name).isOK()) {
            add(where, Faults.quote(name) + " is no Avro name; use letters, digits and _, with no digit first");
        }
    }
}
