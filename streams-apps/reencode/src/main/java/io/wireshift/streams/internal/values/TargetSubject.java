package io.wireshift.streams.internal.values;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.streams.internal.values.Subjects.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The subject that holds the target's schemas, during one walk along the source's history.
 *
 * <p>Every instance asks for the source's versions in the same order, and a derived schema depends only on its source
 * and on the versions before it here. So instances that race register the same texts, and get the same ids.
 */
final class TargetSubject {
    private final Registry registry;
    private final String name;
    private final Format format;
    private final SchemaLanguage language;
    private final Map<Integer, Schema> parsedById = new HashMap<>();
    private List<Registration> registrations;

    TargetSubject(Registry registry, String name, Format format) {
        this.registry = registry;
        this.name = name;
        this.format = format;
        this.language = Plugins.language(format.name());
        this.registrations = registry.versions(name, true);
    }

    /** Returns the version that serves a source schema, after registering it if there is none. */
    Version versionFor(Schema source) {
        if (source.language().equals(language.name())) {
            Version own = Subjects.register(registry, name, source);
            if (!ids(registrations).contains(own.registration().id())) {
                registrations = registry.versions(name, true);
            }
            return own;
        }
        List<Version> versions = versions(source);
        List<Version> derived = versions.stream()
                .filter(version -> version.schema().isDerivedFrom(source))
                .toList();
        for (Version version : derived) {
            if (!version.registration().deleted()) {
                return version;
            }
        }
        Schema schema = derived.isEmpty()
                ? source.derive(
                        format.name(), versions.stream().map(Version::schema).toList())
                : derived.get(0).schema();
        Version added = Subjects.register(registry, name, schema);
        List<Integer> derivedFrom = ids(registrations);
        registrations = registry.versions(name, true);
        if (derived.isEmpty()) {
            checkFollows(derivedFrom, added.registration());
        }
        return added;
    }

    /** Soft-deleted versions count: records may have been written with them, so their numbers stay taken. */
    private List<Version> versions(Schema source) {
        List<Version> versions = new ArrayList<>();
        for (Registration registration : registrations) {
            RegisteredSchema registered = fetch(registration);
            if (registered.type().name().equals(language.registryType())) {
                Schema schema = parsedById.computeIfAbsent(registration.id(), id -> parse(registered, source));
                versions.add(new Version(schema, registration));
            }
        }
        return versions;
    }

    /** A file that a person wrote may have several messages. Take the source's namesake, or else the first. */
    private static Schema parse(RegisteredSchema version, Schema source) {
        String shortName = source.name().substring(source.name().lastIndexOf('.') + 1);
        return WriterSchema.find(version, null)
                .or(() -> WriterSchema.find(version, shortName))
                .orElseGet(() -> first(version));
    }

    private static Schema first(RegisteredSchema version) {
        try {
            return WriterSchema.at(version, new int[] {0}).schema();
        } catch (BadRecordException noMessage) {
            throw new SchemaException(
                    version.text().name() + " is in the target's subject, but declares no message", noMessage);
        }
    }

    private RegisteredSchema fetch(Registration version) {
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

    private void checkFollows(List<Integer> derivedFrom, Registration added) {
        List<Integer> preceding =
                ids(registrations).stream().takeWhile(id -> id != added.id()).toList();
        if (!derivedFrom.containsAll(preceding)) {
            int version = registrations.stream()
                    .filter(each -> each.id() == added.id())
                    .mapToInt(Registration::version)
                    .findFirst()
                    .orElse(added.version());
            throw new SetupException("someone else changed subject " + name + " while version " + version
                    + " was being derived, so its field numbers may clash with theirs. No record was written with it. "
                    + "Delete that version permanently, and start again.");
        }
    }

    private static List<Integer> ids(List<Registration> versions) {
        return versions.stream().map(Registration::id).toList();
    }
}
