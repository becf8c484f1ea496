package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.capnp.internal.Resolver.Bound;
import io.wireshift.internal.text.Problems;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns declarations into the model. A generic struct gives one record for each set of arguments that it is used with. */
final class Linker {
    /** The group of a record's fields that its union makes. */
    private static final String CHOICE = "which";

    private static final int LONGEST_NAME = 2_000;
    private static final int MOST_INSTANCES = 100_000;

    private final Problems problems;
    private final Resolver resolver;
    private final Literals literals;
    private final Map<Bound, NamedType> types = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Deque<Runnable> undefined = new ArrayDeque<>();
    private final List<Runnable> unchecked = new ArrayList<>();
    private final Map<RecordType, Shape> shapes = new LinkedHashMap<>();
    private final IdentityHashMap<EnumType, Node> enums = new IdentityHashMap<>();

    Linker(Imports imports, Problems problems) {
        this.problems = problems;
        this.resolver = new Resolver(imports, problems, this::declared);
        this.literals = new Literals(resolver, this::shape);
    }

    Shape shape(RecordType record) {
        return requireNonNull(shapes.get(record));
    }

    /** Returns the declaration of a record or an enum. */
    Node node(NamedType type) {
        return type instanceof RecordType record ? shape(record).node() : requireNonNull(enums.get(type));
    }

    /** Returns every struct that was linked. */
    List<RecordType> structs() {
        return types.values().stream()
                .filter(RecordType.class::isInstance)
                .map(RecordType.class::cast)
                .toList();
    }

    /** Links a file, and adds its types and constants to the given ones. */
    void link(Node file, List<NamedType> declarations, Map<String, Value> constants) {
        walk(file, declarations, constants);
        while (!undefined.isEmpty()) {
            undefined.remove().run();
        }
        // Values are judged only in sound types, since their faults would be echoes.
        problems.check();
        unchecked.forEach(Runnable::run);
        problems.check();
    }

    private void walk(Node scope, List<NamedType> declarations, Map<String, Value> constants) {
        for (Node node : scope.nested.values()) {
            Bound bound = new Bound(node, Map.of());
            if (node.kind == Node.Kind.STRUCT || node.kind == Node.Kind.ENUM) {
                declarations.add(declared(bound));
            } else if (node.kind == Node.Kind.CONST) {
                Type type = typeOf(node, bound);
                unchecked.add(() -> {
                    try {
                        constants.put(node.path(), literals.value(requireNonNull(node.value), type, bound));
                    } catch (Literals.Opaque left) {
                        // No bound or default of the model could use it.
                    } catch (Resolver.Fault fault) {
                        report(fault);
                    }
                });
            }
            walk(node, declarations, constants);
        }
    }

    private Type typeOf(Node node, Bound scope) {
        try {
            return resolver.type(requireNonNull(node.type), scope);
        } catch (Resolver.Fault fault) {
            report(fault);
            return SimpleType.NULL;
        }
    }

    private void report(Resolver.Fault fault) {
        problems.add(fault.at, String.valueOf(fault.getMessage()));
    }

    private NamedType declared(Bound asked) {
        Node node = asked.node();
        Bound bound = node.kind == Node.Kind.ENUM ? new Bound(node, Map.of()) : asked;
        NamedType type = types.get(bound);
        if (type == null) {
            checkOrdinals(node);
            Declaration declaration =
                    declaration(node, node.notes.getOrDefault(Annotation.MODEL_NAME, node.path()) + suffix(bound));
            type = node.kind == Node.Kind.ENUM ? enumeration(node, declaration) : struct(bound, declaration);
            types.put(bound, type);
        }
        return type;
    }

