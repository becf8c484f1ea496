package io.wireshift.connect.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.model.DecimalType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.connect.data.Date;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.jspecify.annotations.Nullable;

/** Spells a Connect schema in Avro by the conventions of Confluent's converter, so that a subject goes on after a swap. */
final class AvroText {
    private static final Map<String, String> LOGICAL_TYPES = Map.of(
            Date.LOGICAL_NAME,
            "date",
            Time.LOGICAL_NAME,
            "time-millis",
            Timestamp.LOGICAL_NAME,
            "timestamp-millis",
            "time(micros)",
            "time-micros",
            "instant(micros)",
            "timestamp-micros",
            "instant(nanos)",
            "timestamp-nanos",
            "local_date_time(millis)",
            "local-timestamp-millis",
            "local_date_time(micros)",
            "local-timestamp-micros",
            "local_date_time(nanos)",
            "local-timestamp-nanos",
            "uuid",
            "uuid");

    private final Shapes shapes;
    private final Map<JsonNode, String> defined = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    private AvroText(Shapes shapes) {
        this.shapes = shapes;
    }

    /** Where those conventions would not give the Connect schema back, a note is added that does. */
    static io.wireshift.Schema of(Description source, Shapes shapes) {
        JsonNode text = new AvroText(shapes).type(source.schema());
        io.wireshift.Schema avro = io.wireshift.Schema.parse("avro", text.toString());
        List<JsonNode> branches = text.isArray()
                ? text.valueStream()
                        .filter(branch -> !branch.asText().equals("null"))
                        .toList()
                : List.of(text);
        if (!shapes.avroProperties()
                || branches.size() != 1
                || !(branches.get(0) instanceof ObjectNode root)
                || Description.of(ConnectSchemas.of(avro, shapes).schema()).equals(Description.of(source.schema()))) {
            return avro;
        }
        root.putObject("wireshift").put(Description.NOTE, source.note());
        return io.wireshift.Schema.parse("avro", text.toString());
    }

    private JsonNode type(Schema schema) {
        ArrayNode branches = Description.JSON.createArrayNode();
        if (Marks.isUnion(schema)) {
            schema.fields().forEach(field -> branches.add(present(field.schema())));
        } else if (schema.isOptional()) {
            branches.add(present(schema));
        } else {
            return present(schema);
        }
        // A default is of the first branch.
        return !schema.isOptional() ? branches : hasDefault(schema) ? branches.add("null") : branches.insert(0, "null");
    }

    private static boolean hasDefault(Schema schema) {
        return schema.defaultValue() != null && !Marks.isUnion(schema);
    }

    private JsonNode present(Schema schema) {
        ObjectNode identity = Description.of(schema).without("optional");
        String known = defined.get(identity);
        if (known != null) {
            return new TextNode(known);
        }
        ObjectNode json = Description.JSON.createObjectNode();
        String logical = LOGICAL_TYPES.getOrDefault(
                Marks.name(schema), LOGICAL_TYPES.get(Marks.parameters(schema).getOrDefault(Marks.TYPE, "")));
        switch (schema.type()) {
            case INT8, INT16, INT32 -> json.put("type", "int");
            case INT64 -> json.put("type", "long");
            case FLOAT32 -> json.put("type", "float");
            case FLOAT64 -> json.put("type", "double");
            case BOOLEAN -> json.put("type", "boolean");
            case STRING -> string(schema, json, identity);
            case BYTES -> logical = bytes(schema, json, identity);
            case ARRAY -> json.put("type", "array").set("items", type(schema.valueSchema()));
            case MAP -> map(schema, json);
            case STRUCT -> record(schema, json, identity);
        }
        if (shapes.avroProperties()) {
            describe(schema, json);
        }
        if (logical != null) {
            json.put("logicalType", logical);
        }
        return json.size() == 1 ? json.get("type") : json;
    }

    private static void describe(Schema schema, ObjectNode json) {
        ObjectNode description = Description.of(schema);
        for (String key : List.of("doc", "version", "parameters", "default", "name")) {
            if (description.has(key)) {
                json.set("connect." + key, description.get(key));
            }
        }
        if (schema.type() == Schema.Type.INT8 || schema.type() == Schema.Type.INT16) {
            json.put("connect.type", schema.type().getName());
        }
    }

