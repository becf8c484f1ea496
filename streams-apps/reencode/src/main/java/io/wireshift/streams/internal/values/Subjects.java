package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.ParsedSchema;

/** Puts schemas into a registry's subjects. */
public final class Subjects {
    /** A schema, and the version of a subject that holds it. */
    public record Version(Schema schema, Registration registration) {
        /** Returns the frame that goes before each value written with the schema. */
        public byte[] prefix() {
            return Frame.prefix(registration.id(), schema.parsed().messageIndexes());
        }
    }

    private Subjects() {}

    /** Returns the subject that a topic's values have by default. */
    public static String ofValues(String topic) {
        return topic + "-value";
    }

    /** Registers a schema with its references. If the subject has it already, the registry is only read. */
    public static Version register(Registry registry, String subject, Schema schema) {
        ParsedSchema parsed = schema.parsed();
        SchemaType type = SchemaType.valueOf(parsed.language().registryType());
        try {
            return new Version(
                    schema,
                    registry.lookUp(subject, type, parsed.text())
                            .orElseGet(() -> registry.register(subject, type, parsed.text())));
        } catch (SetupException e) {
            throw new SetupException(
                    "cannot register " + schema + ": " + e.getMessage() + "\nIf it clashes with what " + subject
                            + " holds, change that subject's compatibility level, name another with --subject, or, "
                            + "for a topic of several record types, give --subject-per-record-type.",
                    e);
        }
    }
}
