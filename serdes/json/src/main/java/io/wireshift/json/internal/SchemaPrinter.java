package io.wireshift.json.internal;

import io.wireshift.Value;
import java.util.List;
import java.util.Map;

/** Prints a schema for people to read: whatever fits on one line stays on one. */
final class SchemaPrinter {
    static final String DRAFT_7 = "http://json-schema.org/draft-07/schema#";

    private static final int WIDTH = 120;

    private final StringBuilder text = new StringBuilder();

    private SchemaPrinter() {}

    static String print(Map<String, Object> schema) {
        SchemaPrinter printer = new SchemaPrinter();
        printer.append(Value.of(schema), "\n", 0);
        return printer.text.append('\n').toString();
    }

    /** Appends a value on one line if it takes no more than {@code room}, and otherwise a part to a line. */
    private void append(Value value, String newLine, int room) {
        int start = text.length();
        if (!appendInLine(value, start + room) && isContainer(value)) {
            text.setLength(start);
            boolean object = value.kind() == Value.Kind.MAP;
            String inner = newLine + "  ";
            text.append(object ? '{' : '[');
            List<Value> keys = keys(value);
            for (int i = 0; i < keys.size(); i++) {
                int line = text.append(i == 0 ? "" : ",").length();
                text.append(inner).append(object ? keys.get(i) + ": " : "");
                append(part(value, keys.get(i)), inner, WIDTH - (text.length() - line));
            }
            text.append(keys.isEmpty() ? "" : newLine).append(object ? '}' : ']');
        }
    }

    private boolean appendInLine(Value value, int end) {
        if (!isContainer(value)) {
            return text.append(value).length() <= end;
        }
        boolean object = value.kind() == Value.Kind.MAP;
        text.append(object ? '{' : '[');
        String separator = "";
        for (Value key : keys(value)) {
            text.append(separator).append(object ? key + ": " : "");
            separator = ", ";
            if (!appendInLine(part(value, key), end)) {
                return false;
            }
        }
        return text.append(object ? '}' : ']').length() <= end;
    }

    private static boolean isContainer(Value value) {
        return value.kind() == Value.Kind.MAP || value.kind() == Value.Kind.LIST;
    }

    /** Returns an object's names, or an array's elements. */
    private static List<Value> keys(Value container) {
        return container.kind() == Value.Kind.MAP
                ? List.copyOf(container.entries().keySet())
                : container.elements();
    }

    private static Value part(Value container, Value key) {
        return container.kind() == Value.Kind.MAP ? container.entries().getOrDefault(key, Value.NULL) : key;
    }
}
