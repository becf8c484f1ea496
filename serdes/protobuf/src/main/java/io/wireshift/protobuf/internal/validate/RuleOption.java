package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is to be added to one declaration's {@code buf.validate} option, as the text of each value by its path. */
public final class RuleOption {
    private record Leaf(List<String> values, boolean repeated) {}

    private final Map<String, Leaf> leaves = new LinkedHashMap<>();
    private final @Nullable Message existing;

    RuleOption(@Nullable Message existing) {
        this.existing = existing;
    }

    public boolean isEmpty() {
        return leaves.isEmpty();
    }

    /** Tells whether the declaration has a rule already, from its author. */
    boolean had(String path) {
        return Options.has(existing, path);
    }

    boolean has(String path) {
        return had(path) || leaves.containsKey(path);
    }

    void set(String path, String value) {
        leaves.put(path, new Leaf(List.of(value), false));
    }

    void add(String path, String value) {
        leaves.computeIfAbsent(path, unused -> new Leaf(new ArrayList<>(), true))
                .values()
                .add(value);
    }

    /** Returns it as one value in Protobuf's text format. */
    public String value() {
        return nest(leaves);
    }

    /** Returns the assignments to the option of a name. An option that is there already is added to part by part. */
    public List<String> assignments(String name) {
        if (existing == null) {
            return isEmpty() ? List.of() : List.of("(" + name + ") = " + value());
        }
        List<String> assignments = new ArrayList<>();
        leaves.forEach((path, leaf) ->
                leaf.values().forEach(value -> assignments.add("(" + name + ")." + path + " = " + value)));
        return assignments;
    }

    private static String nest(Map<String, Leaf> leaves) {
        Map<String, Map<String, Leaf>> groups = new LinkedHashMap<>();
        leaves.forEach((path, leaf) -> {
            String[] steps = path.split("\\.", 2);
            groups.computeIfAbsent(steps[0], unused -> new LinkedHashMap<>())
                    .put(steps.length > 1 ? steps[1] : "", leaf);
        });
        return groups.entrySet().stream()
                .map(group -> {
                    Leaf leaf = group.getValue().get("");
                    return group.getKey() + ": "
                            + (leaf == null
                                    ? nest(group.getValue())
                                    : leaf.repeated()
                                            ? leaf.values().toString()
                                            : leaf.values().get(0));
                })
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
