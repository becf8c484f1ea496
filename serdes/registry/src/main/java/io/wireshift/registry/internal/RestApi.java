package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The routes of a Confluent-compatible server, and the shapes of their answers. */
final class RestApi implements RegistryApi {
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
        return transport.get(
                path(subject) + "/versions" + query(null, includeDeleted), json -> Json.list(json, Json::integer));
    }

    @Override
    public Entity version(String subject, int version, boolean includeDeleted) {
        return transport.get(
                path(subject) + "/versions/" + version + query(null, includeDeleted), json -> entity(subject, json));
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        return transport.get(
                "/schemas/ids/" + id + "/versions" + query(subject, includeDeleted),
                json -> Json.list(
                        json, use -> new SubjectVersion(Json.text(use, "subject"), Json.integer(use, "version"))));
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
        try {
            return transport.get(path, json -> Json.list(json, each -> Json.text(each, "subject")));
        } catch (Refusal e) {
            if (e.status() != 404) {
                throw e;
            }
            return List.of();
        }
    }

    @Override
    public Level level(String subject) {
        try {
            return transport.get("/config/" + Urls.segment(subject) + "?defaultToGlobal=true", RestApi::level);
        } catch (Refusal e) {
            // Some registries ignore defaultToGlobal.
            if (e.status() != 404) {
                throw e;
            }
            return transport.get("/config", RestApi::level);
        }
    }

    private static Level level(JsonNode json) {
        return Level.parse(Json.text(json, "compatibilityLevel"));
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
