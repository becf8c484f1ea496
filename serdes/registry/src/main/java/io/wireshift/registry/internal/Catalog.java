package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.registry.internal.RegistryApi.Stored;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored format of a local registry, which {@code docs/registry.md} describes. A file is written before any that
 * names it, so a reader needs no lock, and a crash leaves at worst a schema that no subject uses.
 */
final class Catalog {
    private static final int FORMAT = 1;
    private static final String MARKER = "registry.json";
    private static final String CONTEXTS = "contexts";
    private static final int LONGEST_STEM = 100;

    private final Store store;

    Catalog(Store store) {
        this.store = store;
        // This refuses a format of the future at once.
        exists();
    }

    <T> T change(Supplier<T> change) {
        return store.change(() -> {
            if (!exists()) {
                savePolicy(Policy.UNSET);
            }
            return change.get();
        });
    }

    Policy policy() {
        return read(MARKER, Policy::from).orElse(Policy.UNSET);
    }

    void savePolicy(Policy policy) {
        store.write(MARKER, Json.pretty(policy.addTo(Json.object().put("format", FORMAT))));
    }

    Optional<Stored> schema(String context, int id) {
        return read(metaPath(context, id), json -> {
            String path = textPath(context, id, Content.typeOf(json));
            String text = store.read(path).orElseThrow(() -> damaged(path, "it is missing"));
            return new Stored(id, Json.guid(json), Content.from(json, text));
        });
    }

    /** Returns a schema that another file names. */
    Stored namedSchema(String context, int id) {
        return schema(context, id).orElseThrow(() -> damaged(metaPath(context, id), "it is missing"));
    }

    Optional<Stored> schema(String context, UUID guid) {
        return read(folder(context) + "guids/" + guid, json -> Json.integer(json))
                .map(id -> namedSchema(context, id));
    }

    Entity entity(String subject, Subject.Version version) {
        Stored stored = namedSchema(Contexts.of(subject), version.id());
        return new Entity(
                new Registration(subject, version.number(), stored.id(), stored.guid(), version.deleted()),
                stored.content());
    }

    /** Ids are never used again, because records that carry one may outlive its subject. */
    int nextId(String context) {
        long last = store.list(folder(context) + "schemas").stream()
                .filter(name -> name.matches("[0-9]{1,10}\\.meta\\.json"))
                .mapToLong(name -> Long.parseLong(name.substring(0, name.indexOf('.'))))
                .max()
                .orElse(0);
        if (last >= Integer.MAX_VALUE) {
            throw new Refusal(Refusal.NOT_ALLOWED, "the registry has used its highest id");
        }
        return (int) last + 1;
    }

    /** The identity is the GUID that this registry would give, by which a look-up finds an imported schema. */
    Stored add(String context, Stored stored, UUID identity) {
        Content content = stored.content();
        UUID guid = Objects.requireNonNull(stored.guid());
        if (!context.equals(Contexts.DEFAULT) && !contexts().contains(context)) {
            store.write(
                    CONTEXTS + "/" + safe(context) + ".json",
                    Json.pretty(Json.object().put("context", context)));
        }
        store.write(textPath(context, stored.id(), content.type()), content.text());
        store.write(
                metaPath(context, stored.id()),
                Json.pretty(Json.object().put("guid", guid.toString()).setAll(content.describe())));
        for (UUID each : List.of(guid, identity)) {
            String path = folder(context) + "guids/" + each;
            if (store.read(path).isEmpty()) {
                store.write(path, stored.id() + "\n");
            }
        }
        return stored;
    }

    /** Returns the default context, and then each that has had a schema. */
    List<String> contexts() {
        Stream<String> named = store.list(CONTEXTS).stream()
                .filter(name -> name.endsWith(".json"))
                .flatMap(name -> read(CONTEXTS + "/" + name, json -> Json.text(json, "context")).stream());
        return Stream.concat(Stream.of(Contexts.DEFAULT), named.sorted()).toList();
    }

