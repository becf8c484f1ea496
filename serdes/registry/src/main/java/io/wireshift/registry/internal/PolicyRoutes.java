package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers the {@code /config} and {@code /mode} routes. */
final class PolicyRoutes {
    private final Policies policies;

    PolicyRoutes(Policies policies) {
        this.policies = policies;
    }

    JsonNode answer(Request request) {
        String scope = request.variables().isEmpty() ? null : request.subject();
        boolean inherit = scope == null || request.flag("defaultToGlobal");
        return switch (request.route()) {
            case "GET /config", "GET /config/*" -> config(scope, inherit);
            case "PUT /config", "PUT /config/*" -> configure(scope, request.json());
            case "DELETE /config", "DELETE /config/*" -> {
                JsonNode old = config(scope, inherit);
                policies.removeConfig(scope);
                yield old;
            }
            case "GET /mode", "GET /mode/*" -> mode(scope, inherit);
            case "PUT /mode", "PUT /mode/*" -> {
                Mode mode = Mode.parse(request.json().path("mode").asText("null"));
                policies.setMode(scope, mode, request.flag("force"));
                yield json(mode);
            }
            case "DELETE /mode", "DELETE /mode/*" -> {
                JsonNode old = mode(scope, inherit);
                policies.setMode(scope, null, false);
                yield old;
            }
            default -> throw new Refusal(404, "HTTP 404 Not Found");
        };
    }

    private JsonNode config(@Nullable String scope, boolean inherit) {
        Policy config = (inherit ? policies.effective(scope) : policies.own(scope)).config();
        if (config.equals(Policy.UNSET)) {
            throw new Refusal(
                    Refusal.NO_SUBJECT_LEVEL, "Subject '" + scope + "' has no compatibility level of its own");
        }
        ObjectNode json = config.addTo(Json.object());
        return json.has("compatibility") ? json.set("compatibilityLevel", json.remove("compatibility")) : json;
    }

    private JsonNode configure(@Nullable String scope, JsonNode body) {
        body.properties().forEach(member -> {
            if (!Set.of("compatibility", "normalize").contains(member.getKey())
                    && !member.getValue().isNull()) {
                throw new Refusal(Refusal.NOT_ALLOWED, "this registry has no setting " + member.getKey());
            }
        });
        Policy config = Policy.from(body);
        if (config.equals(Policy.UNSET)) {
            throw new Refusal(Refusal.BAD_LEVEL, "the request sets neither compatibility nor normalize");
        }
        policies.configure(scope, config);
        return config.addTo(Json.object());
    }

    private JsonNode mode(@Nullable String scope, boolean inherit) {
        if (!inherit && policies.own(scope).mode() == null) {
            throw new Refusal(Refusal.NO_SUBJECT_MODE, "Subject '" + scope + "' has no mode of its own");
        }
        return json(policies.mode(scope));
    }

    private static JsonNode json(Mode mode) {
        return Json.object().put("mode", mode.name());
    }
}
