package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.UnavailableException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of a Confluent-compatible server, and the shapes of their answers. */
final class RestApi implements AdminApi {
    private static final String LEVEL = "compatibilityLevel";
    private static final int LONGEST_LIST = 1_000_000;

    private final Transport transport;
    private final @Nullable String format;
    private final boolean propagatesTags;

    RestApi(Transport transport, Settings settings) {
        this.format = settings.text("schema.format").orElse(null);
        this.propagatesTags = settings.flag("propagate.schema.tags");
        this.transport = transport;
    }

    @Override
    public Stored schema(int id, @Nullable String subject) {
        return transport.get(
                "/schemas/ids/" + id + query(subject, false),
                json -> new Stored(id, Json.guid(json), Content.from(json)));
    }

    @Override
    public Stored schema(UUID guid) {
        return transport.get(
                "/schemas/guids/" + guid,
                json -> new Stored(json.path("id").asInt(RegisteredSchema.NO_ID), guid, Content.from(json)));
    }

    @Override
    public List<Integer> versions(String subject, boolean includeDeleted) {
        return list(path(subject) + "/versions" + query(null, includeDeleted), Json::integer);
    }

    @Override
    public Entity version(String subject, int version, boolean includeDeleted) {
        return transport.get(
                path(subject) + "/versions/" + version + query(null, includeDeleted), json -> entity(subject, json));
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        return list(
                "/schemas/ids/" + id + "/versions" + query(subject, includeDeleted),
                use -> new SubjectVersion(Json.text(use, "subject"), Json.integer(use, "version")));
    }

    @Override
    public Registration register(String subject, Content content, boolean normalize) {
        Registration answer = transport.post(
                withOptions(path(subject) + "/versions", normalize),
                propagatesTags ? content.toJson().put("propagateSchemaTags", true) : content.toJson(),
                json -> registration(subject, json.path("version").asInt(), json));
        return answer.version() > 0 ? answer : withVersion(answer, content, normalize);
    }

    /** Servers before 8.0 answer a registration with the id alone. */
    private Registration withVersion(Registration answer, Content content, boolean normalize) {
        try {
            return lookUp(answer.subject(), content, normalize, false).registration();
        } catch (Refusal e) {
            if (!e.isNotFound()) {
                throw e;
            }
            throw new UnavailableException(
                    "the registry gave out ID " + answer.id() + " but does not list it under " + answer.subject()
                            + " yet",
                    null);
        }
    }

    @Override
    public Entity lookUp(String subject, Content content, boolean normalize, boolean includeDeleted) {
        return transport.post(
                withOptions(path(subject) + query(null, includeDeleted), normalize),
                content.toJson(),
                json -> entity(subject, json));
    }

    @Override
    public Entity latestWith(String subject, Map<String, String> metadata) {
        String path = path(subject) + "/metadata";
        for (Map.Entry<String, String> property : new TreeMap<>(metadata).entrySet()) {
            path = Urls.with(Urls.with(path, "key", property.getKey()), "value", property.getValue());
        }
        return transport.get(path, json -> entity(subject, json));
    }

    @Override
    public List<String> associations(String cluster, String topic, boolean isKey) {
        String path = "/associations/resources/" + Urls.segment(cluster) + "/" + Urls.segment(topic)
                + "?resourceType=topic&associationType=" + (isKey ? "key" : "value");
        return unless404(() -> list(path, each -> Json.text(each, "subject"))).orElse(List.of());
    }

    @Override
    public Level level(String subject) {
        // Some registries ignore defaultToGlobal, and a subject's own settings need not include a level.
        return unless404(() -> transport.get(scoped("/config", subject) + "?defaultToGlobal=true", RestApi::config))
                .map(config -> config.policy().level())
                .orElseGet(() -> transport.get("/config", json -> Level.parse(Json.text(json, LEVEL))));
    }

    @Override
    public List<String> subjects() {
        // A registry that has no contexts takes the wildcard for a prefix, which nothing has.
        return Stream.of("/subjects?deleted=true", "/subjects?deleted=true&subjectPrefix=%3A*%3A")
                .flatMap(path -> list(path, Json::text).stream())
                .distinct()
                .toList();
    }

    @Override
    public Config config(@Nullable String subject) {
        return unless404(() -> transport.get(scoped("/config", subject), RestApi::config))
                .orElse(new Config(Policy.UNSET, List.of()));
    }