    private String suffix(Bound bound) {
        StringBuilder suffix = new StringBuilder();
        for (Node each = bound.node(); each != null; each = each.parent) {
            suffix.insert(
                    0,
                    bound.arguments().getOrDefault(each, List.of()).stream()
                            .map(type -> "_" + label(type))
                            .collect(Collectors.joining()));
        }
        if (suffix.length() > LONGEST_NAME || types.size() > MOST_INSTANCES) {
            throw new SchemaException(bound.node().at + ": the type arguments of " + bound.node().name
                    + " grow without end; give the inner use fixed ones");
        }
        return suffix.toString();
    }

    private static String label(Type type) {
        return type instanceof NamedType named
                ? named.declaration().simpleName()
                : type instanceof ListType list ? label(list.element()) + Builtins.LIST : Builtins.nameOf(type);
    }

    /** The language has no namespaces, so the second type of a name, from another file, gets a number. */
    private Declaration declaration(Node node, String wanted) {
        String name = wanted;
        for (int n = 2; !names.add(name); n++) {
            name = wanted + "_" + n;
        }
        return new Declaration(
                node.file().notes.getOrDefault(Annotation.NAMESPACE, ""),
                name,
                List.of(),
                node.doc,
                Annotation.engineNotes(node),
                List.of());
    }

    private void checkOrdinals(Node owner) {
        int wanted = 0;
        for (Node member : owner.numbered()
                .sorted(Comparator.comparingInt(each -> each.ordinal))
                .toList()) {
            if (member.ordinal != wanted) {
                problems.add(
                        member.at,
                        member.ordinal < wanted
                                ? "the ordinal @" + member.ordinal + " is used twice"
                                : "the ordinal @" + wanted + " is skipped; ordinals count from 0 with no gaps");
            }
            wanted = member.ordinal + 1;
        }
    }

    /** Returns the members that are part of the model, each with its number there. */
    private Map<Node, Integer> visible(Node owner) {
        List<Node> members = owner.fields();
        List<String> noted = Annotation.list(owner, Annotation.NUMBERS);
        Map<Node, Integer> numbers = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        Set<Integer> taken = new HashSet<>();
        for (int i = 0; i < members.size(); i++) {
            Node member = members.get(i);
            int first = member.numbered().mapToInt(each -> each.ordinal).min().orElse(0);
            // Other numbered formats count their fields from one.
            String number =
                    i < noted.size() ? noted.get(i) : String.valueOf(owner.kind == Node.Kind.ENUM ? first : first + 1);
            if (!seen.add(Annotation.modelName(member))) {
                problems.add(member.at, member.name + " is declared twice here; rename one");
            } else if (number.matches("-?\\d{1,10}")
                    && Long.parseLong(number) == (int) Long.parseLong(number)
                    && (taken.add(Integer.valueOf(number)) || noted.isEmpty())) {
                numbers.put(member, Integer.valueOf(number));
            } else if (!number.equals(Annotation.HIDDEN)) {
                problems.add(
                        member.at,
                        "the note " + Annotation.NUMBERS + " gives " + member.name
                                + " no number of its own; derive the schema again");
            }
        }
        return numbers;
    }

    private EnumType enumeration(Node node, Declaration declaration) {
        Map<Node, Integer> numbers = visible(node);
        List<EnumType.Symbol> symbols = new ArrayList<>();
        numbers.forEach((member, number) ->
                symbols.add(new EnumType.Symbol(Annotation.modelName(member), number, List.of(), member.doc)));
        // A value with no symbol can pass only where it is its own ordinal.
        EnumType type = new EnumType(declaration, symbols, true, !node.notes.containsKey(Annotation.NUMBERS), null);
        enums.put(type, node);
        return type;
    }

    private RecordType struct(Bound bound, Declaration declaration) {
        RecordType record = new RecordType(declaration, RecordType.Identity.NUMBER);
        undefined.add(() -> {
            Map<Node, Type> fieldTypes = new HashMap<>();
            bound.node()
                    .numbered()
                    .filter(member -> member.kind == Node.Kind.FIELD)
                    .forEach(field -> fieldTypes.put(field, typeOf(field, bound)));
            new Struct(bound, fieldTypes).define(record, bound.node());
        });
        return record;
    }

