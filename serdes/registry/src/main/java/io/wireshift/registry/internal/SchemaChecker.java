package io.wireshift.registry.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.util.List;

/**
 * What the directory and mock registries need to know about a schema language, found by {@code ServiceLoader}. Each
 * method throws {@link SchemaException} for a schema that does not parse, and is safe for many threads.
 */
public interface SchemaChecker {
    /** Returns the language that this checks. */
    SchemaType type();

    /** Returns a text that is the same for schemas that differ only in layout. GUIDs are made from it. */
    String canonical(SchemaText schema);

    /** Returns why a registry would say that the reader cannot read the writer's data; nothing if it would not. */
    List<String> incompatibilities(SchemaText reader, SchemaText writer);

    /** Returns the answer to {@code format=serialized}, which for most languages is the text itself. */
    default String serialized(SchemaText schema) {
        return schema.text();
    }

    /** Returns a text that is the same for schemas that a registry's {@code normalize} makes equal. */
    default String normalized(SchemaText schema) {
        return canonical(schema);
    }

    /** Returns the text to store: the one that was sent, unless that is a form which some clients cannot read. */
    default String readable(SchemaText schema) {
        return schema.text();
    }
}
