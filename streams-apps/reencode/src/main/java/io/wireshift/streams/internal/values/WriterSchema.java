package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a value was written with.
 *
 * @param registered what its frame names; null if it has no frame
 */
public record WriterSchema(
        Format format, Schema schema, @Nullable RegisteredSchema registered) {

    static SchemaLanguage languageOf(RegisteredSchema registered) {
        return Plugins.language(formatOf(registered).name());
    }

    private static Format formatOf(RegisteredSchema registered) {
        return Plugins.registryFormat(registered.type().name());
    }

    /** Parses the type that a frame names. Indexes that name none are the record's fault. */
    static WriterSchema at(RegisteredSchema registered, int[] messageIndexes) {
        refuseRules(registered);
        ParsedSchema parsed;
        try {
            parsed = languageOf(registered).parseAt(registered.text(), messageIndexes);
        } catch (StackOverflowError e) {
            throw new SchemaException(registered.text().name() + ": the schema is nested too deep");
        }
        return new WriterSchema(formatOf(registered), Schema.of(parsed), registered);
    }

    /** Parses a type by its name, or the main type if that is null. Finds nothing in a schema that cannot be used. */
    static Optional<Schema> find(RegisteredSchema registered, @Nullable String typeName) {
        try {
            refuseRules(registered);
            return Optional.of(Schema.of(SchemaWork.run(
                    registered.text().name(), () -> languageOf(registered).parse(registered.text(), typeName))));
        } catch (SchemaException absent) {
            return Optional.empty();
        }
    }

    private static void refuseRules(RegisteredSchema registered) {
        if (registered.hasRules()) {
            throw new SchemaException(
                    registered.text().name() + " has data-contract rules, which may encrypt or change "
                            + "values, and Wireshift does not run them. Re-encode such records with a client that does.");
        }
    }
}
