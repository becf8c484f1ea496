package io.wireshift.kafka.internal;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.schemas.Admission;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.Target;
import io.wireshift.registry.internal.schemas.TargetSubject;
import io.wireshift.registry.internal.schemas.Version;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Finds the version of a subject that serves a schema, and registers one where the settings let it. */
final class Registrar {
    private final RegistryClient registry;
    private final boolean registers;
    private final boolean keepsKeys;
    private final String subjectSetting;
    private final Admission admission;

    Registrar(Settings settings, RegistryClient registry) {
        this.registry = registry;
        this.registers = settings.flag(Keys.AUTO_REGISTER);
        this.keepsKeys = settings.isKey() && !settings.flag(Keys.ALLOW_KEY_CHANGE);
        this.subjectSetting = settings.name(Keys.SUBJECT);
        try {
            this.admission = new Admission(settings.flag(Keys.REQUIRE_SAFE), Waivers.of(settings.list(Keys.WAIVE)));
        } catch (SchemaException e) {
            throw new ConfigException(Keys.WAIVE, settings.list(Keys.WAIVE), e.getMessage());
        }
    }

    /** Tells whether any new schema may become a version. */
    boolean addsVersions() {
        return registers && !keepsKeys;
    }

    /** Tells whether the records are keys that must keep their bytes. */
    boolean keepsKeys() {
        return keepsKeys;
    }

    /**
     * Returns the target for a schema, or for the one that a format derives from it.
     *
     * @param usual the subject that holds the topic's keys so far; for values, the same as {@code subject}
     */
    Target targetFor(Schema schema, Format format, String subject, String usual) {
        Subject holder = subject(subject, format);
        Version version = new TargetSubject(holder, own -> place(own, holder, usual)).versionFor(schema);
        checkStaysIn(usual, subject, schema, version.registration().id());
        return holder.target(version);
    }

    /** Refuses to write keys with a subject's newest version if their own schema has another id. */
    void checkLatestKeepsKeys(@Nullable Schema own, RegisteredSchema latest, String subject, String usual) {
        if (!keepsKeys) {
            return;
        }
        Object keys = own == null ? "this type" : own;
        checkStaysIn(usual, subject, keys, latest.id());
        if (own != null) {
            Format format = WriterSchema.formatOf(latest);
            List<Version> same = subject(subject, format).sameInMeaning(Subject.schemaFor(format, own));
            if (!same.isEmpty()
                    && same.stream().noneMatch(version -> version.registration().id() == latest.id())) {
                throw keyWouldChange(keys, subject);
            }
        }
    }

    private void checkStaysIn(String usual, String subject, Object keys, int id) {
        List<Registration> versions = usual.equals(subject) ? List.of() : registry.versions(usual, false);
        if (!versions.isEmpty() && versions.stream().noneMatch(version -> version.id() == id)) {
            throw keyWouldChange(keys, usual);
        }
    }

    private Subject subject(String name, Format format) {
        return new Subject(
                registry,
                name,
                format,
                "A subject holds one format, and compatible versions. To change that, name a new subject with "
                        + subjectSetting + ".",
                admission);
    }

    private Version place(Schema schema, Subject subject, String usual) {
        if (addsVersions()) {
            return subject.register(schema);
        }
        Optional<Version> found = subject.lookUp(schema).or(() -> sameInMeaning(schema, subject));
        if (found.isPresent()) {
            return found.get();
        } else if (!registers) {
            throw new SetupException("the subject " + subject.name() + " has no version that is " + schema + ", and "
                    + Keys.AUTO_REGISTER + " is false; register it, or set " + Keys.USE_LATEST);
        }
        for (Subject holder : List.of(subject, subject(usual, subject.format()))) {
            // Another instance may have registered this very schema since the look-up.
            if (!registry.versions(holder.name(), false).isEmpty()
                    && holder.lookUp(schema).isEmpty()) {
                throw keyWouldChange(schema, holder.name());
            }
        }
        return subject.register(schema);
    }

    /** Clients spell one schema in many ways, and a registry may tell them apart. The newest spelling serves. */
    private Optional<Version> sameInMeaning(Schema schema, Subject subject) {
        List<Version> same = subject.sameInMeaning(schema);
        long ids = same.stream()
                .map(version -> version.registration().id())
                .distinct()
                .count();
        if (keepsKeys && ids > 1) {
            throw new SetupException("several versions of " + subject.name() + " mean the same as " + schema
                    + " and none is spelt like it, so the id that its keys have is unknown; name it with "
                    + Keys.USE_ID);
        }
        return same.stream().reduce((older, newer) -> newer);
    }

    private static SetupException keyWouldChange(Object keys, String subject) {
        return new SetupException("keys of " + keys + " would get another schema id than those of the subject "
                + subject + ", and so move to other partitions and no longer replace the old keys in compaction. Keep"
                + " the registered key schema, or set " + Keys.ALLOW_KEY_CHANGE + "=true.");
    }
}
