package io.wireshift.kafka.internal;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.UnknownSchemaException;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Finds the registered schema that the settings pin, by its id, its GUID, or as a subject's newest. */
final class Pins {
    private final RegistryClient registry;
    private final int id;
    private final @Nullable UUID guid;
    private final Map<String, String> metadata;
    private final boolean latest;

    Pins(Settings settings, RegistryClient registry) {
        this.registry = registry;
        this.id = (int) settings.number(Keys.USE_ID);
        this.guid = guid(settings.text(Keys.USE_GUID));
        this.metadata = properties(settings.text(Keys.USE_METADATA));
        this.latest = settings.flag(Keys.USE_LATEST) || !metadata.isEmpty();
    }

    boolean hasFixed() {
        return id >= 0 || guid != null;
    }

    boolean hasLatest() {
        return latest;
    }

    RegisteredSchema fixed(String subject) {
        try {
            return id >= 0 || guid == null ? registry.schema(id, subject) : registry.schema(guid);
        } catch (UnknownSchemaException e) {
            throw new SetupException(
                    (id >= 0 ? Keys.USE_ID + "=" + id : Keys.USE_GUID + "=" + guid)
                            + " names no schema of the registry",
                    e);
        }
    }

    /** Returns the newest version with the wanted metadata. {@code advice} says what to do if there is none. */
    RegisteredSchema latest(String subject, String advice) {
        Optional<Registration> found =
                metadata.isEmpty() ? registry.latest(subject) : registry.latest(subject, metadata);
        Registration version = found.orElseThrow(() -> new SetupException("the subject " + subject + " has no version"
                + (metadata.isEmpty() ? "" : " with the metadata " + metadata.keySet() + " as given") + "; " + advice));
        return registry.schema(version.id(), subject);
    }

    /** Parses a pinned schema. Of a file of many messages it takes the named one, or else the one that is like a record. */
    static WriterSchema parse(RegisteredSchema pinned, @Nullable String typeName, @Nullable Schema record) {
        return typeName == null && record != null
                ? WriterSchema.like(pinned, record)
                : WriterSchema.named(pinned, typeName);
    }

    private static @Nullable UUID guid(@Nullable String text) {
        try {
            return text == null ? null : UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(Keys.USE_GUID, text, "it is not a UUID");
        }
    }

    private static Map<String, String> properties(@Nullable String text) {
        Map<String, String> properties = new LinkedHashMap<>();
        for (String pair : text == null ? new String[0] : text.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length != 2 || parts[0].isBlank()) {
                throw new ConfigException(Keys.USE_METADATA + " must be key=value pairs with commas between");
            }
            properties.put(parts[0].strip(), parts[1].strip());
        }
        return properties;
    }
}
