package io.wireshift.spi.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a record and an enum both have.
 *
 * @param namespace the package; may be empty
 * @param name the name within the package; that of a nested type has dots
 * @param aliases earlier full names
 * @param doc documentation; may be empty
 * @param notes what derivation left on the type. A language stores and returns them without reading them.
 * @param reserved numbers that must not be used again
 */
public record Declaration(
        String namespace,
        String name,
        List<String> aliases,
        String doc,
        Map<String, String> notes,
        List<Range> reserved) {

    /** The numbers from {@code first} to {@code last}, both included. */
    public record Range(int first, int last) {}

    /** Copies the collections. Notes are sorted by key. */
    public Declaration {
        aliases = List.copyOf(aliases);
        notes = Collections.unmodifiableMap(new TreeMap<>(notes));
        reserved = List.copyOf(reserved);
    }

    /** Makes a declaration that has only a name. */
    public Declaration(String namespace, String name) {
        this(namespace, name, List.of(), "", Map.of(), List.of());
    }

    /** Returns the name with its namespace. */
    public String fullName() {
        return namespace.isEmpty() ? name : namespace + "." + name;
    }

    /** Returns the last part of the name. */
    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