    /** One struct, and the groups in it. */
    private final class Struct {
        private final Bound scope;
        private final Map<Node, Type> fieldTypes;
        private final Placement placement;

        Struct(Bound scope, Map<Node, Type> fieldTypes) {
            this.scope = scope;
            this.fieldTypes = fieldTypes;
            this.placement = new Placement(scope.node(), field -> requireNonNull(fieldTypes.get(field)));
        }

        void define(RecordType record, Node owner) {
            Set<String> optional = Set.copyOf(Annotation.list(owner, Annotation.OPTIONAL));
            Set<String> implicit = Set.copyOf(Annotation.list(owner, Annotation.IMPLICIT));
            List<Shape.Slot> slots = new ArrayList<>();
            Map<Integer, Set<Integer>> cases = new LinkedHashMap<>();
            visible(owner).forEach((member, number) -> {
                boolean stands =
                        optional.contains(member.name) && member.kind == Node.Kind.UNION && !member.isInUnion();
                Node stored = stands ? member.members.get(1) : member;
                Field field = field(record, stored, implicit.contains(member.name))
                        .withName(Annotation.modelName(member))
                        .withNumber(number)
                        .withChoice(member.isInUnion() ? CHOICE : null)
                        .withDoc(member.doc)
                        .withNotes(Annotation.engineNotes(member));
                int discriminant =
                        stored.isInUnion() ? placement.discriminant(requireNonNull(stored.parent)) : Shape.NO_UNION;
                int which = stored.isInUnion() ? placement.caseOf(stored) : 0;
                slots.add(new Shape.Slot(member, field, placement.offset(stored), discriminant, which));
                if (stored.isInUnion()) {
                    cases.computeIfAbsent(discriminant, unused -> new HashSet<>(Set.of(0)))
                            .add(which);
                }
            });
            record.define(slots.stream().map(Shape.Slot::field).toList());
            shapes.put(
                    record,
                    new Shape(
                            owner,
                            placement.words(),
                            placement.pointers(),
                            slots,
                            cases.entrySet().stream()
                                    .map(union -> new Shape.Union(union.getKey(), union.getValue()))
                                    .toList()));
        }

        private Field field(RecordType owner, Node member, boolean implicit) {
            if (member.kind != Node.Kind.FIELD) {
                String name = Character.toUpperCase(member.name.charAt(0)) + member.name.substring(1);
                Declaration named = declaration(member, owner.declaration().name() + "." + name);
                RecordType group =
                        new RecordType(new Declaration(named.namespace(), named.name()), RecordType.Identity.NUMBER);
                define(group, member);
                return member.isInUnion()
                        ? new Field(member.name, group, Field.Presence.OPTIONAL)
                        : new Field(member.name, group, Field.Presence.REQUIRED)
                                .withLateDefault(() -> literals.blank(group));
            }
            Type type = requireNonNull(fieldTypes.get(member));
            Expression initial = member.value;
            boolean zeroIsBlank = initial == null
                    && type != SimpleType.NULL
                    && !(type instanceof EnumType symbols && !symbols.open());
            Field field = new Field(
                    member.name,
                    type,
                    member.isInUnion() || (Builtins.isPointer(type) && (!implicit || type instanceof RecordType))
                            ? Field.Presence.OPTIONAL
                            : zeroIsBlank ? Field.Presence.IMPLICIT : Field.Presence.REQUIRED);
            if (initial == null) {
                return (type == SimpleType.NULL && !member.isInUnion()) ? field.withDefault(Value.NULL) : field;
            }
            Value[] value = {Value.NULL};
            unchecked.add(() -> {
                try {
                    value[0] = literals.value(initial, type, scope);
                } catch (Literals.Opaque left) {
                    problems.add(
                            initial.at(),
                            "a default cannot be an embedded file or an untyped pointer; write its value here");
                } catch (Resolver.Fault fault) {
                    report(fault);
                }
            });
            return field.withLateDefault(() -> value[0]);
        }
    }
}
