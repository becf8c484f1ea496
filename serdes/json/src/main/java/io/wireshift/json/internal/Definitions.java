package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.spi.model.NamedType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The {@code definitions} of a derived schema: the named types, and copies of earlier ones that retired parts need. */
final class Definitions {
    private static final String RETIRED = "-retired";
    private static final Set<String> NOT_COPIED = Set.of("$schema", "$id", "definitions", "$defs", Marks.KEYWORD);

    private final Map<NamedType, Set<Node>> earlier = new HashMap<>();
    private final Map<Object, String> keys = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Deque<NamedType> unwritten = new ArrayDeque<>();
    private final Deque<Node> uncopied = new ArrayDeque<>();
    private final Set<String> earlierKeys;
    private final @Nullable NamedType inRoot;

    /** Starts the definitions of a schema whose root may be a named type itself. */
    Definitions(@Nullable NamedType inRoot, Set<String> earlierKeys) {
        this.inRoot = inRoot;
        this.earlierKeys = earlierKeys;
    }

    /** Returns a reference to a type, which must take the values of the given earlier schemas too. */
    String refer(NamedType type, List<Node> replaced) {
        boolean isNew = !earlier.containsKey(type);
        if (earlier.computeIfAbsent(type, key -> new LinkedHashSet<>()).addAll(replaced) || isNew) {
            unwritten.add(type);
        }
        return type.equals(inRoot) ? "#" : reference(type, type.declaration().fullName());
    }

    private String reference(Object defined, String wanted) {
        return "#/definitions/"
                + keys.computeIfAbsent(defined, key -> {
                    String free = TypeNames.distinct(wanted.replaceAll("[^\\w.-]", "_"), "_", taken);
                    taken.add(free);
                    return free;
                });
    }

    /** Returns a copy of an earlier property or branch, marked as retired. */
    Map<String, Object> retire(Node schema) {
        Map<String, Object> copy = copy(schema);
        copy.keySet().removeAll(Set.of("title", "description", "default"));
        if (Marks.has(schema, Marks.NAME)) {
            copy = new LinkedHashMap<>(Map.of("$ref", referToCopy(schema)));
        }
        Marks.put(copy, Marks.RETIRED, true);
        return copy;
    }

    private String referToCopy(Node target) {
        if (!keys.containsKey(target)) {
            uncopied.add(target);
        }
        String key = target.definitionKey();
        String name = key == null ? target.textOrEmpty("title") : key;
        return reference(target, name.contains(RETIRED) ? name : TypeNames.distinct(name + RETIRED, "_", earlierKeys));
    }

    private Map<String, Object> copy(Node schema) {
        Map<String, Object> copy = new LinkedHashMap<>();
        if (schema.value().equals(Value.of(false))) {
            copy.put("not", Map.of());
        }
        schema.parts().forEach((keyword, part) -> {
            if (keyword.equals("$ref")) {
                Node target = schema.target();
                copy.put(keyword, target == null ? part.value() : referToCopy(target));
            } else if (!NOT_COPIED.contains(keyword)) {
                copy.put(keyword, Node.DATA.contains(keyword) ? part.value() : copyPart(part, keyword));
            }
        });
        return copy;
    }

    private Object copyPart(Node part, String keyword) {
        if (part.value().kind() == Value.Kind.LIST) {
            return part.parts().values().stream()
                    .map(each -> copyPart(each, ""))
                    .toList();
        } else if (Node.NAMED_SCHEMAS.contains(keyword)) {
            Map<String, Object> named = new LinkedHashMap<>();
            part.parts().forEach((name, each) -> named.put(name, copyPart(each, "")));
            return named;
        }
        return part.value().kind() == Value.Kind.MAP ? copy(part) : part.value();
    }

    /** Writes every definition into the root. A type is written again whenever it takes on more earlier schemas. */
    void writeInto(Map<String, Object> root, BiFunction<NamedType, List<Node>, Map<String, Object>> writer) {
        Map<String, Object> written = new TreeMap<>();
        while (!unwritten.isEmpty()) {
            NamedType type = unwritten.remove();
            Map<String, Object> schema = writer.apply(type, List.copyOf(earlier.getOrDefault(type, Set.of())));
            if (type.equals(inRoot)) {
                root.putAll(schema);
            } else {
                written.put(keys.get(type), schema);
            }
        }
        while (!uncopied.isEmpty()) {
            Node schema = uncopied.remove();
            written.put(keys.get(schema), copy(schema));
        }
        if (!written.isEmpty()) {
            root.put("definitions", written);
        }
    }
}
