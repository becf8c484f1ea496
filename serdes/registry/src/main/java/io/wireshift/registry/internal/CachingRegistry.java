package io.wireshift.registry.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.registry.internal.RegistryApi.Stored;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is the same over every kind of registry: references, caching, and the kind that each failure has. */
final class CachingRegistry implements Registry {
    private final RegistryApi api;
    private final SchemaCache cache;
    private final DenialPause pause = new DenialPause();
    private volatile boolean closed;

    CachingRegistry(RegistryApi api, Settings settings) {
        this.api = api;
        this.cache = new SchemaCache(settings);
    }

    RegistryApi api() {
        return api;
    }

    @Override
    public RegisteredSchema schema(int id, @Nullable String subject) {
        if (id < 0) {
            throw new BadRecordException(
                    BadRecordException.Kind.UNKNOWN_SCHEMA, "unknown schema ID " + id + ": no id is negative");
        }
        return schema("schema ID " + id, subject, () -> api.schema(id, subject));
    }

    @Override
    public RegisteredSchema schema(UUID guid) {
        return schema("schema GUID " + guid, null, () -> api.schema(guid));
    }

    private RegisteredSchema schema(String name, @Nullable String subject, Supplier<Stored> request) {
        Supplier<Optional<RegisteredSchema>> ask = () -> find("fetch " + name, () -> {
            Stored stored = request.get();
            Content content = stored.content();
            SchemaText text = References.resolve(api, name, content, subject);
            return new RegisteredSchema(stored.id(), stored.guid(), content.type(), text, content.hasEnabledRules());
        });
        Supplier<Optional<RegisteredSchema>> askAgain = () -> {
            Waiting.sleep(pause.nextMillis());
            return ask.get();
        };
        return cache.get(new SchemaCache.Key(name, subject), () -> ask.get().or(askAgain))
                .orElseThrow(() -> new BadRecordException(
                        BadRecordException.Kind.UNKNOWN_SCHEMA,
                        "unknown " + name + ": the registry denied it twice. Was the record written with another"
                                + " registry?"));
    }

    @Override
    public List<Registration> versions(String subject, boolean includeDeleted) {
        String action = "list the versions of " + subject;
        List<Integer> listed =
                find(action, () -> api.versions(subject, includeDeleted)).orElse(List.of());
        // Older registries do not mark a deleted version, so only its absence from the live list tells.
        Set<Integer> live = Set.copyOf(
                includeDeleted
                        ? find(action, () -> api.versions(subject, false)).orElse(List.of())
                        : listed);
        return listed.stream()
                .sorted()
                .flatMap(number -> find(action, () -> api.version(subject, number, true)).stream())
                .map(RegistryApi.Entity::registration)
                .map(each -> new Registration(
                        subject, each.version(), each.id(), each.guid(), !live.contains(each.version())))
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
        BiFunction<String, Content, Optional<Registration>> step = (place, content) -> {
            String action = "register a schema under " + place;
            try {
                requireOpen();
                return Optional.of(api.register(place, content));
            } catch (Refusal e) {
                throw refused(action, e);
            }
        };
        return new LeavesFirst(type, step).visit(subject, schema).orElseThrow();
    }

    @Override
    public Optional<Registration> lookUp(String subject, SchemaType type, SchemaText schema) {
        BiFunction<String, Content, Optional<Registration>> step = (place, content) -> find(
                "look up a schema under " + place,
                () -> api.lookUp(place, content, false).registration());
        return new LeavesFirst(type, step).visit(subject, schema);
    }

    @Override
    public void close() {
        closed = true;
    }

    private <T> Optional<T> find(String action, Supplier<T> request) {
        requireOpen();
        try {
            return Optional.of(request.get());
        } catch (Refusal e) {
            if (e.isNotFound()) {
                return Optional.empty();
            }
            throw refused(action, e);
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new SetupException("the registry client is closed");
        }
    }

    private static SetupException refused(String action, Refusal refusal) {
        return new SetupException(
                "the registry refused to " + action + " (error " + refusal.code() + "): " + refusal.getMessage());
    }

    /** Takes one step for each file of a schema, a file's references before it, and stops at one that finds nothing. */
    private static final class LeavesFirst {
        private final SchemaType type;
        private final BiFunction<String, Content, Optional<Registration>> step;

        // By identity, since hashing a file walks every route to every file below it.
        private final IdentityHashMap<SchemaText, Registration> visited = new IdentityHashMap<>();

        LeavesFirst(SchemaType type, BiFunction<String, Content, Optional<Registration>> step) {
            this.type = type;
            this.step = step;
        }

        Optional<Registration> visit(String subject, SchemaText file) {
            List<Reference> references = new ArrayList<>();
            for (SchemaText leaf : file.references()) {
                Optional<Registration> found = Optional.ofNullable(visited.get(leaf))
                        .or(() -> visit(References.inContextOf(subject, leaf.name()), leaf));
                if (found.isEmpty()) {
                    return found;
                }
                visited.put(leaf, found.get());
                references.add(new Reference(
                        leaf.name(), found.get().subject(), found.get().version()));
            }
            return step.apply(subject, new Content(type, file.text(), references, Json.object()));
        }
    }
}
