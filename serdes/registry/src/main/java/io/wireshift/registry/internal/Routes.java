package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.registry.internal.RegistryApi.Stored;
import io.wireshift.registry.internal.Subject.Version;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers Confluent's REST routes from a local registry. */
final class Routes {
    private final LocalRegistry registry;

    Routes(LocalRegistry registry) {
        this.registry = registry;
    }

    /** Returns the body of a successful answer. */
    String answer(Request request) {
        return switch (request.route()) {
            case "GET /schemas/ids/*/schema" ->
                formatted(request, byId(request).content()).text();
            case "GET /subjects/*/versions/*/schema" ->
                formatted(request, version(request).content()).text();
            default -> Json.tree(value(request)).toString();
        };
    }

    private Object value(Request request) {
        boolean deleted = request.flag("deleted");
        return switch (request.route()) {
            case "GET " -> Map.of();
            case "GET /schemas" -> request.page(schemas(request).map(each -> json(request, each)));
            case "GET /schemas/types" -> SchemaType.values();
            case "GET /schemas/ids/*" -> json(request, byId(request));
            case "GET /schemas/ids/*/versions" -> request.page(uses(request).map(Routes::json));
            case "GET /schemas/ids/*/subjects" ->
                request.page(uses(request).map(SubjectVersion::subject).distinct());
            case "GET /schemas/guids/*" -> json(request, byGuid(request));
            case "GET /schemas/guids/*/ids" -> idsOf(request);
            case "GET /contexts" -> request.page(registry.catalog.contexts().stream());
            case "GET /subjects/*/metadata" ->
                json(request, registry.latestWith(request.subject(), request.properties()));
            case "GET /subjects" -> request.page(subjects(request).map(Subject::name));
            case "POST /subjects/*" ->
                json(request, registry.lookUp(request.subject(), content(request), request.flag("normalize"), deleted));
            case "DELETE /subjects/*" -> registry.deletions.deleteSubject(request.subject(), request.flag("permanent"));
            case "GET /subjects/*/versions" -> request.page(versions(request));
            case "POST /subjects/*/versions" -> register(request);
            case "GET /subjects/*/versions/*" -> json(request, version(request));
            case "GET /subjects/*/versions/*/referencedby" -> request.page(referencedBy(request).stream());
            case "DELETE /subjects/*/versions/*" ->
                registry.deletions.deleteVersion(request.subject(), request.version(), request.flag("permanent"));
            case "POST /compatibility/subjects/*/versions" -> test(request, null);
            case "POST /compatibility/subjects/*/versions/*" -> test(request, request.version());
            default -> new PolicyRoutes(registry.policies).answer(request);
        };
    }

    private Stored byId(Request request) {
        return registry.schema(request.id(), request.text("subject", ""));
    }

    private Stored byGuid(Request request) {
        String guid = request.variables().get(0);
        if (!guid.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw new Refusal(Refusal.NO_SCHEMA, "Schema " + guid + " not found");
        }
        return registry.schema(UUID.fromString(guid));
    }

    private Stream<SubjectVersion> uses(Request request) {
        return registry.usesOf(request.id(), request.text("subject", ""), request.flag("deleted")).stream();
    }

    private Stream<Subject> subjects(Request request) {
        // ":*:" is the wildcard for every context, which Confluent's clients send by default.
        String prefix = request.text("subjectPrefix", ":*:");
        boolean anyContext = prefix.startsWith(":*:");
        String start = anyContext ? prefix.substring(":*:".length()) : Contexts.nameOf(prefix);
        boolean deletedOnly = request.flag("deletedOnly");
        return registry.catalog.subjects().stream()
                .filter(subject -> anyContext || Contexts.of(subject.name()).equals(Contexts.of(prefix)))
                .filter(subject -> Contexts.nameOf(subject.name()).startsWith(start))
                .filter(subject ->
                        !subject.visible(deletedOnly || request.flag("deleted")).isEmpty())
                .filter(subject -> !deletedOnly || subject.visible(false).isEmpty());
    }

