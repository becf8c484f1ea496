package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value at one place in a schema's text. There is one node for each place, so nodes compare by identity. */
final class Node {
    /** The keywords whose values are schemas by name. */
    static final Set<String> NAMED_SCHEMAS =
            Set.of("properties", "patternProperties", "definitions", "$defs", "dependencies", "dependentSchemas");

    /** The keywords whose values are data, however much they look like schemas. */
    static final Set<String> DATA = Set.of("enum", "const", "default", "examples", Marks.KEYWORD);

    private final Document document;
    private final @Nullable Node parent;
    private final String key;
    private final Value value;
    private final String base;
    private final Map<String, Node> children = new HashMap<>();

    Node(Document document, @Nullable Node parent, String key, Value value, String outerBase) {
        this.document = document;
        this.parent = parent;
        this.key = key;
        this.value = value;
        String id = id();
        this.base = id == null ? outerBase : Uris.resolve(outerBase, Uris.withoutFragment(id));
    }

    Document document() {
        return document;
    }

    Value value() {
        return value;
    }

    /** Returns the URI against which references here are resolved. */
    String base() {
        return base;
    }

    /** Returns the identifier that the schema gives itself, if any. */
    @Nullable
    String id() {
        return parent != null && isOnlyReference() ? null : text(document.idKeyword());
    }

    /** Tells whether this is a reference beside which, as before 2019-09, no keyword counts. */
    boolean isOnlyReference() {
        return !document.isModern() && text("$ref") != null;
    }

    /** Returns the key under which this stands among definitions, if it does. */
    @Nullable
    String definitionKey() {
        return parent != null && Set.of("definitions", "$defs", "schemas").contains(parent.key) ? key : null;
    }

    /** Returns the schema that {@code $ref} names, or null if there is no reference or it is to a meta-schema. */
    @Nullable
    Node target() {
        String reference = text("$ref");
        return reference == null ? null : document.resolve(this, reference);
    }

    boolean has(String name) {
        return raw(name) != null;
    }

    /** Returns an object's member, or an array's element by its index. */
    @Nullable
    Node get(String name) {
        Value child = raw(name);
        return child == null ? null : child(name, child);
    }

    private Node child(String name, Value child) {
        return children.computeIfAbsent(name, unused -> new Node(document, this, name, child, base));
    }

    private @Nullable Value raw(String name) {
        if (value.kind() == Value.Kind.LIST && name.matches("\\d{1,9}")) {
            int index = Integer.parseInt(name);
            return index < value.elements().size() ? value.elements().get(index) : null;
        }
        return value.kind() == Value.Kind.MAP ? value.get(name) : null;
    }

    /** Returns a member that is a string. */
    @Nullable
    String text(String name) {
        Value member = raw(name);
        return member != null && member.kind() == Value.Kind.STRING ? member.as(String.class) : null;
    }

    /** Returns a member that is a string, or else the empty string. */
    String textOrEmpty(String name) {
        String text = text(name);
        return text == null ? "" : text;
    }

    /** Returns a member that is a number. */
    @Nullable
    BigDecimal number(String name) {
        Value member = raw(name);
        return member != null && member.kind() == Value.Kind.NUMBER ? member.as(BigDecimal.class) : null;
    }

    boolean isTrue(String name) {
        return Value.of(true).equals(raw(name));
    }

    boolean isArray(String name) {
        Value member = raw(name);
        return member != null && member.kind() == Value.Kind.LIST;
    }

    /** Returns the members of an object or the elements of an array, and nothing for a scalar. */
    Map<String, Node> parts() {
        Map<String, Node> parts = new LinkedHashMap<>();
        if (value.kind() == Value.Kind.MAP) {
            value.entries()
                    .forEach((name, part) -> parts.put(name.as(String.class), child(name.as(String.class), part)));
        } else if (value.kind() == Value.Kind.LIST) {
            for (Value element : value.elements()) {
                String index = Integer.toString(parts.size());
                parts.put(index, child(index, element));
            }
        }
        return parts;
    }

    /** Returns the members of a member that, if it is there, must be an object. */
    Map<String, Node> members(String name) {
        return partsOf(name, Value.Kind.MAP, "an object");
    }

    /** Returns the elements of a member that, if it is there, must be an array. */
    List<Node> elements(String name) {
        return new ArrayList<>(partsOf(name, Value.Kind.LIST, "an array").values());
    }

    /** Returns the elements of a member that, if it is there, must be an array of strings. */
    List<String> texts(String name) {
        return elements(name).stream().map(Node::asText).toList();
    }

    private Map<String, Node> partsOf(String name, Value.Kind kind, String what) {
        Node member = get(name);
        if (member != null && member.value.kind() != kind) {
            throw member.expected(what);
        }
        return member == null ? Map.of() : member.parts();
    }

    /** Returns a member that must be there. */
    Node require(String name) {
        Node member = get(name);
        if (member == null) {
            throw fault("lacks " + Faults.quote(name));
        }
        return member;
    }

    String asText() {
        if (value.kind() != Value.Kind.STRING) {
            throw expected("a string");
        }
        return value.as(String.class);
    }

    BigDecimal asNumber() {
        if (value.kind() != Value.Kind.NUMBER && value.kind() != Value.Kind.FLOAT) {
            throw expected("a number");
        }
        return value.kind() == Value.Kind.FLOAT ? BigDecimal.ZERO : value.as(BigDecimal.class);
    }

    /** Tells whether {@code format} is checked here. From 2019-09 on it is an annotation, unless a schema asks. */
    boolean assertsFormats() {
        return Marks.has(this, Marks.FORMATS)
                ? Marks.of(this).isTrue(Marks.FORMATS)
                : parent == null ? document.assertsFormats() : parent.assertsFormats();
    }

    int asInt() {
        try {
            return value.as(BigDecimal.class).intValueExact();
        } catch (IllegalStateException | ArithmeticException e) {
            throw expected("an integer of 32 bits");
        }
    }

    SchemaException expected(String what) {
        return fault("expected " + what + " but found " + Faults.show(value.toString()));
    }

    SchemaException fault(String problem) {
        return new SchemaException(describe(problem));
    }

    /** Returns a problem, led by this place's file, line, column and pointer. */
    String describe(String problem) {
        List<String> path = new ArrayList<>();
        for (Node node = this; node.parent != null; node = node.parent) {
            path.add(0, node.key);
        }
        return document.place(path) + ": " + pointer() + ": " + problem;
    }

    private String pointer() {
        return parent == null
                ? "#"
                : parent.pointer() + "/" + Faults.show(key.replace("~", "~0").replace("/", "~1"));
    }
}
