package io.wireshift.connect.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.util.internal.JacksonUtils;
import org.jspecify.annotations.Nullable;

/** One place in a schema's own text, for the properties that Confluent's converters leave there and the model does not hold. */
interface Hints {
    /** Returns a place that has no properties. */
    static Hints none() {
        return new OfJson(MissingNode.getInstance(), MissingNode.getInstance());
    }

    JsonNode property(String name);

    Hints field(int index, String name);

    /** Returns the place of a list's elements, or of a map's values. */
    Hints element();

    /** Returns the alternatives other than null, or else this place alone. */
    List<Hints> branches();

    /** Returns the name of the type in its language, in full. */
    String typeName();

    default Hints branch(int index, int count) {
        List<Hints> all = branches();
        return all.size() == count ? all.get(index) : Hints.none();
    }

    /** A place in Avro, with the default of the field that it is the type of. */
    record OfAvro(Schema schema, @Nullable Object fallback) implements Hints {
        @Override
        public JsonNode property(String name) {
            Object value = name.equals("default") ? fallback : schema.getObjectProp(name);
            return value == null ? MissingNode.getInstance() : JacksonUtils.toJsonNode(value);
        }

        @Override
        public Hints field(int index, String name) {
            if (schema.getType() != Schema.Type.RECORD) {
                return Hints.none();
            }
            Schema.Field field = schema.getFields().get(index);
            return new OfAvro(field.schema(), field.defaultVal());
        }

        @Override
        public Hints element() {
            return switch (schema.getType()) {
                case ARRAY -> new OfAvro(schema.getElementType(), null);
                case MAP -> new OfAvro(schema.getValueType(), null);
                default -> Hints.none();
            };
        }

        @Override
        public List<Hints> branches() {
            return !schema.isUnion()
                    ? List.of(this)
                    : schema.getTypes().stream()
                            .filter(branch -> branch.getType() != Schema.Type.NULL)
                            .<Hints>map(branch -> new OfAvro(branch, fallback))
                            .toList();
        }

        @Override
        public String typeName() {
            return schema.getFullName();
        }
    }

    /** A place in a JSON Schema. A reference is followed one step, and only within the main file. */
    record OfJson(JsonNode root, JsonNode node) implements Hints {
        private JsonNode member(String name) {
            String reference = node.path("$ref").asText();
            return node.has(name) || !reference.startsWith("#/")
                    ? node.path(name)
                    : root.at(reference.substring(1)).path(name);
        }

        @Override
        public JsonNode property(String name) {
            return switch (name) {
                case "connect.name" -> member("title");
                case "connect.doc" -> member("description");
                default -> member(name);
            };
        }

        @Override
        public Hints field(int index, String name) {
            return new OfJson(root, member("properties").path(name));
        }

        @Override
        public Hints element() {
            return new OfJson(root, member(member("items").isObject() ? "items" : "additionalProperties"));
        }

        @Override
        public List<Hints> branches() {
            JsonNode listed = member(member("oneOf").isArray() ? "oneOf" : "anyOf");
            return !listed.isArray()
                    ? List.of(this)
                    : listed.valueStream()
                            .filter(branch -> !branch.path("type").asText().equals("null"))
                            .<Hints>map(branch -> new OfJson(root, branch))
                            .toList();
        }

        @Override
        public String typeName() {
            return "";
        }
    }
}
