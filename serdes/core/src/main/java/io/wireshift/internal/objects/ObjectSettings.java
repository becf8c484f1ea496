package io.wireshift.internal.objects;

import io.wireshift.Limits;
import java.util.Set;

/**
 * What the user said about objects.
 *
 * @param flags the settings that are on
 * @param loader finds the classes that schemas name
 * @param limits for a binding that reads bytes itself
 */
public record ObjectSettings(Set<Flag> flags, ClassLoader loader, Limits limits) {
    /** Copies the flags. */
    public ObjectSettings {
        flags = Set.copyOf(flags);
    }

    /** Takes the default limits. */
    public ObjectSettings(Set<Flag> flags, ClassLoader loader) {
        this(flags, loader, Limits.DEFAULT);
    }

    /** Tells whether a setting is on. */
    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** Confluent's switches, each with the meaning that it has there. */
    public enum Flag {
        /** {@code specific.avro.reader}. */
        SPECIFIC_AVRO_READER,
        /** {@code schema.reflection}. */
        SCHEMA_REFLECTION,
        /** {@code avro.reflection.allow.null}. */
        AVRO_REFLECTION_ALLOW_NULL,
        /** {@code avro.use.logical.type.converters}. */
        AVRO_USE_LOGICAL_TYPE_CONVERTERS,
        /** {@code avro.remove.java.properties}. */
        AVRO_REMOVE_JAVA_PROPERTIES,
        /** {@code derive.type}. */
        DERIVE_TYPE,
        /** The opposite of {@code skip.known.types}. */
        LIST_KNOWN_TYPES,
        /** {@code json.envelope.detection}. */
        JSON_ENVELOPE_DETECTION
    }
}
