package io.wireshift.capnp.internal;

import io.wireshift.internal.notation.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file, or a declaration in one, as the parser fills it in. Nodes are compared by identity. */
final class Node {
    enum Kind {
        FILE,
        STRUCT,
        ENUM,
        INTERFACE,
        CONST,
        USING,
        ANNOTATION,
        FIELD,
        GROUP,
        UNION,
        SYMBOL
    }

    final Kind kind;
    /** Empty for an unnamed union. A file has the name that its imports are relative to. */
    final String name;

    final Position at;
    final @Nullable Node parent;
    final List<String> parameters = new ArrayList<>();
    /** Fields, groups, unions or symbols, in the order written. */
    final List<Node> members = new ArrayList<>();
    /** Types, constants, aliases and annotations. */
    final Map<String, Node> nested = new LinkedHashMap<>();
    /** What {@code $wireshift} annotations say. */
    final Map<String, String> notes = new HashMap<>();

    int ordinal = -1;
    String id = "";
    String doc = "";

    @Nullable
    Expression type;

    @Nullable
    Expression value;
    /** Where in the text a further annotation may go. */
    int annotationsEnd;

    Node(Kind kind, String name, Position at, @Nullable Node parent) {
        this.kind = kind;
        this.name = name;
        this.at = at;
        this.parent = parent;
    }

    Node file() {
        return parent == null ? this : parent.file();
    }

    /** Returns the name with those of the declarations around it. */
    String path() {
        return parent == null || parent.kind == Kind.FILE ? name : parent.path() + "." + name;
    }

    /** Returns the members, with those of an unnamed union in its place. */
    List<Node> fields() {
        return members.stream()
                .flatMap(member -> member.name.isEmpty() ? member.members.stream() : Stream.of(member))
                .toList();
    }

    /** Returns the members at any depth that have an ordinal. */
    Stream<Node> numbered() {
        return Stream.concat(
                ordinal < 0 ? Stream.empty() : Stream.of(this), members.stream().flatMap(Node::numbered));
    }

    boolean isInUnion() {
        return parent != null && parent.kind == Kind.UNION;
    }
}
