package io.wireshift.connect.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.kafka.connect.data.Schema;
import org.jspecify.annotations.Nullable;

/** Spells a Connect schema in JSON Schema by the conventions of Confluent's converter. */
record JsonText(Shapes shapes) {
    io.wireshift.Schema of(Schema schema) {
        return io.wireshift.Schema.parse("json-schema", type(schema).toString());
    }

    private ObjectNode type(Schema schema) {
        if (!schema.isOptional() && !Marks.isUnion(schema)) {
            return present(schema);
        }
        ObjectNode json = Description.JSON.createObjectNode();
        ArrayNode branches = json.putArray("oneOf");
        if (schema.isOptional()) {
            branches.addObject().put("type", "null");
        }
        if (Marks.isUnion(schema)) {
            schema.fields().forEach(field -> branches.add(present(field.schema())));
        } else {
            branches.add(present(schema));
        }
        return json;
    }

    private ObjectNode present(Schema schema) {
        ObjectNode json = Description.JSON.createObjectNode();
        boolean numeric = Marks.isDecimal(schema) && shapes.numericDecimals();
        switch (schema.type()) {
            case INT8, INT16, INT32, INT64 ->
                json.put("type", "integer").put("connect.type", schema.type().getName());
            case FLOAT32, FLOAT64 ->
                json.put("type", "number").put("connect.type", schema.type().getName());
            case BOOLEAN -> json.put("type", "boolean");
            case STRING -> {
                json.put("type", "string");
                if (Marks.JSON_ENUM.equals(Marks.enumKey(schema))) {
                    Marks.symbols(schema, Marks.JSON_ENUM).forEach(json.putArray("enum")::add);
                }
            }
            case BYTES -> json.put("type", numeric ? "number" : "string").put("connect.type", "bytes");
            case ARRAY -> json.put("type", "array").set("items", type(schema.valueSchema()));
            case MAP -> map(schema, json.put("connect.type", "map"));
            case STRUCT -> {
                ObjectNode properties = json.put("type", "object").putObject("properties");
                schema.fields()
                        .forEach(field -> properties.set(
                                field.name(), type(field.schema()).put("connect.index", field.index())));
                if (!shapes.openObjects()) {
                    json.put("additionalProperties", false);
                }
            }
        }
        ObjectNode description = Description.of(schema);
        copy(description.get("name"), json, "title");
        copy(description.get("doc"), json, "description");
        copy(description.get("version"), json, "connect.version");
        copy(description.get("parameters"), json, "connect.parameters");
        if (schema.type().isPrimitive() && schema.type() != Schema.Type.BYTES) {
            copy(description.get("default"), json, "default");
        }
        return json;
    }

    private static void copy(@Nullable JsonNode value, ObjectNode json, String keyword) {
        if (value != null) {
            json.set(keyword, value);
        }
    }

    private void map(Schema schema, ObjectNode json) {
        if (Defaults.hasTextKeys(schema)) {
            json.put("type", "object").set("additionalProperties", type(schema.valueSchema()));
            return;
        }
        ObjectNode entry = json.put("type", "array").putObject("items").put("type", "object");
        entry.putObject("properties")
                .<ObjectNode>set("key", type(schema.keySchema()).put("connect.index", 0))
                .set("value", type(schema.valueSchema()).put("connect.index", 1));
        entry.put("additionalProperties", false).putArray("required").add("key").add("value");
    }
}
