package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.registry.internal.Subject.Version;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A registry's rules over files that this process can reach. It keeps nothing in memory, as others may write too. */
final class LocalRegistry implements RegistryApi {
    private final Catalog catalog;
    private final Checks checks;

    LocalRegistry(Store store) {
        this.catalog = new Catalog(store);
        this.checks = new Checks(this);
    }

    /** Makes the registry's files if there are none. */
    void create() {
        if (!catalog.exists()) {
            catalog.change(() -> true);
        }
    }

    @Override
    public Stored schema(int id, @Nullable String subject) {
        return catalog.schema(id).orElseThrow(() -> noSchema(id));
    }

    @Override
    public Stored schema(UUID guid) {
        return catalog.schema(guid).orElseThrow(() -> noSchema(guid));
    }

    private Refusal noSchema(Object idOrGuid) {
        catalog.requirePresence();
        return new Refusal(Refusal.NO_SCHEMA, "Schema " + idOrGuid + " not found");
    }

    Content serialized(Content content) {
        return checks.serialized(content);
    }

    List<Subject> subjects() {
        return catalog.subjects();
    }

    @Override
    public List<Integer> versions(String subject, boolean includeDeleted) {
        return numbers(catalog.subject(subject).existing(includeDeleted));
    }

    @Override
    public Entity version(String subject, int version, boolean includeDeleted) {
        return entity(subject, catalog.subject(subject).version(version, includeDeleted));
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        schema(id, subject);
        return catalog.subjects().stream()
                .flatMap(each -> each.visible(includeDeleted).stream()
                        .filter(version -> version.id() == id)
                        .map(version -> new SubjectVersion(each.name(), version.number())))
                .toList();
    }

    @Override
    public Registration register(String name, Content request, boolean normalize) {
        requireValidName(name);
        Content content = pinReferences(name, request);
        UUID guid = Catalog.guidOf(checks.canonical(name, content));
        // Known content needs no lock, and so no right to write.
        return find(catalog.subject(name), content, guid, false)
                .orElseGet(() -> catalog.change(() -> add(catalog.subject(name), content, guid)))
                .registration();
    }

    private Entity add(Subject subject, Content content, UUID guid) {
        Optional<Entity> known = find(subject, content, guid, false);
        if (known.isPresent()) {
            return known.get();
        }
        // A reference may have been deleted while this waited for the lock.
        References.resolve(this, subject.name(), content, subject.name());
        List<String> reasons = incompatibilities(subject, content);
        if (!reasons.isEmpty()) {
            throw new Refusal(
                    Refusal.INCOMPATIBLE,
                    "The schema is incompatible with an earlier schema of subject \"" + subject.name() + "\" under "
                            + levelOf(subject) + ": " + String.join("; ", reasons));
        }
        Stored stored = catalog.schema(guid).orElseGet(() -> catalog.add(guid, content));
        Version version = new Version(subject.nextNumber(), stored.id(), false);
        catalog.save(subject.withVersions(
                Stream.concat(subject.versions().stream(), Stream.of(version)).toList()));
        return entity(subject.name(), version);
    }

    @Override
    public Entity lookUp(String name, Content request, boolean normalize, boolean includeDeleted) {
        Subject subject = catalog.subject(name);
        subject.existing(includeDeleted);
        Content content = pinReferences(name, request);
        return find(subject, content, Catalog.guidOf(checks.canonical(name, content)), includeDeleted)
                .orElseThrow(() -> new Refusal(Refusal.NO_SCHEMA, "Schema not found"));
    }

    /** The text counts as well as the GUID, which is another if the writer had other checkers. The newest wins. */
    private Optional<Entity> find(Subject subject, Content content, UUID guid, boolean includeDeleted) {
        return subject.visible(includeDeleted).stream()
                .map(version -> entity(subject.name(), version))
                .filter(each -> guid.equals(each.registration().guid()) || content.equals(each.content()))
                .reduce((older, newer) -> newer);
    }

    /** Makes each reference mean one thing for good: in whichever context it is read, and whatever is latest then. */
    private Content pinReferences(String subject, Content content) {
        List<Reference> pinned = content.references().stream()
                .map(reference -> {
                    String target = Contexts.beside(subject, reference.subject());
                    List<Version> live = catalog.subject(target).visible(false);
                    boolean latest = reference.version() == LATEST && !live.isEmpty();
                    int version = latest ? live.get(live.size() - 1).number() : reference.version();
                    return new Reference(reference.name(), target, version);
                })
                .toList();
        return new Content(content.type(), content.text(), pinned, content.contract());
    }

    /** Tests content against one version, or with none given against those that the subject's level calls for. */
    List<String> test(String name, Content content, @Nullable Integer version) {
        Subject subject = catalog.subject(name);
        checks.canonical(name, content);
        if (version == null || (version == LATEST && subject.visible(false).isEmpty())) {
            return incompatibilities(subject, content);
        }
        return checks.incompatibilities(content, entity(name, subject.version(version, false)), levelOf(subject));
    }