    /** A mistyped directory must stop the work, and not make every record's id unknown. */
    void requirePresence() {
        if (!store.isBlank() && !exists()) {
            throw new SetupException(store.location() + " is not a registry: it has no " + MARKER + ". Check the path");
        }
    }

    Subject subject(String name) {
        String plain = Contexts.plain(name);
        return read(subjectPath(plain), Catalog::subjectIn).orElse(new Subject(plain, Policy.UNSET, List.of()));
    }

    List<Subject> subjects() {
        return store.list("subjects").stream()
                .filter(name -> name.endsWith(".json"))
                .flatMap(name -> read("subjects/" + name, Catalog::subjectIn).stream())
                .sorted(Comparator.comparing(Subject::name))
                .toList();
    }

    void save(Subject subject) {
        if (subject.versions().isEmpty() && subject.policy().equals(Policy.UNSET)) {
            store.delete(subjectPath(subject.name()));
            return;
        }
        ObjectNode json = subject.policy().addTo(Json.object().put("subject", subject.name()));
        ArrayNode versions = json.putArray("versions");
        for (Subject.Version version : subject.versions()) {
            ObjectNode entry =
                    versions.addObject().put("version", version.number()).put("id", version.id());
            if (version.deleted()) {
                entry.put("deleted", true);
            }
        }
        store.write(subjectPath(subject.name()), Json.pretty(json));
    }

    static UUID guidOf(Content canonical) {
        ByteBuffer hash = ByteBuffer.wrap(sha256(canonical.toJson().toString()));
        return new UUID(hash.getLong(), hash.getLong());
    }

    private static String subjectPath(String name) {
        return "subjects/" + safe(name) + ".json";
    }

    /** Each context counts its ids apart. Its name starts with a dot, so its folder's name always ends in a hash. */
    private static String folder(String context) {
        return context.equals(Contexts.DEFAULT) ? "" : CONTEXTS + "/" + safe(context) + "/";
    }

    /** A name that every file system takes as it is stays so; any other becomes such a name and a hash. */
    private static String safe(String name) {
        String stem = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9._-]", "_");
        stem = stem.substring(0, Math.min(stem.length(), LONGEST_STEM));
        if (stem.matches("([.-].*)|(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\..*)?")) {
            stem = "_" + stem;
        }
        String hash = stem.equals(name) ? "" : "+" + HexFormat.of().formatHex(sha256(name), 0, 10);
        return stem + hash;
    }

    private static String metaPath(String context, int id) {
        return folder(context) + "schemas/" + id + ".meta.json";
    }

    private static String textPath(String context, int id, SchemaType type) {
        String extension = switch (type) {
            case AVRO -> ".avsc";
            case PROTOBUF -> ".proto";
            case JSON -> ".schema.json";
        };
        return folder(context) + "schemas/" + id + extension;
    }

    boolean exists() {
        Optional<Integer> format = read(MARKER, json -> Json.integer(json, "format"));
        if (format.isPresent() && format.get() != FORMAT) {
            throw new SetupException("the registry " + store.location() + " has format " + format.get()
                    + ", and this release reads format " + FORMAT + ". Use a newer Wireshift");
        }
        return format.isPresent();
    }

    private static Subject subjectIn(JsonNode json) {
        List<Subject.Version> versions = Json.list(
                json.path("versions"),
                each -> new Subject.Version(
                        Json.integer(each, "version"),
                        Json.integer(each, "id"),
                        each.path("deleted").asBoolean()));
        return new Subject(Json.text(json, "subject"), Policy.from(json), versions);
    }

    private <T> Optional<T> read(String path, Function<JsonNode, @Nullable T> reader) {
        try {
            return store.read(path).map(Json::parse).map(reader);
        } catch (Json.Malformed | Refusal e) {
            throw damaged(path, String.valueOf(e.getMessage()));
        }
    }

    private SetupException damaged(String path, String reason) {
        return new SetupException(
                "the registry file " + store.location() + "/" + path + " is damaged: " + reason + ". Restore it");
    }

    private static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
