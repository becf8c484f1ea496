package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.registry.internal.RegisteredSchema;

/** The one place where a registered schema's enabled data-contract rules are either taken or refused. */
final class Rules {
    private Rules() {}

    /**
     * Returns the schema to read or write records with, which enforces every enabled rule, or else throws
     * {@link SchemaException}. No schema of a registry reaches a plan by any other way.
     *
     * @param schema what {@code registered} declares
     */
    static Schema enforcedBy(RegisteredSchema registered, Schema schema) {
        if (registered.hasRules()) {
            throw new SchemaException(registered.text().name() + " has data-contract rules "
                    + registered.contract().enabledRules() + ", which may encrypt or change "
                    + "values, and Wireshift does not run them. Use a client that does for such records.");
        }
        return schema;
    }
}