    private List<String> incompatibilities(Subject subject, Content content) {
        Level level = levelOf(subject);
        List<Version> live = subject.visible(false);
        return live.stream()
                .skip(level.isTransitive() ? 0 : Math.max(0, live.size() - 1))
                .flatMap(version -> checks.incompatibilities(content, entity(subject.name(), version), level).stream())
                .toList();
    }

    private Level levelOf(Subject subject) {
        return subject.level() != null ? subject.level() : level();
    }

    @Override
    public Level level(String subject) {
        return levelOf(catalog.subject(subject));
    }

    @Override
    public Entity latestWith(String subject, Map<String, String> metadata) {
        return catalog.subject(subject).existing(false).stream()
                .map(version -> entity(subject, version))
                .filter(each -> Contract.from(each.content().contract())
                        .properties()
                        .entrySet()
                        .containsAll(metadata.entrySet()))
                .reduce((older, newer) -> newer)
                .orElseThrow(() -> new Refusal(Refusal.NO_SCHEMA, "Schema not found"));
    }

    @Override
    public List<String> associations(String cluster, String topic, boolean isKey) {
        return List.of();
    }

    Level level() {
        return catalog.level().orElse(Level.BACKWARD);
    }

    Optional<Level> ownLevel(String subject) {
        return Optional.ofNullable(catalog.subject(subject).level());
    }

    /** Sets or removes the level of a subject, or with none given that of the registry. */
    void setLevel(@Nullable String subject, @Nullable Level level) {
        catalog.change(() -> {
            if (subject == null) {
                catalog.saveLevel(level);
            } else {
                requireValidName(subject);
                catalog.save(catalog.subject(subject).withLevel(level));
            }
            return true;
        });
    }

    List<Integer> deleteSubject(String name, boolean permanent) {
        return catalog.change(() -> {
            Subject subject = catalog.subject(name);
            List<Version> all = subject.existing(true);
            List<Version> live = subject.visible(false);
            if (permanent && !live.isEmpty()) {
                throw notSoftDeleted(Refusal.SUBJECT_NOT_SOFT_DELETED, "Subject '" + name + "'");
            }
            if (!permanent && live.isEmpty()) {
                throw softDeleted(Refusal.SUBJECT_SOFT_DELETED, "Subject '" + name + "'");
            }
            return delete(subject.withLevel(null), permanent ? all : live, permanent);
        });
    }

    int deleteVersion(String name, int number, boolean permanent) {
        return catalog.change(() -> {
            Subject subject = catalog.subject(name);
            Version version = subject.version(number, permanent || number != LATEST);
            String what = "Version " + version.number() + " of subject '" + name + "'";
            if (permanent && !version.deleted()) {
                throw notSoftDeleted(Refusal.VERSION_NOT_SOFT_DELETED, what);
            }
            if (!permanent && version.deleted()) {
                throw softDeleted(Refusal.VERSION_SOFT_DELETED, what);
            }
            return delete(subject, List.of(version), permanent).get(0);
        });
    }

    private List<Integer> delete(Subject subject, List<Version> doomed, boolean permanent) {
        for (Version version : doomed) {
            // A soft-deleted schema still resolves by id, so what it refers to must not vanish.
            List<Integer> users = referencedBy(new SubjectVersion(subject.name(), version.number()), permanent);
            if (!users.isEmpty()) {
                throw new Refusal(
                        Refusal.STILL_REFERENCED,
                        "Version " + version.number() + " of subject '" + subject.name()
                                + "' is referenced by the schemas with ids " + users);
            }
        }
        catalog.save(subject.withVersions(subject.versions().stream()
                .filter(version -> !(permanent && doomed.contains(version)))
                .map(version -> doomed.contains(version) ? version.softDeleted() : version)
                .toList()));
        return numbers(doomed);
    }

    List<Integer> referencedBy(SubjectVersion target, boolean includeDeleted) {
        return catalog.subjects().stream()
                .flatMap(subject -> subject.visible(includeDeleted).stream())
                .map(Version::id)
                .distinct()
                .filter(id -> catalog.namedSchema(id).content().references().stream()
                        .anyMatch(reference -> reference.target().equals(target)))
                .sorted()
                .toList();
    }

    Entity entity(String subject, Version version) {
        Stored stored = catalog.namedSchema(version.id());
        return new Entity(
                new Registration(subject, version.number(), stored.id(), stored.guid(), version.deleted()),
                stored.content());
    }

    private static List<Integer> numbers(List<Version> versions) {
        return versions.stream().map(Version::number).toList();
    }

    private static void requireValidName(String subject) {
        if (subject.isEmpty()
                || subject.chars().anyMatch(Character::isISOControl)
                || !StandardCharsets.UTF_8.newEncoder().canEncode(subject)) {
            throw new Refusal(Refusal.BAD_SUBJECT, "a subject's name must be text with no control character");
        }
    }

    private static Refusal softDeleted(int code, String what) {
        return new Refusal(code, what + " is soft-deleted already. Set permanent=true to delete it for good");
    }

    private static Refusal notSoftDeleted(int code, String what) {
        return new Refusal(code, what + " must be soft-deleted before it is deleted for good");
    }
}
