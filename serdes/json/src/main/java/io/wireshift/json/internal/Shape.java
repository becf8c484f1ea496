package io.wireshift.json.internal;

import io.wireshift.internal.members.ObjectShape;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What inference has seen at one place in the records. */
final class Shape implements ObjectShape.Part<Shape> {
    final Set<JsonKind> kinds = EnumSet.noneOf(JsonKind.class);
    final NumberShape numbers = new NumberShape();

    /** The place lies beyond a bound, and takes any value. */
    boolean untyped;

    private @Nullable Shape elements;
    private @Nullable ObjectShape<Shape> object;

    Shape elements() {
        if (elements == null) {
            elements = new Shape();
        }
        return elements;
    }

    ObjectShape<Shape> object() {
        if (object == null) {
            object = new ObjectShape<>(Shape::new);
        }
        return object;
    }

    @Override
    public Set<JsonKind> kinds() {
        return kinds;
    }

    @Override
    public int size() {
        return 1 + (elements == null ? 0 : elements.size()) + (object == null ? 0 : object.size());
    }

    @Override
    public void merge(Shape other) {
        untyped |= other.untyped;
        kinds.addAll(other.kinds);
        numbers.merge(other.numbers);
        if (other.elements != null) {
            elements().merge(other.elements);
        }
        if (other.object != null) {
            object().merge(other.object);
        }
    }

    /** Returns the keywords of a schema that holds all that was seen. Where nothing was, there are none. */
    Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        if (untyped || kinds.isEmpty()) {
            return schema;
        }
        List<Map<String, Object>> alternatives = new ArrayList<>();
        kinds.stream().filter(kind -> kind != JsonKind.NULL).forEach(kind -> alternatives.add(schema(kind)));
        if (kinds.contains(JsonKind.NULL)) {
            alternatives.add(schema(JsonKind.NULL));
        }
        if (alternatives.size() == 1) {
            return alternatives.get(0);
        } else if (alternatives.stream().anyMatch(alternative -> alternative.containsKey(Marks.KEYWORD))) {
            // A mark speaks of its whole schema, so it cannot stand beside a list of types.
            return Map.of("anyOf", alternatives);
        }
        alternatives.forEach(schema::putAll);
        schema.put("type", alternatives.stream().map(each -> each.get("type")).toList());
        return schema;
    }

    private Map<String, Object> schema(JsonKind kind) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", kind.keyword());
        switch (kind) {
            case NUMBER -> numbers.describe(schema);
            case ARRAY -> schema.put("items", elements().schema());
            case OBJECT -> describe(object(), schema);
            default -> {}
        }
        return schema;
    }

    private static void describe(ObjectShape<Shape> object, Map<String, Object> schema) {
        if (object.isMap()) {
            schema.put("additionalProperties", object.allValues().schema());
            return;
        }
        Map<String, Object> described = new LinkedHashMap<>();
        object.namesInOrder()
                .forEach(name -> described.put(name, object.shapeOf(name).schema()));
        List<String> required =
                described.keySet().stream().filter(object::alwaysHas).toList();
        schema.put("properties", described);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        schema.put("additionalProperties", false);
    }
}
