package io.wireshift.xml.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Prints a lowered type as a schema with no target namespace. A field is an element: one that may be absent has
 * {@code minOccurs="0"}, one that may be null is nillable, and a list repeats.
 */
final class XsdPrinter {
    private final StringBuilder text = new StringBuilder();
    private final String space;
    private final IdentityHashMap<NamedType, String> names = new IdentityHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Deque<NamedType> waiting = new ArrayDeque<>();
    private final Set<Type> scalars = new LinkedHashSet<>();
    private int depth;

    private XsdPrinter(String space) {
        this.space = space;
    }

    static SchemaText print(RecordType root, Map<String, String> notes) {
        XsdPrinter printer = new XsdPrinter(root.declaration().namespace());
        Map<String, String> marks = new TreeMap<>(notes);
        if (!printer.space.isEmpty()) {
            marks.put(Marks.PACKAGE, printer.space);
        }
        // A type with no package has no longer name to fall back on.
        Types.named(root).stream()
                .filter(type -> type.declaration().namespace().isEmpty())
                .forEach(type -> printer.taken.add(type.declaration().name()));
        printer.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        printer.open("xs:schema xmlns:xs=\"" + Outline.XS + "\" xmlns:ws=\"" + Marks.NAMESPACE + "\"\n   "
                + Marks.print("ws", marks));
        printer.line("<xs:element name=\"" + root.declaration().name() + "\" type=\"" + printer.name(root) + "\"/>");
        while (!printer.waiting.isEmpty()) {
            printer.declare(printer.waiting.remove());
        }
        printer.scalars.forEach(printer::declareScalar);
        printer.close("xs:schema");
        return new SchemaText(root.declaration().name() + ".xsd", printer.text.toString());
    }

    private String name(Type type) {
        if (type instanceof NamedType named) {
            return names.computeIfAbsent(named, unused -> {
                waiting.add(named);
                Declaration declaration = named.declaration();
                return taken.add(declaration.name()) ? declaration.name() : declaration.fullName();
            });
        } else if (ScalarPrinter.builtIn(type) == null) {
            scalars.add(type);
        }
        return ScalarPrinter.name(type);
    }

    private void declare(NamedType type) {
        Declaration declaration = type.declaration();
        Map<String, String> marks = withAliases(declaration.notes(), declaration.aliases());
        if (!declaration.namespace().equals(space)) {
            marks.put(Marks.PACKAGE, declaration.namespace());
        }
        text.append('\n');
        if (type instanceof EnumType symbols) {
            declareEnum(symbols, marks);
        } else {
            declareRecord((RecordType) type, marks);
        }
    }

    private static Map<String, String> withAliases(Map<String, String> notes, List<String> aliases) {
        Map<String, String> marks = new TreeMap<>(notes);
        if (!aliases.isEmpty()) {
            marks.putIfAbsent(Notes.ALIASES, String.join(",", aliases));
        }
        return marks;
    }

    private void declareEnum(EnumType type, Map<String, String> marks) {
        if (type.fallback() != null) {
            marks.put(Marks.FALLBACK, type.fallback());
        }
        open("xs:simpleType name=\"" + name(type) + "\"" + Marks.print("ws", marks));
        doc(type.declaration().doc());
        open("xs:restriction base=\"xs:string\"");
        for (EnumType.Symbol symbol : type.symbols()) {
            element("xs:enumeration", Marks.attribute("value", symbol.name()), symbol.doc(), null);
        }
        close("xs:restriction");
        close("xs:simpleType");
    }

    private void declareScalar(Type type) {
        ScalarPrinter.Definition definition = ScalarPrinter.define(type);
        text.append('\n');
        open("xs:simpleType name=\"" + ScalarPrinter.name(type) + "\""
                + Marks.print("ws", Map.of(Marks.HOLDS, type.toString())));
        open("xs:restriction base=\"xs:" + definition.base() + "\"");
        definition.facets().forEach((facet, value) -> line("<xs:" + facet + Marks.attribute("value", value) + "/>"));
        close("xs:restriction");
        close("xs:simpleType");
    }

    private void declareRecord(RecordType record, Map<String, String> marks) {
        Set<String> optional = Set.copyOf(Notes.list(marks, Notes.OPTIONAL));
        marks.remove(Notes.OPTIONAL);
        boolean union = Notes.isUnion(record.declaration());
        open("xs:complexType name=\"" + name(record) + "\"" + Marks.print("ws", marks));
        doc(record.declaration().doc());
        String compositor = union ? "xs:choice" : "xs:sequence";
        open(compositor);
        record.fields().forEach(field -> field(field, optional.contains(field.name()), union));
        close(compositor);
        close("xs:complexType");
    }

