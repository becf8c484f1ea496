package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that counts towards a schema's identity: one file, its references and its data contract.
 *
 * @param contract the members {@code metadata} and {@code ruleSet}, those that are present, as they came
 */
record Content(SchemaType type, String text, List<Reference> references, ObjectNode contract) {
    /** The longest schema file, in characters. */
    static final int LONGEST_TEXT = 16 << 20;

    /** A file that a schema refers to by {@code name}, and where it is registered. */
    record Reference(String name, String subject, int version) {
        SubjectVersion target() {
            return new SubjectVersion(subject, version);
        }
    }

    /** Reads a request or an answer of the REST API. */
    static Content from(JsonNode json) {
        return from(json, Json.text(json, "schema"));
    }

    /** Reads what {@link #describe} wrote. */
    static Content from(JsonNode json, String text) {
        List<Reference> references = json.hasNonNull("references")
                ? Json.list(
                        json.get("references"),
                        each -> new Reference(
                                Json.text(each, "name"), Json.text(each, "subject"), Json.integer(each, "version")))
                : List.of();
        ObjectNode contract = Json.object();
        Stream.of("metadata", "ruleSet").filter(json::hasNonNull).forEach(key -> contract.set(key, json.get(key)));
        return new Content(typeOf(json), text, references, contract);
    }

    static SchemaType typeOf(JsonNode json) {
        return type(json.hasNonNull("schemaType") ? Json.text(json, "schemaType") : "AVRO");
    }

    static SchemaType type(String name) {
        try {
            return SchemaType.valueOf(name);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.BAD_SCHEMA, "the schema type " + name + " is not AVRO, PROTOBUF or JSON");
        }
    }

    ObjectNode toJson() {
        return describe().put("schema", text);
    }

    /** Returns everything but the text. */
    ObjectNode describe() {
        ObjectNode json = Json.object().put("schemaType", type.name());
        for (Reference reference : references) {
            json.withArrayProperty("references")
                    .addObject()
                    .put("name", reference.name())
                    .put("subject", reference.subject())
                    .put("version", reference.version());
        }
        return json.setAll(contract);
    }

    Content withText(String other) {
        return new Content(type, other, references, contract);
    }

    Content withReferences(List<Reference> others) {
        return new Content(type, text, others, contract);
    }

    /** Names the context in each reference, so that it means the same wherever it is read. */
    Content qualified(String subject) {
        return withReferences(references.stream()
                .map(each -> new Reference(each.name(), Contexts.beside(subject, each.subject()), each.version()))
                .toList());
    }
}
