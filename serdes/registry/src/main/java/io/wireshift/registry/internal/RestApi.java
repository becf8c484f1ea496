package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.UnavailableException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The routes of a Confluent-compatible server, and the shapes of their answers. */
final class RestApi implements RegistryApi {
    private final Transport transport;

    RestApi(Transport transport) {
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
    public Registration register(String subject, Content content) {
        Registration answer = transport.post(
                path(subject) + "/versions",
                content.toJson(),
                json -> registration(subject, json.path("version").asInt(), json));
        return answer.version() > 0 ? answer : withVersion(answer, content);
    }

    /** Servers before 8.0 answer a registration with the id alone. */
    private Registration withVersion(Registration answer, Content content) {
        try {
            return lookUp(answer.subject(), content, false).registration();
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
    public Entity lookUp(String subject, Content content, boolean includeDeleted) {
        return transport.post(
                path(subject) + query(null, includeDeleted), content.toJson(), json -> entity(subject, json));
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
        // A segment of dots alone would name another route.
        return "/subjects/" + (subject.matches("\\.+") ? subject.replace(".", "%2E") : encode(subject));
    }

    private static String query(@Nullable String subject, boolean includeDeleted) {
        if (subject == null) {
            return includeDeleted ? "?deleted=true" : "";
        }
        return "?subject=" + encode(subject) + (includeDeleted ? "&deleted=true" : "");
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