    private void string(Schema schema, ObjectNode json, JsonNode identity) {
        String name = shapes.avroEnhanced() ? Marks.get(schema, Marks.AVRO_ENUM) : null;
        List<String> symbols = Marks.symbols(schema, Marks.AVRO_ENUM);
        if (name == null || !symbols.stream().allMatch(symbol -> symbol.equals(legal(symbol)))) {
            json.put("type", "string");
            return;
        }
        define(json, "enum", name, identity);
        symbols.forEach(json.putArray("symbols")::add);
        String fallback =
                Marks.get(schema, Marks.ENUM_DEFAULT + json.get("name").asText());
        if (fallback != null) {
            json.put("default", fallback);
        }
    }

    private @Nullable String bytes(Schema schema, ObjectNode json, JsonNode identity) {
        int size = Marks.number(schema, Marks.FIXED_SIZE, -1);
        if (size < 0) {
            json.put("type", "bytes");
        } else {
            define(json, "fixed", Marks.name(schema), identity).put("size", size);
        }
        if (!Marks.isDecimal(schema) || Marks.hasOddScale(schema)) {
            return null;
        }
        DecimalType type = Marks.decimal(schema);
        json.put("scale", type.scale()).put("precision", type.precision());
        return "decimal";
    }

    private void map(Schema schema, ObjectNode json) {
        if (Defaults.hasTextKeys(schema)
                || (shapes.optionalKeys() && schema.keySchema().type() == Schema.Type.STRING)) {
            json.put("type", "map").set("values", type(schema.valueSchema()));
            return;
        }
        JsonNode identity = Description.of(schema).retain("name", "keys", "values");
        json.put("type", "array");
        if (defined.containsKey(identity)) {
            json.put("items", defined.get(identity));
            return;
        }
        String usual = Marks.AVRO + "." + Marks.MAP_ENTRY;
        ObjectNode entry =
                define(json.putObject("items"), "record", Objects.requireNonNullElse(schema.name(), usual), identity);
        entry.putArray("fields")
                .add(field("key", schema.keySchema(), null))
                .add(field("value", schema.valueSchema(), null));
        if (!usual.equals(defined.get(identity))) {
            entry.put("connect.internal.type", Marks.MAP_ENTRY);
        }
    }

    private void record(Schema schema, ObjectNode json, JsonNode identity) {
        define(json, "record", Marks.name(schema), identity);
        if (Marks.get(schema, Marks.RECORD_DOC) != null) {
            json.put("doc", Marks.get(schema, Marks.RECORD_DOC));
        }
        Set<String> taken = schema.fields().stream().map(Field::name).collect(Collectors.toCollection(HashSet::new));
        ArrayNode fields = json.putArray("fields");
        for (Field field : schema.fields()) {
            boolean renamed = !legal(field.name()).equals(field.name());
            ObjectNode member = field(
                    renamed ? claim(legal(field.name()), taken) : field.name(),
                    field.schema(),
                    Marks.get(schema, Marks.FIELD_DOC + field.name()));
            if (renamed) {
                member.putObject("wireshift").put(Notes.NAME, field.name());
            }
            fields.add(member);
        }
    }

    private ObjectNode field(String name, Schema schema, @Nullable String doc) {
        ObjectNode json = Description.JSON.createObjectNode().put("name", name).set("type", type(schema));
        if (doc != null) {
            json.put("doc", doc);
        }
        if (hasDefault(schema) || schema.isOptional()) {
            json.set("default", Defaults.print(schema, hasDefault(schema) ? schema.defaultValue() : null));
        }
        return json;
    }

    private ObjectNode define(ObjectNode json, String type, String wanted, JsonNode identity) {
        String name = claim(
                wanted.isEmpty()
                        ? Marks.AVRO + "." + Marks.UNNAMED
                        : Arrays.stream(wanted.split("\\.", -1))
                                .map(AvroText::legal)
                                .collect(Collectors.joining(".")),
                names);
        int dot = name.lastIndexOf('.');
        defined.put(identity, name);
        json.put("type", type).put("name", name.substring(dot + 1));
        return dot < 0 && names.size() == 1 ? json : json.put("namespace", name.substring(0, Math.max(0, dot)));
    }

    private static String claim(String wanted, Set<String> taken) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    private static String legal(String name) {
        return (name.matches("(?s)[A-Za-z_].*") ? "" : "x") + name.replaceAll("[^A-Za-z0-9_]", "_");
    }
}
