package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fetches a schema through Apicurio's own REST API, version 2 or 3, which alone knows global ids and groups. */
final class ApicurioApi {
    private static final String URL = "apicurio.registry.url";
    private static final String COMPATIBLE_API = "/apis/ccompat/v[0-9]+$";

    private final Transport transport;
    private final boolean isVersion2;

    private ApicurioApi(Settings settings, List<Endpoint> endpoints) {
        settings.allowOnly("apicurio.auth.", Set.of());
        settings.allowOnly("apicurio.registry.auth.", Set.of());
        this.transport = new Transport(endpoints, settings);
        this.isVersion2 = endpoints.get(0).base().endsWith("/v2");
    }

    /** Returns the API if a setting names it, or the registry's URLs are those of Apicurio's Confluent API. */
    static Optional<ApicurioApi> find(List<Endpoint> registry, Settings settings) {
        Optional<List<Endpoint>> named =
                settings.text(URL).map(Endpoint::parseAll).filter(urls -> !urls.isEmpty());
        if (named.isEmpty() && !registry.stream().allMatch(each -> each.base().matches(".*" + COMPATIBLE_API))) {
            return Optional.empty();
        }
        return Optional.of(new ApicurioApi(
                settings,
                named.orElseGet(() -> registry.stream()
                        .map(each -> new Endpoint(
                                each.base().replaceFirst(COMPATIBLE_API, "/apis/registry/v3"), each.userInfo()))
                        .toList())));
    }

    RegisteredSchema schema(ApicurioId id) {
        // A search ignores an id that is not positive, and would find every schema.
        if (id.value() < 1) {
            throw new Refusal(Refusal.NO_SCHEMA, id + " not found");
        }
        // Unlike a 404, which a wrong URL gives too, a search that finds nothing is the registry's own word.
        String kind = isVersion2 ? "artifacts" : "versions";
        String search = "/search/" + kind + "?limit=1&" + (id.global() ? "globalId=" : "contentId=") + id.value();
        List<SchemaType> types = transport.get(
                search,
                json -> Json.list(
                        json.path(kind), each -> Content.type(Json.text(each, isVersion2 ? "type" : "artifactType"))));
        if (types.isEmpty()) {
            throw new Refusal(Refusal.NO_SCHEMA, id + " not found");
        }
        SchemaType type = types.get(0);
        SchemaText text = References.resolve(
                target -> content(type, versionAt(target.subject())), id.toString(), content(type, id), null);
        return new RegisteredSchema(RegisteredSchema.NO_ID, null, type, text, Contract.NONE);
    }

    private Content content(SchemaType type, ApicurioId id) {
        String path = "/ids/" + (id.global() ? "globalIds/" : "contentIds/") + id.value();
        List<Reference> references =
                transport.get(path + "/references", json -> Json.list(json, ApicurioApi::reference));
        return new Content(type, transport.getText(path), references, Json.object());
    }

    private ApicurioId versionAt(String path) {
        return transport.get(isVersion2 ? path + "/meta" : path, json -> {
            if (!json.path("globalId").isIntegralNumber()) {
                throw new Json.Malformed("an integer \"globalId\"");
            }
            return new ApicurioId(true, json.path("globalId").longValue());
        });
    }

    /** Apicurio's versions are text and its artifacts have groups, so the whole route stands as the subject. */
    private static Reference reference(JsonNode json) {
        String group = json.hasNonNull("groupId") ? Json.text(json, "groupId") : "default";
        String path = "/groups/" + Urls.segment(group) + "/artifacts/" + Urls.segment(Json.text(json, "artifactId"))
                + "/versions/" + Urls.segment(Json.text(json, "version"));
        return new Reference(Json.text(json, "name"), path, 1);
    }
}