    private Stream<Entity> schemas(Request request) {
        return subjects(request).flatMap(subject -> {
            List<Version> versions = subject.visible(request.flag("deleted"));
            return versions.stream()
                    .skip(request.flag("latestOnly") ? Math.max(0, versions.size() - 1) : 0)
                    .map(version -> registry.catalog.entity(subject.name(), version));
        });
    }

    private Stream<Integer> versions(Request request) {
        boolean deletedOnly = request.flag("deletedOnly");
        return registry.versions(request.subject(), deletedOnly || request.flag("deleted")).stream()
                .filter(number -> !deletedOnly
                        || registry.version(request.subject(), number, true)
                                .registration()
                                .deleted());
    }

    private Entity version(Request request) {
        return registry.version(request.subject(), request.version(), request.flag("deleted"));
    }

    private List<Integer> referencedBy(Request request) {
        int version = version(request).registration().version();
        return registry.deletions.referencedBy(new SubjectVersion(request.subject(), version), false);
    }

    private JsonNode register(Request request) {
        JsonNode body = request.json();
        boolean isPlaced = body.path("id").asLong() > 0 || body.path("version").asLong() > 0;
        Registration made = isPlaced
                ? importVersion(request.subject(), body, content(request))
                : registry.register(request.subject(), content(request), request.flag("normalize"));
        return json(request, registry.version(made.subject(), made.version(), true));
    }

    private JsonNode test(Request request, @Nullable Integer version) {
        List<String> reasons = registry.test(request.subject(), content(request), version);
        ObjectNode answer = Json.object().put("is_compatible", reasons.isEmpty());
        return request.flag("verbose") ? answer.set("messages", Json.tree(reasons)) : answer;
    }

    private Registration importVersion(String subject, JsonNode body, Content content) {
        if (registry.policies.mode(subject) != Mode.IMPORT) {
            throw new Refusal(
                    Refusal.NOT_ALLOWED, "subject '" + subject + "' is not in IMPORT mode: leave out id and version");
        }
        int id = Json.integer(body, "id");
        if (id < 1) {
            throw new Refusal(Refusal.ID_MISMATCH, "an imported schema needs an id from 1 up");
        }
        int version = body.hasNonNull("version") ? Math.max(0, Json.integer(body, "version")) : 0;
        Content readable = registry.checks.readable(subject, content);
        registry.checks.identity(subject, readable);
        return registry.importVersion(
                new Entity(new Registration(subject, version, id, Json.guid(body), false), readable));
    }

    private List<ObjectNode> idsOf(Request request) {
        byGuid(request);
        UUID guid = UUID.fromString(request.variables().get(0));
        return registry.catalog.contexts().stream()
                .flatMap(context -> registry.catalog.schema(context, guid).stream()
                        .map(stored -> Json.object().put("context", context).put("id", stored.id())))
                .toList();
    }

    private static Content content(Request request) {
        JsonNode body = request.json();
        try {
            return Content.from(body);
        } catch (Json.Malformed e) {
            throw new Refusal(Refusal.BAD_SCHEMA, "Invalid schema: " + e.getMessage());
        }
    }

    private Content formatted(Request request, Content content) {
        return "serialized".equals(request.text("format", "")) ? registry.checks.serialized(content) : content;
    }

    private ObjectNode json(Request request, Stored stored) {
        return Json.object()
                .put("id", stored.id())
                .put("guid", stored.guid() == null ? null : stored.guid().toString())
                .setAll(formatted(request, stored.content()).toJson());
    }

    private JsonNode json(Request request, Entity entity) {
        Registration place = entity.registration();
        return json(new SubjectVersion(place.subject(), place.version()))
                .put("deleted", place.deleted())
                .setAll(json(request, new Stored(place.id(), place.guid(), entity.content())));
    }

    private static ObjectNode json(SubjectVersion place) {
        return Json.object().put("subject", place.subject()).put("version", place.version());
    }
}
