package io.wireshift.json.internal.objects;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import org.jspecify.annotations.Nullable;

/** Jackson's trees. One has no schema of its own, unless it is Confluent's envelope of a schema and a payload. */
public final class JsonNodeModel implements ObjectModel {
    private static final String LANGUAGE = "json-schema";

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return JsonNode.class.isAssignableFrom(type);
    }

    @Override
    public Object typeOf(Object object) {
        JsonNode node = (JsonNode) object;
        return isEnvelope(node) ? node.get("schema") : JsonNode.class;
    }

    /** It is the schema's text, since the tree may change later, and its order of members counts. */
    @Override
    public Object contentOf(Object object) {
        return typeOf(object).toString();
    }

    @Override
    public @Nullable Binding bindObject(Object object, ObjectSettings settings) {
        JsonNode node = (JsonNode) object;
        return settings.has(ObjectSettings.Flag.JSON_ENVELOPE_DETECTION) && isEnvelope(node)
                ? JsonNodeBinding.of(Schema.parse(LANGUAGE, node.get("schema").toString()), true, settings.limits())
                : null;
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return JsonNodeBinding.of(schema, false, settings.limits());
    }

    @Override
    public @Nullable Binding bindDefault(Schema schema, ObjectSettings settings) {
        return schema.language().equals(LANGUAGE) ? bindClass(JsonNode.class, schema, settings) : null;
    }

    private static boolean isEnvelope(JsonNode node) {
        return node.size() == 2 && node.has("payload") && node.has("schema");
    }
}