    @Override
    public void configure(@Nullable String subject, Policy config) {
        transport.change("PUT", scoped("/config", subject), config.addTo(Json.object()));
    }

    /** The subject is in IMPORT mode for this one request, since its producers cannot register meanwhile. */
    @Override
    public Registration importVersion(Entity entity) {
        Registration place = entity.registration();
        String route = scoped("/mode", place.subject());
        Optional<Mode> own = unless404(() -> transport.get(route, RestApi::mode));
        Mode mode = own.orElseGet(() -> transport.get(route + "?defaultToGlobal=true", RestApi::mode));
        mode.requireWritable("the subject");
        ObjectNode body = entity.content().toJson().put("id", place.id()).put("version", place.version());
        if (place.guid() != null) {
            body.put("guid", place.guid().toString());
        }
        Supplier<Registration> request = () -> transport.post(
                path(place.subject()) + "/versions",
                body,
                json -> registration(place.subject(), place.version(), json));
        if (mode == Mode.IMPORT) {
            return request.get();
        }
        setMode(route, Mode.IMPORT);
        try {
            return request.get();
        } finally {
            own.ifPresentOrElse(
                    old -> setMode(route, old), () -> unless404(() -> transport.change("DELETE", route, null)));
        }
    }

    /** Without force, a registry refuses IMPORT for a subject that has versions, and drops its soft-deleted ones. */
    private void setMode(String route, Mode mode) {
        transport.change("PUT", route + "?force=true", Json.object().put("mode", mode.name()));
    }

    @Override
    public void softDelete(String subject, int version) {
        // A request whose answer was lost is sent again, and then finds its work done.
        Refusal.unless(
                refusal -> refusal.code() == Refusal.VERSION_SOFT_DELETED,
                () -> transport.change("DELETE", path(subject) + "/versions/" + version, null));
    }

    /**
     * A server may cut a list short and not say so, or ignore the offset. So this asks for what follows until a page
     * brings nothing new.
     */
    private <T> List<T> list(String path, Function<JsonNode, T> element) {
        Function<JsonNode, List<T>> reader = json -> Json.list(json, element);
        List<T> page = transport.get(path, reader);
        Set<T> all = new LinkedHashSet<>();
        for (int offset = page.size(); all.addAll(page); offset += page.size()) {
            if (offset > LONGEST_LIST) {
                throw new UnavailableException("the registry's list passes " + LONGEST_LIST + " entries", null);
            }
            String next = Urls.with(path, "offset", offset);
            page = Refusal.unlessNotFound(() -> transport.get(next, reader)).orElse(List.of());
        }
        return List.copyOf(all);
    }

    private static <T> Optional<T> unless404(Supplier<T> request) {
        return Refusal.unless(refusal -> refusal.status() == 404, request);
    }

    private static String scoped(String route, @Nullable String subject) {
        return subject == null ? route : route + "/" + Urls.segment(subject);
    }

    private static Mode mode(JsonNode json) {
        return Mode.parse(Json.text(json, "mode"));
    }

    private static Config config(JsonNode json) {
        if (!json.isObject()) {
            throw new Json.Malformed("an object");
        }
        Level level = json.hasNonNull(LEVEL) ? Level.parse(Json.text(json, LEVEL)) : null;
        List<String> others = json.propertyStream()
                .filter(member -> !member.getValue().isNull())
                .map(Map.Entry::getKey)
                .filter(name -> !Set.of(LEVEL, "normalize").contains(name))
                .toList();
        return new Config(new Policy(level, Policy.from(json).normalize(), null), others);
    }

    private static Entity entity(String subject, JsonNode json) {
        return new Entity(registration(subject, Json.integer(json, "version"), json), Content.from(json));
    }

    private static Registration registration(String subject, int version, JsonNode json) {
        boolean deleted = json.path("deleted").asBoolean();
        return new Registration(subject, version, Json.integer(json, "id"), Json.guid(json), deleted);
    }

    private static String path(String subject) {
        if (subject.isEmpty()) {
            throw new Refusal(Refusal.BAD_SUBJECT, "a subject's name must not be empty");
        }
        return "/subjects/" + Urls.segment(subject);
    }

    private static String query(@Nullable String subject, boolean includeDeleted) {
        return Urls.with(Urls.with("", "subject", subject), "deleted", includeDeleted);
    }

    private String withOptions(String path, boolean normalize) {
        return Urls.with(Urls.with(path, "normalize", normalize), "format", format);
    }
}
