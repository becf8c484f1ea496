package io.wireshift.capnp.internal;

import io.wireshift.internal.text.Problems;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Our own annotation, a list of {@code key=value} texts. It holds the engine's notes, and under the keys here what a derived
 * schema means beyond its layout.
 */
final class Annotation {
    static final String NAME = "wireshift";
    static final String DECLARATION = "annotation " + NAME + "(*) :List(Text);";

    /** On a type or a member: its name in the model, which the language's rules for names refuse. */
    static final String MODEL_NAME = "capnp.name";

    /** On a file: the namespace of its types. */
    static final String NAMESPACE = "capnp.namespace";

    /** On a type: the number of each member in the order written, or {@link #HIDDEN} for one that only keeps its place. */
    static final String NUMBERS = "capnp.numbers";

    static final String HIDDEN = "-";

    /** On a struct: the pointers for which null means empty. */
    static final String IMPLICIT = "capnp.implicit";

    /** On a struct: the unions that stand for an optional value, which is their second member. */
    static final String OPTIONAL = "capnp.optional";

    private Annotation() {}

    static void read(Expression argument, Map<String, String> notes, Problems problems) {
        for (Expression element : argument instanceof Expression.Listed list ? list.elements() : List.of(argument)) {
            String[] pair =
                    element instanceof Expression.Quoted quoted ? quoted.text().split("=", 2) : new String[0];
            if (pair.length == 2) {
                notes.put(pair[0], pair[1]);
            } else {
                problems.add(element.at(), "$" + NAME + " takes a list of \"key=value\" texts");
            }
        }
    }

    static List<String> list(Node node, String key) {
        String text = node.notes.get(key);
        return text == null ? List.of() : List.of(text.split(",", -1));
    }

    static String modelName(Node node) {
        return node.notes.getOrDefault(MODEL_NAME, node.name);
    }

    /** Returns the notes that are the engine's. */
    static Map<String, String> engineNotes(Node node) {
        Map<String, String> notes = new HashMap<>(node.notes);
        notes.keySet().removeIf(key -> key.startsWith("capnp."));
        return notes;
    }

    /** Returns the annotation with a space before it, or nothing for no notes. */
    static String print(Map<String, String> notes) {
        return notes.isEmpty()
                ? ""
                : new TreeMap<>(notes)
                        .entrySet().stream()
                                .map(note -> quote(note.getKey() + "=" + note.getValue()))
                                .collect(Collectors.joining(", ", " $" + NAME + "([", "])"));
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(c -> quoted.append(
                        c < ' ' || c == 0x7f
                                ? "\\x%02x".formatted(c)
                                : (c == '"' || c == '\\' ? "\\" : "") + (char) c));
        return quoted.append('"').toString();
    }
}
