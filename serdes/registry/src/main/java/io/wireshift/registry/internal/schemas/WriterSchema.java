package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import org.jspecify.annotations.Nullable;

/**
 * What a value was written with.
 *
 * @param registered what its frame names; null if it has no frame
 */
public record WriterSchema(
        Format format, Schema schema, @Nullable RegisteredSchema registered) {

    /** Returns the language of a registry's schema. */
    public static SchemaLanguage languageOf(RegisteredSchema registered) {
        return Plugins.language(formatOf(registered).name());
    }

    /** Returns the format of the records that name a registry's schema. */
    public static Format formatOf(RegisteredSchema registered) {
        return Plugins.registryFormat(registered.type().name());
    }

    /** Parses the type that a frame names. Indexes that name none are the record's fault. */
    public static WriterSchema at(RegisteredSchema registered, int[] messageIndexes) {
        refuseRules(registered);
        ParsedSchema parsed;
        try {
            parsed = languageOf(registered).parseAt(registered.text(), messageIndexes);
        } catch (StackOverflowError e) {
            throw new SchemaException(registered.text().name() + ": the schema is nested too deep");
        }
        return new WriterSchema(formatOf(registered), Schema.of(parsed), registered);
    }

    /** Parses a type by its name, or the main type if that is null. */
    public static Schema named(RegisteredSchema registered, @Nullable String typeName) {
        refuseRules(registered);
        return Schema.of(SchemaWork.run(
                registered.text().name(), () -> languageOf(registered).parse(registered.text(), typeName)));
    }

    /** Refuses a schema that has an enabled rule. */
    public static void refuseRules(RegisteredSchema registered) {
        if (registered.hasRules()) {
            throw new SchemaException(registered.text().name() + " has data-contract rules "
                    + registered.contract().enabledRules() + ", which may encrypt or change "
                    + "values, and Wireshift does not run them. Use a client that does for such records.");
        }
    }
}
