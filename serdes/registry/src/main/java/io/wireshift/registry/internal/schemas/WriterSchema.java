package io.wireshift.registry.internal.schemas;

import io.wireshift.BadRecordException;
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
    /** Returns the format of the records that name a registry's schema. */
    public static Format formatOf(RegisteredSchema registered) {
        Carrier carrier = Carrier.in(registered);
        return carrier != null
                ? Plugins.format(carrier.format())
                : Plugins.registryFormat(registered.type().name());
    }

    /** Parses the type that a frame names. Indexes that name none are the record's fault. */
    public static WriterSchema at(RegisteredSchema registered, int[] messageIndexes) {
        return withRules(registered, declaredAt(registered, messageIndexes));
    }

    /** Parses a type by its name, or the main type if that is null. A carrier has just the one type. */
    public static WriterSchema named(RegisteredSchema registered, @Nullable String typeName) {
        return withRules(registered, declared(registered, typeName));
    }

    /** Parses the type that stands for another version's: in a file of many messages its namesake, or else the first. */
    public static WriterSchema like(RegisteredSchema registered, Schema other) {
        return withRules(registered, declaredLike(registered, other));
    }

    /** Parses a type by its name, to learn from and not to use. Finds nothing in a schema that does not parse. */
    public static Optional<Schema> find(RegisteredSchema registered, @Nullable String typeName) {
        try {
            return Optional.of(declared(registered, typeName));
        } catch (SchemaException absent) {
            return Optional.empty();
        }
    }

    static Schema declaredLike(RegisteredSchema registered, Schema other) {
        if (FrameTail.of(registered) != FrameTail.INDEXES) {
            return declared(registered, null);
        }
        String shortName = other.name().substring(other.name().lastIndexOf('.') + 1);
        try {
            return find(registered, other.name())
                    .or(() -> find(registered, null))
                    .or(() -> find(registered, shortName))
                    .orElseGet(() -> declaredAt(registered, new int[] {0}));
        } catch (BadRecordException noMessage) {
            throw new SchemaException(registered.text().name() + " declares no message", noMessage);
        }
    }

    static Schema declared(RegisteredSchema registered, @Nullable String typeName) {
        Carrier carrier = Carrier.in(registered);
        return carrier != null
                ? carrier.parse()
                : Schema.of(SchemaWork.run(
                        registered.text().name(), () -> languageOf(registered).parse(registered.text(), typeName)));
    }

    private static Schema declaredAt(RegisteredSchema registered, int[] messageIndexes) {
        if (FrameTail.of(registered) != FrameTail.INDEXES) {
            return declared(registered, null);
        }
        ParsedSchema parsed;
        try {
            parsed = languageOf(registered).parseAt(registered.text(), messageIndexes);
        } catch (StackOverflowError e) {
            throw new SchemaException(registered.text().name() + ": the schema is nested too deep");
        }
        return Schema.of(parsed);
    }

    private static SchemaLanguage languageOf(RegisteredSchema registered) {
        return Plugins.language(formatOf(registered).name());
    }

    private static WriterSchema withRules(RegisteredSchema registered, Schema declared) {
        return new WriterSchema(
                formatOf(registered), Rules.enforcedBy(registered, declared, Rules.Direction.READ), registered);
    }
}
