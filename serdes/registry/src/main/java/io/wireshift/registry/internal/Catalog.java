package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.RegistryApi.Stored;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stored format of a local registry, which {@code docs/registry.md} describes. A file is written before any that
 * names it, so a reader needs no lock, and a crash leaves at worst a schema that no subject uses.
 */
final class Catalog {
    private static final int FORMAT = 1;
    private static final String MARKER = "registry.json";
    private static final String LEVEL = "compatibility";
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
                saveLevel(null);
            }
            return change.get();
        });
    }

    Optional<Level> level() {
        return read(MARKER, Catalog::levelIn);
    }

    void saveLevel(@Nullable Level level) {
        store.write(MARKER, Json.pretty(withLevel(Json.object().put("format", FORMAT), level)));
    }

    Optional<Stored> schema(int id) {
        return read(metaPath(id), json -> {
            String path = textPath(id, Content.typeOf(json));
            String text = store.read(path).orElseThrow(() -> damaged(path, "it is missing"));
            return new Stored(id, Json.guid(json), Content.from(json, text));
        });
    }

    /** Returns a schema that another file names. */
    Stored namedSchema(int id) {
        return schema(id).orElseThrow(() -> damaged(metaPath(id), "it is missing"));
    }

    Optional<Stored> schema(UUID guid) {
        return read("guids/" + guid, json -> Json.integer(json)).map(this::namedSchema);
    }

    /** Ids are never used again, because records that carry one may outlive its subject. */
    Stored add(UUID guid, Content content) {
        int last = store.list("schemas").stream()
                .filter(name -> name.matches("[0-9]{1,9}\\.meta\\.json"))
                .mapToInt(name -> Integer.parseInt(name.substring(0, name.indexOf('.'))))
                .max()
                .orElse(0);
        int id = last + 1;
        store.write(textPath(id, content.type()), content.text());
        store.write(
                metaPath(id),
                Json.pretty(Json.object().put("guid", guid.toString()).setAll(content.describe())));
        store.write("guids/" + guid, id + "\n");
        return new Stored(id, guid, content);
    }

    /** A mistyped directory must stop the work, and not make every record's id unknown. */
    void requirePresence() {
        if (!store.isBlank() && !exists()) {
            throw new SetupException(store.location() + " is not a registry: it has no " + MARKER + ". Check the path");
        }
    }

    Subject subject(String name) {
        return read(subjectPath(name), Catalog::subjectIn).orElse(new Subject(name, null, List.of()));
    }

    List<Subject> subjects() {
        return store.list("subjects").stream()
                .filter(name -> name.endsWith(".json"))
                .flatMap(name -> read("subjects/" + name, Catalog::subjectIn).stream())
                .sorted(Comparator.comparing(Subject::name))
                .toList();
    }

    void save(Subject subject) {
        if (subject.versions().isEmpty() && subject.level() == null) {
            store.delete(subjectPath(subject.name()));
            return;
        }
        ObjectNode json = withLevel(Json.object().put("subject", subject.name()), subject.level());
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

    /** A name that every file system takes as it is stays so; any other becomes such a name and a hash. */
    private static String subjectPath(String name) {
        String stem = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9._-]", "_");
        stem = stem.substring(0, Math.min(stem.length(), LONGEST_STEM));
        if (stem.matches("([.-].*)|(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\..*)?")) {
            stem = "_" + stem;
        }
        String hash = stem.equals(name) ? "" : "+" + HexFormat.of().formatHex(sha256(name), 0, 10);
        return "subjects/" + stem + hash + ".json";
    }

    private static String metaPath(int id) {
        return "schemas/" + id + ".meta.json";
    }

    private static String textPath(int id, SchemaType type) {
        String extension = switch (type) {
            case AVRO -> ".avsc";
            case PROTOBUF -> ".proto";
            case JSON -> ".schema.json";
        };
        return "schemas/" + id + extension;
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
        return new Subject(Json.text(json, "subject"), levelIn(json), versions);
    }

    private static @Nullable Level levelIn(JsonNode json) {
        return json.has(LEVEL) ? Level.parse(Json.text(json, LEVEL)) : null;
    }

    private static ObjectNode withLevel(ObjectNode json, @Nullable Level level) {
        return level == null ? json : json.put(LEVEL, level.name());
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
