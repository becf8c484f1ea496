package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** What is set on a subject, a context or a whole registry. What is null comes from the next wider of them. */
record Policy(
        @Nullable Level level,
        @Nullable Boolean normalize,
        @Nullable Mode mode) {
    static final Policy UNSET = new Policy(null, null, null);

    /** Reads a stored file, or a request that sets the level or {@code normalize}. */
    static Policy from(JsonNode json) {
        return new Policy(
                json.hasNonNull("compatibility") ? Level.parse(Json.text(json, "compatibility")) : null,
                json.hasNonNull("normalize") ? json.get("normalize").asBoolean() : null,
                json.hasNonNull("mode") ? Mode.parse(Json.text(json, "mode")) : null);
    }

    ObjectNode addTo(ObjectNode json) {
        if (level != null) {
            json.put("compatibility", level.name());
        }
        if (normalize != null) {
            json.put("normalize", normalize);
        }
        return mode == null ? json : json.put("mode", mode.name());
    }

    Policy over(Policy wider) {
        return new Policy(
                level != null ? level : wider.level,
                normalize != null ? normalize : wider.normalize,
                mode != null ? mode : wider.mode);
    }

    /** Returns the part that the {@code /config} routes hold. */
    Policy config() {
        return withMode(null);
    }

    Policy withMode(@Nullable Mode other) {
        return new Policy(level, normalize, other);
    }
}
