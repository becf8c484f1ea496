package io.wireshift.registry.internal.schemas;

import io.wireshift.BadRecordException;
import io.wireshift.NotAuthorizedException;
import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A subject that holds one format's schemas, in carriers if the format needs them.
 *
 * @param advice what the user can do if the subject refuses a schema
 */
public record Subject(Registry registry, String name, Format format, String advice, Admission admission) {
    /** Returns the subject that a topic's values have by default. */
    public static String ofValues(String topic) {
        return topic + "-value";
    }

    /** Tells whether a format's records can be written with a schema as it is, and need no derived one. */
    public static boolean takes(Format format, Schema schema) {
        return schema.language().equals(format.language()) || (format.takesAnySchema() && Carrier.isNeededBy(format));
    }

    /** Returns the schema that a subject with no versions would hold for a format's records. */
    public static Schema schemaFor(Format format, Schema schema) {
        return takes(format, schema) ? schema : schema.derive(format.name());
    }

    /** Finds the live version that has a schema's text. */
    public Optional<Version> lookUp(Schema schema) {
        return registry.lookUp(name, type(schema), text(schema)).map(found -> new Version(schema, found));
    }

    /** Returns the live versions that mean the same as a schema, however they are spelt, oldest first. */
    public List<Version> sameInMeaning(Schema schema) {
        List<Version> same = new ArrayList<>();
        for (Registration version : registry.versions(name, false)) {
            RegisteredSchema registered = fetch(version);
            if (isOfFormat(registered)) {
                WriterSchema.find(registered, FrameTail.of(registered) == FrameTail.INDEXES ? schema.name() : null)
                        .filter(other -> other.fingerprint().equals(schema.fingerprint()))
                        .ifPresent(other -> same.add(new Version(other, version)));
            }
        }
        return same;
    }

    /** Registers a schema with its references. Content that the subject has keeps its version. */
    public Version register(Schema schema) {
        try {
            if (admission.concerns(format) && lookUp(schema).isEmpty()) {
                admission.check(this, schema);
            }
            return new Version(schema, registry.register(name, type(schema), text(schema)));
        } catch (NotAuthorizedException e) {
            throw e;
        } catch (SetupException e) {
            throw new SetupException("cannot register " + schema + ": " + e.getMessage() + "\n" + advice, e);
        }
    }

    /**
     * Returns how records are written with a version. The stored schema decides: a new version inherits the rules of the
     * last, and message indexes count in the text as the registry prints it.
     */
    public Target target(Version version) {
        Registration registration = version.registration();
        RegisteredSchema stored = fetch(registration);
        int[] indexes = FrameTail.of(stored) == FrameTail.INDEXES
                ? WriterSchema.declared(stored, version.schema().name())
                        .parsed()
                        .messageIndexes()
                : new int[0];
        return new Target(
                format,
                Rules.enforcedBy(stored, version.schema(), Rules.Direction.WRITE),
                registration.id(),
                stored.guid() != null ? stored.guid() : registration.guid(),
                indexes);
    }

    RegisteredSchema fetch(Registration version) {
        try {
            return registry.schema(version.id(), name);
        } catch (BadRecordException e) {
            // No record is at fault, so none may become a dead letter for it.
            throw new SetupException(
                    "the registry lists version " + version.version() + " of " + name + " but denies its schema ID "
                            + version.id(),
                    e);
        }
    }

    boolean isOfFormat(RegisteredSchema registered) {
        Carrier carrier = Carrier.in(registered);
        return carrier != null
                ? carrier.format().equals(format.name())
                : !Carrier.isNeededBy(format) && isOfLanguage(registered);
    }

    boolean isOfLanguage(RegisteredSchema registered) {
        Carrier carrier = Carrier.in(registered);
        return carrier != null
                ? carrier.language().equals(format.language())
                : Plugins.formats().stream()
                        .anyMatch(stock -> !Carrier.isNeededBy(stock)
                                && stock.language().equals(format.language())
                                && Plugins.language(stock.name())
                                        .registryType()
                                        .equals(registered.type().name()));
    }

    private SchemaType type(Schema schema) {
        return Carrier.isNeededBy(format)
                ? SchemaType.JSON
                : SchemaType.valueOf(schema.parsed().language().registryType());
    }

    private SchemaText text(Schema schema) {
        return Carrier.isNeededBy(format)
                ? Carrier.wrap(format, schema)
                : schema.parsed().framedText();
    }
}
