package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;

/** Avro's rules for the names of types. */
final class Names {
    static final Set<String> PRIMITIVES =
            Set.of("null", "boolean", "int", "long", "float", "double", "bytes", "string");

    /** The other words that a schema's {@code type} may be. */
    static final Set<String> COMPLEX = Set.of("record", "error", "enum", "fixed", "array", "map");

    private Names() {}

    /** Returns the full name that a name stands for within a namespace. */
    static String qualify(String name, String namespace) {
        return name.startsWith(".")
                ? name.substring(1)
                : name.contains(".") || namespace.isEmpty() ? name : namespace + "." + name;
    }

    static String namespace(String fullName) {
        return fullName.substring(0, Math.max(0, fullName.lastIndexOf('.')));
    }

    static String simple(String fullName) {
        return fullName.substring(fullName.lastIndexOf('.') + 1);
    }

    /** Names a definition that stands within a namespace. */
    static ObjectNode define(ObjectNode definition, String fullName, String enclosing) {
        definition.put("name", simple(fullName));
        return namespace(fullName).equals(enclosing) ? definition : definition.put("namespace", namespace(fullName));
    }
}
