package io.wireshift.spi;

import java.util.List;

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
}
