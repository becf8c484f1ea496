package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Types;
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
    private final Subject subject;
    private final Function<Schema, Version> registrar;
    private final Map<Integer, Schema> parsedById = new HashMap<>();

    /** {@code registrar} finds a schema in the subject or puts it there, and throws if that is refused. */
    public TargetSubject(Subject subject, Function<Schema, Version> registrar) {
        this.subject = subject;
        this.registrar = registrar;
    }

    /** Returns the version that serves a source schema, after registering it if there is none. */
    public Version versionFor(Schema source) {
        if (Subject.takes(subject.format(), source)) {
            return registrar.apply(source);
        }
        List<Version> versions = versions(source);
        List<Version> derived = versions.stream()
                .filter(version -> version.schema().isDerivedFrom(source))
                .toList();
        for (Version version : derived) {
            if (!version.registration().deleted() && subject.isOfFormat(subject.fetch(version.registration()))) {
                return checked(source, version, versions);
            }
        }
        Version added = registrar.apply(
                derived.isEmpty() ? derive(source, versions) : derived.get(0).schema());
        return checked(source, added, versions(source));
    }

    private Schema derive(Schema source, List<Version> earlier) {
        return source.derive(
                subject.format().name(), earlier.stream().map(Version::schema).toList());
    }

    /** Soft-deleted versions count: records may have been written with them, so their numbers stay taken. */
    private List<Version> versions(Schema source) {
        List<Version> versions = new ArrayList<>();
        for (Registration registration : subject.registry().versions(subject.name(), true)) {
            RegisteredSchema registered = subject.fetch(registration);
            if (subject.isOfLanguage(registered)) {
                Schema schema = parsedById.computeIfAbsent(
                        registration.id(), id -> WriterSchema.declaredLike(registered, source));
                versions.add(new Version(schema, registration));
            }
        }
        return versions;
    }

    /**
     * Refuses a version whose numbers do not follow from those before it, as when another slipped in while it was derived.
     * It is asked on every use, so that a second try does not take the version as sound.
     */
    private Version checked(Schema source, Version version, List<Version> all) {
        List<Version> earlier = all.stream()
                .takeWhile(each ->
                        each.registration().id() != version.registration().id())
                .toList();
        // Where a version was deleted for good, what this one was derived from is no longer known.
        if (earlier.isEmpty()
                || earlier.size() == all.size()
                || all.get(earlier.size()).registration().version() != earlier.size() + 1) {
            return version;
        }
        Map<String, Integer> actual = numbers(version.schema());
        numbers(derive(source, earlier)).forEach((field, number) -> {
            if (!actual.getOrDefault(field, number).equals(number)) {
                throw new SetupException("someone else changed subject " + subject.name() + " while version "
                        + (earlier.size() + 1) + " was being derived, so its number for " + field
                        + " clashes with theirs. No record was written with it. "
                        + "Delete that version permanently, and start again.");
            }
        });
        return version;
    }

    private static Map<String, Integer> numbers(Schema schema) {
        Map<String, Integer> numbers = new HashMap<>();
        for (NamedType type : Types.named(schema.parsed().declared())) {
            if (type instanceof RecordType record) {
                for (Field field : record.fields()) {
                    Integer number = field.number();
                    if (number != null) {
                        numbers.put(record.declaration().fullName() + "." + field.name(), number);
                    }
                }
            }
        }
        return numbers;
    }
}
