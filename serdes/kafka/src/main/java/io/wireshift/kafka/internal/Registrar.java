package io.wireshift.kafka.internal;

import io.wireshift.NotAuthorizedException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.registry.internal.schemas.TargetSubject;
import io.wireshift.registry.internal.schemas.Version;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the version of a subject that serves a schema, and registers one where the settings let it. */
final class Registrar {
    private final RegistryClient registry;
    private final boolean registers;
    private final boolean keepsKeys;
    private final String subjectSetting;

    Registrar(Settings settings, RegistryClient registry) {
        this.registry = registry;
        this.registers = settings.flag(Keys.AUTO_REGISTER);
        this.keepsKeys = settings.isKey() && !settings.flag(Keys.ALLOW_KEY_CHANGE);
        this.subjectSetting = settings.name(Keys.SUBJECT);
    }

    /** Tells whether the records are keys that must keep their bytes. */
    boolean keepsKeys() {
        return keepsKeys;
    }

    /**
     * Returns the version for a schema, or for the one that a format derives from it.
     *
     * @param usual the subject that holds the topic's keys so far; for values, the same as {@code subject}
     */
    Version versionFor(Schema schema, Format format, String subject, String usual) {
        Version version = schema.language().equals(format.language())
                ? place(schema, subject, usual)
                : new TargetSubject(registry, subject, format, derived -> place(derived, subject, usual))
                        .versionFor(schema);
        if (!usual.equals(subject)) {
            List<Registration> keys = registry.versions(usual, false);
            if (!keys.isEmpty()
                    && keys.stream()
                            .noneMatch(key -> key.id() == version.registration().id())) {
                throw keyWouldChange(schema, usual);
            }
        }
        return version;
    }

    private Version place(Schema schema, String subject, String usual) {
        SchemaType type = SchemaType.valueOf(schema.parsed().language().registryType());
        if (registers && !keepsKeys) {
            return register(schema, type, subject);
        }
        Optional<Version> found = registry.lookUp(subject, type, schema.parsed().text())
                .map(registration -> new Version(schema, registration))
                .or(() -> sameInMeaning(schema, type, subject));
        if (found.isPresent()) {
            return found.get();
        } else if (!registers) {
            throw new SetupException("the subject " + subject + " has no version that is " + schema + ", and "
                    + Keys.AUTO_REGISTER + " is false; register it, or set " + Keys.USE_LATEST);
        }
        for (String holder : List.of(subject, usual)) {
            // Another instance may have registered this very schema since the look-up.
            if (!registry.versions(holder, false).isEmpty()
                    && registry.lookUp(holder, type, schema.parsed().text()).isEmpty()) {
                throw keyWouldChange(schema, holder);
            }
        }
        return register(schema, type, subject);
    }

    /** Clients spell one schema in many ways, and a registry may tell them apart. The newest spelling serves. */
    private Optional<Version> sameInMeaning(Schema schema, SchemaType type, String subject) {
        List<Version> same = new ArrayList<>();
        for (Registration registration : registry.versions(subject, false)) {
            RegisteredSchema registered = registry.schema(registration.id(), subject);
            // To pass over a version with rules could send in the clear what it encrypts.
            WriterSchema.refuseRules(registered);
            if (registered.type() == type) {
                parse(registered, schema)
                        .filter(other -> other.fingerprint().equals(schema.fingerprint()))
                        .ifPresent(other -> same.add(new Version(other, registration)));
            }
        }
        if (keepsKeys
                && same.stream()
                                .map(each -> each.registration().id())
                                .distinct()
                                .count()
                        > 1) {
            throw new SetupException("several versions of " + subject + " mean the same as " + schema
                    + " and none is spelt like it, so the id that its keys have is unknown; name it with "
                    + Keys.USE_ID);
        }
        return same.stream().reduce((older, newer) -> newer);
    }

    private static Optional<Schema> parse(RegisteredSchema registered, Schema like) {
        try {
            return Optional.of(Pins.parse(registered, null, like));
        } catch (SchemaException unreadable) {
            return Optional.empty();
        }
    }

    private Version register(Schema schema, SchemaType type, String subject) {
        try {
            return new Version(
                    schema, registry.register(subject, type, schema.parsed().text()));
        } catch (NotAuthorizedException e) {
            throw e;
        } catch (SetupException e) {
            throw new SetupException(
                    "cannot register " + schema + ": " + e.getMessage() + "\nA subject holds one format. To change it,"
                            + " name a new subject with " + subjectSetting + ".",
                    e);
        }
    }

    private static SetupException keyWouldChange(Schema schema, String subject) {
        return new SetupException("keys of " + schema + " would get another schema id than those of the subject "
                + subject + ", and so move to other partitions and no longer replace the old keys in compaction. Keep"
                + " the registered key schema, or set " + Keys.ALLOW_KEY_CHANGE + "=true.");
    }
}
