package io.wireshift.connect.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.SchemaException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;

/** A Connect schema as JSON. It rides as a note in a derived schema, so that a sink gets the very schema that the source had. */
record Description(Schema schema, Set<Trait> traits) {
    static final ObjectMapper JSON = new ObjectMapper();
    static final String NOTE = "connect";

    private static final int VERSION = 1;

    String note() {
        ObjectNode note = JSON.createObjectNode().put("version", VERSION);
        ArrayNode names = note.putArray("traits");
        traits.stream().sorted().forEach(trait -> names.add(trait.name()));
        return note.set("schema", of(schema)).toString();
    }

    static Description parse(String note) {
        try {
            JsonNode json = JSON.readTree(note);
            if (json.path("version").asInt() != VERSION) {
                throw new SchemaException("the schema's note \"connect\" is from a later release; upgrade Wireshift");
            }
            Set<Trait> traits = EnumSet.noneOf(Trait.class);
            json.path("traits").forEach(name -> traits.add(Trait.valueOf(name.asText())));
            return new Description(schema(json.path("schema")), traits);
        } catch (JsonProcessingException | IllegalArgumentException | org.apache.kafka.connect.errors.DataException e) {
            throw new SchemaException("the schema's note \"connect\" is damaged; remove it", e);
        }
    }

    /** Returns JSON that is equal for equal schemas, or refuses a schema that holds itself. */
    static ObjectNode of(Schema schema) {
        return describe(schema, Objects.requireNonNullElse(schema.name(), Marks.UNNAMED), new ArrayList<>());
    }

    private static ObjectNode describe(Schema schema, String path, List<Object> around) {
        // A builder gives a fresh list each time, and a wrapper hides the builder, but the fields are the same objects.
        Object identity =
                schema.type() == Schema.Type.STRUCT && !schema.fields().isEmpty()
                        ? schema.fields().get(0)
                        : schema;
        @SuppressWarnings("ReferenceEquality")
        boolean seen = around.stream().anyMatch(outer -> outer == identity);
        if (seen) {
            throw Marks.recursive(path);
        }
        around.add(identity);
        ObjectNode json = JSON.createObjectNode().put("type", schema.type().getName());
        json.put("name", schema.name()).put("version", schema.version()).put("doc", schema.doc());
        json.properties().removeIf(member -> member.getValue().isNull());
        if (schema.isOptional()) {
            json.put("optional", true);
        }
        if (!Marks.parameters(schema).isEmpty()) {
            schema.parameters().forEach(json.putObject("parameters")::put);
        }
        if (schema.type() == Schema.Type.STRUCT) {
            ArrayNode fields = json.putArray("fields");
            for (Field field : schema.fields()) {
                fields.add(describe(field.schema(), path + "." + field.name(), around)
                        .put("field", field.name()));
            }
        } else if (!schema.type().isPrimitive()) {
            if (schema.type() == Schema.Type.MAP) {
                json.set("keys", describe(schema.keySchema(), path, around));
            }
            json.set("values", describe(schema.valueSchema(), path, around));
        }
        if (schema.defaultValue() != null) {
            json.set("default", Defaults.print(schema, schema.defaultValue()));
        }
        around.remove(around.size() - 1);
        return json;
    }

    private static Schema schema(JsonNode json) {
        Schema.Type type = Schema.Type.valueOf(json.path("type").asText().toUpperCase(Locale.ROOT));
        SchemaBuilder builder = switch (type) {
            case ARRAY -> SchemaBuilder.array(schema(json.path("values")));
            case MAP -> SchemaBuilder.map(schema(json.path("keys")), schema(json.path("values")));
            default -> SchemaBuilder.type(type);
        };
        json.path("fields").forEach(field -> builder.field(field.path("field").asText(), schema(field)));
        builder.name(json.path("name").textValue()).doc(json.path("doc").textValue());
        json.path("parameters")
                .properties()
                .forEach(
                        each -> builder.parameter(each.getKey(), each.getValue().textValue()));
        if (json.has("version")) {
            builder.version(json.get("version").asInt());
        }
        if (json.has("optional")) {
            builder.optional();
        }
        if (json.has("default")) {
            builder.defaultValue(Defaults.parse(builder, json.get("default")));
        }
        return builder.build();
    }
}
