package io.wireshift.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * One file of a schema and the files that it refers to, as a registry stores them. It is complete: parsing it reads
 * no file and fetches nothing.
 *
 * @param name what a referring schema calls this one (an Avro full name, a Protobuf import path, a JSON Schema
 *     {@code $ref}); for the main file, the name to use in messages
 * @param text the schema itself
 * @param references the files that it refers to directly, leaving out those that every registry has built in
 */
public record SchemaText(String name, String text, List<SchemaText> references) {
    /** Copies the references. */
    public SchemaText {
        references = List.copyOf(references);
    }

    /** Makes a schema of one file. */
    public SchemaText(String name, String text) {
        this(name, text, List.of());
    }

    /**
     * Returns a key that is equal for the same files, whatever the main one is called. Unlike this record's own hash, it
     * visits a file once however many routes lead to it.
     */
    public List<String> contentKey() {
        List<String> parts = new ArrayList<>(List.of(text));
        addReferences(parts, Collections.newSetFromMap(new IdentityHashMap<>()));
        return parts;
    }

    private void addReferences(List<String> parts, Set<SchemaText> seen) {
        for (SchemaText file : references) {
            if (seen.add(file)) {
                parts.add(file.name);
                parts.add(file.text);
                file.addReferences(parts, seen);
            }
        }
    }
}
