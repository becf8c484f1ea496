package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.registry.internal.RegistryApi.Stored;
import io.wireshift.registry.internal.Subject.Version;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** How a local registry finds content that it has, and takes content that it has not. */
final class Additions {
    private final Catalog catalog;
    private final Policies policies;
    private final Checks checks;

    Additions(Catalog catalog, Policies policies, Checks checks) {
        this.catalog = catalog;
        this.policies = policies;
        this.checks = checks;
    }

    Registration register(String name, Content request, boolean normalize) {
        Subject.requireValidName(Contexts.nameOf(name));
        Subject.requireValidName(name);
        Content content = prepare(name, request);
        // Known content needs no lock, and so no right to write.
        return find(catalog.subject(name), content, normalize, false)
                .orElseGet(() -> catalog.change(() -> {
                    Subject subject = catalog.subject(name);
                    return find(subject, content, normalize, false)
                            .orElseGet(() -> add(subject, inheriting(subject, content)));
                }))
                .registration();
    }

    Entity lookUp(String name, Content request, boolean normalize, boolean includeDeleted) {
        Subject subject = catalog.subject(name);
        subject.existing(includeDeleted);
        return find(subject, prepare(name, request), normalize, includeDeleted)
                .orElseThrow(() -> new Refusal(Refusal.NO_SCHEMA, "Schema not found"));
    }

    private Entity add(Subject subject, Content content) {
        String name = subject.name();
        policies.requireWritable(name);
        if (policies.mode(name) == Mode.IMPORT) {
            throw new Refusal(Refusal.NOT_ALLOWED, "subject '" + name + "' is in IMPORT mode: a schema needs an id");
        }
        // This also finds a reference that was deleted while the caller waited for the lock.
        UUID guid = checks.identity(name, content);
        List<String> reasons = incompatibilities(subject, content);
        if (!reasons.isEmpty()) {
            throw new Refusal(
                    Refusal.INCOMPATIBLE,
                    "The schema is incompatible with an earlier schema of subject \"" + name + "\" under "
                            + policies.level(name) + ": " + String.join("; ", reasons));
        }
        String context = Contexts.of(name);
        Stored stored = catalog.schema(context, guid)
                .orElseGet(() -> catalog.add(context, new Stored(catalog.nextId(context), guid, content), guid));
        Version version = new Version(subject.nextNumber(), stored.id(), false);
        catalog.save(subject.with(version));
        return catalog.entity(name, version);
    }

    /** Takes a version with its own id, its GUID if it has one, and its number unless that is 0. */
    Registration importVersion(Entity entity) {
        Registration place = entity.registration();
        String name = place.subject();
        Subject.requireValidName(Contexts.nameOf(name));
        Subject.requireValidName(name);
        return catalog.change(() -> {
            policies.requireWritable(name);
            Subject subject = catalog.subject(name);
            Content content = pinReferences(name, entity.content());
            Optional<Version> known = subject.versions().stream()
                    .filter(each -> place.version() > 0
                            ? each.number() == place.version()
                            : each.id() == place.id() && !each.deleted())
                    .findFirst();
            if (known.filter(each -> each.id() != place.id()).isPresent()) {
                throw new Refusal(
                        Refusal.ID_MISMATCH,
                        "version " + place.version() + " of subject '" + name + "' has ID "
                                + known.get().id());
            }
            store(place, content);
            int number = place.version() > 0 ? place.version() : subject.nextNumber();
            Version version = new Version(known.map(Version::number).orElse(number), place.id(), false);
            catalog.save(subject.with(version));
            return catalog.entity(subject.name(), version).registration();
        });
    }

    private void store(Registration place, Content content) {
        String context = Contexts.of(place.subject());
        UUID identity = checks.identityOfAnyText(place.subject(), content);
        Optional<Stored> taken = catalog.schema(context, place.id());
        if (taken.isEmpty()) {
            // Records carry the GUID that their own registry gave, so that one is kept.
            UUID guid = Objects.requireNonNullElse(place.guid(), identity);
            catalog.add(context, new Stored(place.id(), guid, content), identity);
        } else if (!checks.identityOfAnyText(place.subject(), taken.get().content())
                .equals(identity)) {
            throw new Refusal(Refusal.ID_MISMATCH, "ID " + place.id() + " belongs to another schema");
        }
    }

    /** Tests content against the versions that the subject's level calls for. */
    List<String> incompatibilities(Subject subject, Content content) {
        Level level = policies.level(subject.name());
        List<Version> live = subject.visible(false);
        return live.stream()
                .skip(level.isTransitive() ? 0 : Math.max(0, live.size() - 1))
                .map(version -> catalog.entity(subject.name(), version))
                .flatMap(earlier -> checks.incompatibilities(content, earlier, level).stream())
                .toList();
    }

    private Optional<Entity> find(Subject subject, Content content, boolean normalize, boolean includeDeleted) {
        String name = subject.name();
        List<Entity> versions = subject.visible(includeDeleted).stream()
                .map(version -> catalog.entity(name, version))
                .toList();
        boolean loosely =
                normalize || Boolean.TRUE.equals(policies.effective(name).normalize());
        Content heir = inheriting(subject, content);
        for (Content wanted : heir.equals(content) ? List.of(content) : List.of(content, heir)) {
            Optional<Entity> found = newest(versions, sameAs(name, wanted));
            if (found.isEmpty() && loosely) {
                Content normal = checks.normalized(name, wanted);
                found = newest(
                        versions,
                        each -> checks.normalized(name, each.content()).equals(normal));
            }
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The text counts as well as the identity, which is another if the writer had other checkers. */
    private Predicate<Entity> sameAs(String subject, Content content) {
        int id = catalog.schema(Contexts.of(subject), checks.identity(subject, content))
                .map(Stored::id)
                .orElse(RegisteredSchema.NO_ID);
        return each -> each.registration().id() == id || content.equals(each.content());
    }

    private static Optional<Entity> newest(List<Entity> versions, Predicate<Entity> wanted) {
        return versions.stream().filter(wanted).reduce((older, newer) -> newer);
    }

    /** Were rules not inherited, a producer that knows nothing of them would end a field's encryption. */
    private Content inheriting(Subject subject, Content content) {
        ObjectNode contract = Json.object();
        subject.latest()
                .ifPresent(last -> contract.setAll(
                        catalog.entity(subject.name(), last).content().contract()));
        return new Content(content.type(), content.text(), content.references(), contract.setAll(content.contract()));
    }

    private Content prepare(String subject, Content request) {
        return checks.readable(subject, pinReferences(subject, request));
    }

    /** Makes each reference mean one thing for good: in whichever context it is read, and whatever is latest then. */
    private Content pinReferences(String subject, Content content) {
        return content.withReferences(content.qualified(subject).references().stream()
                .map(reference -> reference.version() != RegistryApi.LATEST
                        ? reference
                        : catalog.subject(reference.subject())
                                .latest()
                                .map(last -> new Reference(reference.name(), reference.subject(), last.number()))
                                .orElse(reference))
                .toList());
    }
}
