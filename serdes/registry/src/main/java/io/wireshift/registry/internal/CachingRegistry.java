package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import io.wireshift.UnknownSchemaException;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.registry.internal.RegistryApi.Stored;
import io.wireshift.spi.SchemaText;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is the same over every kind of registry: references, caching, and the kind that each failure has. */
final class CachingRegistry implements RegistryClient {
    private final AdminApi api;
    private final @Nullable ApicurioApi apicurio;
    private final Caches caches;
    private final boolean normalize;
    private final boolean looksUpReferences;
    private final UnaryOperator<String> subjectOfImport;
    private final String cluster;
    private final DenialPause pause = new DenialPause();
    private volatile boolean closed;

    CachingRegistry(AdminApi api, @Nullable ApicurioApi apicurio, Settings settings) {
        this.api = api;
        this.apicurio = apicurio;
        this.caches = new Caches(settings);
        this.normalize = settings.flag("normalize.schemas");
        this.looksUpReferences = settings.flag("reference.lookup.only");
        this.subjectOfImport = LeavesFirst.strategy(settings);
        this.cluster = settings.text("subject.name.strategy.kafka.cluster.id").orElse("-");
    }

    AdminApi api() {
        return api;
    }

    @Override
    public RegisteredSchema schema(int id, @Nullable String subject) {
        if (id < 0) {
            throw new UnknownSchemaException("unknown schema ID " + id + ": no id is negative");
        }
        String name = "schema ID " + id;
        String scope = Contexts.isQualified(subject) ? ":" + Contexts.of(subject) + ":" : subject;
        return cached(name, scope, () -> resolve(name, api.schema(id, subject), subject));
    }

    @Override
    public RegisteredSchema schema(UUID guid) {
        String name = "schema GUID " + guid;
        return cached(name, null, () -> resolve(name, api.schema(guid), null));
    }

    @Override
    public RegisteredSchema schema(ApicurioId id) {
        ApicurioApi own = apicurio;
        if (own != null) {
            return cached(id.toString(), null, () -> own.schema(id));
        }
        if (id.global()) {
            throw new SetupException("a record has the " + id + ", which only Apicurio's own API can resolve. Set"
                    + " apicurio.registry.url, as in https://HOST/apis/registry/v3");
        }
        if (id.value() != (int) id.value()) {
            throw new UnknownSchemaException("unknown " + id + ": this registry's ids have 32 bits");
        }
        return schema((int) id.value(), null);
    }

    @Override
    public boolean isApicurio() {
        return apicurio != null;
    }

    private RegisteredSchema resolve(String name, Stored stored, @Nullable String subject) {
        Content content = stored.content();
        SchemaText text = References.resolve(api, name, content, subject);
        return new RegisteredSchema(
                stored.id(), stored.guid(), content.type(), text, Contract.from(content.contract()));
    }

    private RegisteredSchema cached(String name, @Nullable String scope, Supplier<RegisteredSchema> request) {
        Supplier<Optional<RegisteredSchema>> ask = () -> find("fetch " + name, request);
        Supplier<Optional<RegisteredSchema>> askAgain = () -> {
            Waiting.sleep(pause.nextMillis());
            return ask.get();
        };
        return caches.schemas
                .get(new Caches.Id(name, scope), () -> ask.get().or(askAgain))
                .orElseThrow(() -> new UnknownSchemaException("unknown " + name
                        + ": the registry denied it twice. Was the record written with another" + " registry?"));
    }

    @Override
    public Optional<Registration> latest(String subject) {
        return latest(subject, Map.of());
    }

    @Override
    public Optional<Registration> latest(String subject, Map<String, String> metadata) {
        Caches.Latest key = new Caches.Latest(subject, Map.copyOf(metadata));
        Supplier<Entity> request = () -> key.metadata().isEmpty()
                ? api.version(subject, RegistryApi.LATEST, false)
                : api.latestWith(subject, key.metadata());
        return caches.latest.get(
                key,
                () -> find("fetch the latest version of " + subject, request).map(Entity::registration));
    }

    @Override
    public long latestTtlNanos() {
        return caches.latestNanos;
    }

    @Override
    public Optional<Registration> version(String subject, int version) {
        if (version == RegistryApi.LATEST) {
            return latest(subject);
        }
        return caches.versions.get(
                new SubjectVersion(subject, version),
                () -> find(
                        "fetch version " + version + " of " + subject,
                        () -> api.version(subject, version, true).registration()));
    }

    @Override
    public Optional<String> associatedSubject(String topic, boolean isKey) {
        Supplier<Optional<String>> request = () -> {
            List<String> subjects =
                    demand("list the subjects of topic " + topic, () -> api.associations(cluster, topic, isKey));
            if (subjects.size() > 1) {
                throw new SetupException("the registry associates several subjects with the "
                        + (isKey ? "keys" : "values") + " of topic " + topic + ": " + subjects
                        + ". Set subject.name.strategy.kafka.cluster.id, or keep one");
            }
            return subjects.stream().findFirst();
        };
        // That there is none is an answer to keep, like any other.
        return caches.associations
                .get(new Caches.Side(topic, isKey), () -> Optional.of(request.get()))
                .orElseThrow();
    }

    @Override
    public Level level(String subject) {
        return demand("tell the compatibility level of " + subject, () -> api.level(subject));
    }

    @Override
    public List<Registration> versions(String subject, boolean includeDeleted) {
        return demand("list the versions of " + subject, () -> api.history(subject, includeDeleted)).stream()
                .map(Entity::registration)
                .toList();
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        return find("list the uses of schema ID " + id, () -> api.usesOf(id, subject, includeDeleted)).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(SubjectVersion::subject).thenComparingInt(SubjectVersion::version))
                .toList();
    }

    @Override
    public Registration register(String subject, SchemaType type, SchemaText schema) {
        LeavesFirst.Step leafStep = looksUpReferences ? this::requireFile : this::registerFile;
        return new LeavesFirst(type, subjectOfImport, leafStep)
                .visit(subject, schema, this::registerFile)
                .orElseThrow();
    }

    @Override
    public Optional<Registration> lookUp(String subject, SchemaType type, SchemaText schema) {
        return new LeavesFirst(type, subjectOfImport, this::lookUpFile).visit(subject, schema, this::lookUpFile);
    }

    private Optional<Registration> registerFile(String subject, Content content) {
        return caches.registrations.get(new Caches.Placed(subject, content), () -> {
            Registration made =
                    demand("register a schema under " + subject, () -> api.register(subject, content, normalize));
            caches.registered(subject);
            return Optional.of(made);
        });
    }

    private Optional<Registration> lookUpFile(String subject, Content content) {
        return caches.lookUps.get(
                new Caches.Placed(subject, content),
                () -> find(
                        "look up a schema under " + subject,
                        () -> api.lookUp(subject, content, normalize, false).registration()));
    }

    private Optional<Registration> requireFile(String subject, Content content) {
        return Optional.of(lookUpFile(subject, content)
                .orElseThrow(() -> new SetupException("a referenced schema is not registered under " + subject
                        + ", and reference.lookup.only is true. Register it first")));
    }

    @Override
    public void close() {
        closed = true;
    }

    private <T> Optional<T> find(String action, Supplier<T> request) {
        return demand(action, () -> Refusal.unlessNotFound(request));
    }

    private void requireOpen() {
        if (closed) {
            throw new SetupException("the registry client is closed");
        }
    }

    private <T> T demand(String action, Supplier<T> request) {
        requireOpen();
        try {
            return request.get();
        } catch (Refusal e) {
            throw e.asSetupFault(action);
        }
    }
}
