package io.wireshift.registry.internal.schemas;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The subject that holds derived schemas, during one piece of work.
 *
 * <p>Every instance asks for the source's versions in the same order, and a derived schema depends only on its source
 * and on the versions before it here. So instances that race register the same texts, and get the same ids.
 */
public final class TargetSubject {
    private final Registry registry;
    private final String name;
    private final Format format;
    private final Function<Schema, Version> registrar;
    private final SchemaLanguage language;
    private final Map<Integer, Schema> parsedById = new HashMap<>();
    private List<Registration> registrations;

    /** Reads a subject. {@code registrar} puts a schema into it, or throws if that is refused. */
    public TargetSubject(Registry registry, String name, Format format, Function<Schema, Version> registrar) {
        this.registrar = registrar;
        this.registry = registry;
        this.name = name;
        this.format = format;
        this.language = Plugins.language(format.name());
        this.registrations = registry.versions(name, true);
    }

    /** Returns the version that serves a source schema, after registering it if there is none. */
    public Version versionFor(Schema source) {
        if (source.language().equals(language.name())) {
            Version own = registrar.apply(source);
            if (!ids(registrations).contains(own.registration().id())) {
                registrations = registry.versions(name, true);
            }
            return own;
        }
        List<Version> versions = versions();
        List<Version> derived = versions.stream()
                .filter(version -> version.schema().isDerivedFrom(source))
                .toList();
        for (Version version : derived) {
            if (!version.registration().deleted()) {
                return checked(source, version);
            }
        }
        Schema schema = derived.isEmpty()
                ? source.derive(
                        format.name(), versions.stream().map(Version::schema).toList())
                : derived.get(0).schema();
        Version added = registrar.apply(schema);
        registrations = registry.versions(name, true);
        return checked(source, added);
    }

    /** Soft-deleted versions count: records may have been written with them, so their numbers stay taken. */
    private List<Version> versions() {
        List<Version> versions = new ArrayList<>();
        for (Registration registration : registrations) {
            RegisteredSchema registered = fetch(registration);
            if (registered.type().name().equals(language.registryType())) {
                Schema schema =
                        parsedById.computeIfAbsent(registration.id(), id -> WriterSchema.named(registered, null));
                versions.add(new Version(schema, registration));
            }
        }
        return versions;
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

    /**
     * Refuses a version that does not follow from those before it, as when another slipped in while it was derived. It is
     * asked on every use, so that a second try does not take the version as sound.
     */
    private Version checked(Schema source, Version version) {
        List<Registration> earlier = registrations.stream()
                .takeWhile(each -> each.id() != version.registration().id())
                .toList();
        // Where a version was deleted for good, what this one was derived from is no longer known.
        if (earlier.isEmpty()
                || earlier.size() == registrations.size()
                || registrations.get(earlier.size()).version() != earlier.size() + 1) {
            return version;
        }
        List<Schema> previous = versions().stream()
                .filter(each -> earlier.contains(each.registration()))
                .map(Version::schema)
                .toList();
        if (!source.derive(format.name(), previous)
                .fingerprint()
                .equals(version.schema().fingerprint())) {
            throw new SetupException("someone else changed subject " + name + " while version " + (earlier.size() + 1)
                    + " was being derived, so its field numbers clash with theirs. No record was written with it. "
                    + "Delete that version permanently, and start again.");
        }
        return version;
    }

    private static List<Integer> ids(List<Registration> versions) {
        return versions.stream().map(Registration::id).toList();
    }
}