    private void field(Field field, boolean optional, boolean branch) {
        Map<String, String> marks = withAliases(field.notes(), field.aliases());
        Type type = optional ? field.slotType() : field.type();
        if (optional
                && type instanceof RecordType wrapper
                && Notes.A_VALUE.equals(wrapper.declaration().notes().get(Notes.WRAPS))
                && wrapper.fields().get(0).type() instanceof NullableType nullable
                && field.constraint().isAnything()) {
            // An element can be both absent and nil, so it needs no wrapper to tell them apart.
            marks.putAll(wrapper.fields().get(0).notes());
            type = nullable;
        }
        Restriction restriction = new Restriction(type);
        Constraint rest = ConstraintNotes.get(marks, ConstraintNotes.CONSTRAINTS);
        for (Constraint conjunct : Constraints.conjuncts(field.constraint())) {
            rest = restriction.add(conjunct) ? rest : rest.and(conjunct);
        }
        ConstraintNotes.put(marks, ConstraintNotes.CONSTRAINTS, rest);
        Value missing = optional ? null : field.defaultValue();
        if (missing != null) {
            marks.put(Marks.MISSING, missing.toString());
        }
        if (type instanceof ListType list && !optional) {
            member(field.name(), list.element(), restriction.item(), restriction.occurs(), marks, field.doc());
        } else {
            boolean omissible = (optional && !branch) || missing != null;
            member(field.name(), type, restriction, omissible ? " minOccurs=\"0\"" : "", marks, field.doc());
        }
    }

    private void member(
            String name, Type declared, Restriction restriction, String occurs, Map<String, String> marks, String doc) {
        Type type = declared instanceof NullableType nullable ? nullable.inner() : declared;
        Runnable inside = null;
        if (type instanceof ListType list) {
            inside = () -> sequence(
                    "list",
                    () -> member("item", list.element(), restriction.item(), restriction.occurs(), Map.of(), ""));
        } else if (type instanceof MapType map) {
            inside = () -> sequence("map", () -> entry(map));
        } else if (!restriction.facets().isEmpty()) {
            inside = () -> restrict(type, restriction);
        }
        element(
                "xs:element",
                " name=\"" + name + "\"" + (inside == null ? " type=\"" + name(type) + "\"" : "") + occurs
                        + (declared instanceof NullableType ? " nillable=\"true\"" : "") + Marks.print("ws", marks),
                doc,
                inside);
    }

    private void entry(MapType map) {
        element(
                "xs:element",
                " name=\"entry\" minOccurs=\"0\" maxOccurs=\"unbounded\"",
                "",
                () -> sequence(null, () -> {
                    member("key", map.key(), new Restriction(map.key()), "", Map.of(), "");
                    member("value", map.value(), new Restriction(map.value()), "", Map.of(), "");
                }));
    }

    private void sequence(@Nullable String holds, Runnable members) {
        open("xs:complexType" + (holds == null ? "" : Marks.print("ws", Map.of(Marks.HOLDS, holds))));
        open("xs:sequence");
        members.run();
        close("xs:sequence");
        close("xs:complexType");
    }

    private void restrict(Type type, Restriction restriction) {
        open("xs:simpleType" + (restriction.isListed() ? Marks.print("ws", Map.of(Marks.HOLDS, Marks.LISTED)) : ""));
        open("xs:restriction base=\"" + name(type) + "\"");
        restriction.facets().forEach(this::line);
        close("xs:restriction");
        close("xs:simpleType");
    }

    private void element(String tag, String attributes, String doc, @Nullable Runnable inside) {
        if (doc.isBlank() && inside == null) {
            line("<" + tag + attributes + "/>");
            return;
        }
        open(tag + attributes);
        doc(doc);
        if (inside != null) {
            inside.run();
        }
        close(tag);
    }

    private void doc(String doc) {
        if (!doc.isBlank()) {
            line("<xs:annotation><xs:documentation>" + Marks.escape(doc) + "</xs:documentation></xs:annotation>");
        }
    }

    private void open(String tag) {
        line("<" + tag + ">");
        depth++;
    }

    private void close(String tag) {
        depth--;
        line("</" + tag + ">");
    }

    private void line(String line) {
        text.append("  ".repeat(depth)).append(line).append('\n');
    }
}
