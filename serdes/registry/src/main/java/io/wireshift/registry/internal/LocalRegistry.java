package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Subject.Version;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A registry's rules over files that this process can reach. It keeps nothing in memory, as others may write too. */
final class LocalRegistry implements AdminApi {
    final Catalog catalog;
    final Policies policies;
    final Deletions deletions;
    final Checks checks;
    private final Additions additions;

    LocalRegistry(Store store) {
        this.catalog = new Catalog(store);
        this.policies = new Policies(catalog);
        this.deletions = new Deletions(catalog, policies);
        this.checks = new Checks(this);
        this.additions = new Additions(catalog, policies, checks);
    }

    /** Makes the registry's files if there are none. */
    void create() {
        if (!catalog.exists()) {
            catalog.change(() -> true);
        }
    }

    @Override
    public Stored schema(int id, @Nullable String subject) {
        return catalog.schema(contextOf(id, subject), id).orElseThrow(() -> noSchema(id));
    }

    /** A subject that names no context may mean its namesake in any, if that has the id and it has not. */
    private String contextOf(int id, @Nullable String subject) {
        if (subject == null
                || subject.isEmpty()
                || Contexts.isQualified(subject)
                || catalog.subject(subject).has(id)) {
            return Contexts.of(subject);
        }
        return catalog.contexts().stream()
                .filter(context ->
                        catalog.subject(Contexts.qualify(context, subject)).has(id))
                .findFirst()
                .orElse(Contexts.DEFAULT);
    }

    @Override
    public Stored schema(UUID guid) {
        return catalog.schema(Contexts.DEFAULT, guid)
                .or(() -> catalog.contexts().stream()
                        .flatMap(context -> catalog.schema(context, guid).stream())
                        .findFirst())
                .orElseThrow(() -> noSchema(guid));
    }

    private Refusal noSchema(Object idOrGuid) {
        catalog.requirePresence();
        return new Refusal(Refusal.NO_SCHEMA, "Schema " + idOrGuid + " not found");
    }

    @Override
    public List<Integer> versions(String subject, boolean includeDeleted) {
        return Subject.numbers(catalog.subject(subject).existing(includeDeleted));
    }

    @Override
    public Entity version(String subject, int version, boolean includeDeleted) {
        return catalog.entity(subject, catalog.subject(subject).version(version, includeDeleted));
    }

    @Override
    public Entity latestWith(String subject, Map<String, String> metadata) {
        return catalog.subject(subject).existing(false).stream()
                .map(version -> catalog.entity(subject, version))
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

    @Override
    public Level level(String subject) {
        return policies.level(subject);
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        schema(id, subject);
        String context = contextOf(id, subject);
        return catalog.subjects().stream()
                .filter(each -> Contexts.of(each.name()).equals(context))
                .flatMap(each -> each.visible(includeDeleted).stream()
                        .filter(version -> version.id() == id)
                        .map(version -> new SubjectVersion(each.name(), version.number())))
                .toList();
    }

    @Override
    public Registration register(String subject, Content content, boolean normalize) {
        return additions.register(subject, content, normalize);
    }

    @Override
    public Entity lookUp(String subject, Content content, boolean normalize, boolean includeDeleted) {
        return additions.lookUp(subject, content, normalize, includeDeleted);
    }

    /** Tests content against one version, or with none given against those that the subject's level calls for. */
    List<String> test(String name, Content content, @Nullable Integer version) {
        Subject subject = catalog.subject(name);
        checks.identity(name, content);
        if (version == null || (version == LATEST && subject.visible(false).isEmpty())) {
            return additions.incompatibilities(subject, content);
        }
        Version earlier = subject.version(version, false);
        return checks.incompatibilities(content, catalog.entity(name, earlier), level(name));
    }

    @Override
    public List<String> subjects() {
        catalog.requirePresence();
        return catalog.subjects().stream().map(Subject::name).toList();
    }

    @Override
    public Config config(@Nullable String subject) {
        return new Config((subject == null ? policies.effective(null) : policies.own(subject)).config(), List.of());
    }

    @Override
    public void configure(@Nullable String subject, Policy config) {
        policies.configure(subject, config);
    }

    @Override
    public Registration importVersion(Entity entity) {
        return additions.importVersion(entity);
    }

    @Override
    public void softDelete(String subject, int version) {
        deletions.deleteVersion(subject, version, false);
    }
}
