package io.wireshift.capnp.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.wireshift.capnp.internal.Ordinals.Entry;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a derived schema. */
final class Printer {
    private static final CapnpDialect DIALECT = new CapnpDialect();

    /** Stands first in a union, so that a record of all zeros has no member set. */
    private static final Entry UNSET = new Entry(null, "Void", false, true);

    private final List<CapnpSchema> previous;
    private final Map<String, Ordinals> earlier = new HashMap<>();
    private final Map<String, String> typeNames = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    private record Member(String name, int ordinal, Entry entry, Map<String, String> notes, String doc) {}

    Printer(List<CapnpSchema> previous) {
        this.previous = previous;
    }

    SchemaText print(RecordType root, Map<String, String> schemaNotes) {
        List<NamedType> types = Types.named(root);
        Set<String> taken = new HashSet<>();
        Stream.of(Builtins.TYPES.keySet(), Builtins.UNTYPED, Set.of(Builtins.LIST))
                .flatMap(Set::stream)
                .forEach(name -> taken.add(DIALECT.nameKey(name)));
        // A type keeps its printed name, by which a field's earlier type is known.
        for (CapnpSchema version : previous) {
            version.declarations().forEach(type -> {
                typeNames.put(type.declaration().name(), version.node(type).name);
                taken.add(DIALECT.nameKey(version.node(type).name));
                earlier.put(type.kind() + type.declaration().name(), new Ordinals(version, type));
            });
        }
        types.forEach(type -> typeNames.computeIfAbsent(
                type.declaration().name(), name -> free(CapnpDialect.joined(name, "Type"), taken)));

        Map<String, String> notes = new HashMap<>(schemaNotes);
        if (!root.declaration().namespace().isEmpty()) {
            notes.put(Annotation.NAMESPACE, root.declaration().namespace());
        }
        text.append('@')
                .append(id(root))
                .append(";\n\n")
                .append(Annotation.DECLARATION)
                .append('\n');
        if (!notes.isEmpty()) {
            text.append(Annotation.print(notes).strip()).append(";\n");
        }
        types.forEach(this::type);
        return new SchemaText(root.declaration().name() + ".capnp", text.toString());
    }

    private String id(RecordType root) {
        String known =
                previous.isEmpty() ? "" : previous.get(previous.size() - 1).file().id;
        long hash = UUID.nameUUIDFromBytes(root.declaration().fullName().getBytes(UTF_8))
                .getMostSignificantBits();
        return known.isEmpty() ? "0x" + Long.toHexString(hash | Long.MIN_VALUE) : known;
    }

    private static String free(String wanted, Set<String> taken) {
        String name = wanted;
        for (int n = 2; !taken.add(DIALECT.nameKey(name)); n++) {
            name = wanted + n;
        }
        return name;
    }

    private void type(NamedType type) {
        Declaration declaration = type.declaration();
        Ordinals ordinals = earlier.getOrDefault(type.kind() + declaration.name(), new Ordinals(null, null));
        Map<String, String> notes = named(declaration.notes(), declaration.name(), typeName(type));
        Set<String> taken = new HashSet<>();
        List<Member> members = new ArrayList<>();
        if (type instanceof RecordType record) {
            addFields(record, ordinals, taken, members, notes);
        } else {
            for (EnumType.Symbol symbol : ((EnumType) type).symbols()) {
                members.add(member(
                        symbol.name(),
                        new Entry(symbol.number(), "", false, false),
                        Map.of(),
                        symbol.doc(),
                        ordinals,
                        taken));
            }
        }
        ordinals.placeholders()
                .forEach((ordinal, entry) ->
                        members.add(new Member(free("retired" + ordinal, taken), ordinal, entry, Map.of(), "")));
        members.sort(Comparator.comparing(member -> !member.entry.inUnion()));

        int first = type instanceof RecordType ? 1 : 0;
        if (members.stream().anyMatch(member -> !Objects.equals(member.entry.number(), member.ordinal + first))) {
            notes.put(
                    Annotation.NUMBERS,
                    members.stream()
                            .map(member -> Objects.toString(member.entry.number(), Annotation.HIDDEN))
                            .collect(Collectors.joining(",")));
        }
        list(
                notes,
                Annotation.OPTIONAL,
                members.stream()
                        .filter(member -> member.entry.optional())
                        .map(Member::name)
                        .toList());

        text.append(type instanceof RecordType ? "\nstruct " : "\nenum ")
                .append(typeName(type))
                .append(Annotation.print(notes))
                .append(" {\n");
        comment(declaration.doc(), "  ");
        if (!declaration.doc().isEmpty()) {
            text.append('\n');
        }
        if (members.stream().anyMatch(member -> member.entry.inUnion())) {
            text.append("  union {\n");
            members.stream().filter(member -> member.entry.inUnion()).forEach(member -> print(member, "    "));
            text.append("  }\n");
        }
        members.stream().filter(member -> !member.entry.inUnion()).forEach(member -> print(member, "  "));
        text.append("}\n");
    }

    private void addFields(
            RecordType record, Ordinals ordinals, Set<String> taken, List<Member> members, Map<String, String> notes) {
        boolean union = record.fields().stream().anyMatch(field -> field.choice() != null);
        int unset = union ? ordinals.of(UNSET) : 0;
        List<String> implicit = new ArrayList<>();
        for (Field field : record.fields()) {
            boolean pointer = Builtins.isPointer(field.type());
            boolean optional = field.presence() == Field.Presence.OPTIONAL && !pointer && !union;
            Member member = member(
                    field.name(),
                    new Entry(field.number(), typeName(field.type()), optional, union),
                    field.notes(),
                    field.doc(),
                    ordinals,
                    taken);
            members.add(member);
            if (pointer && field.presence() == Field.Presence.IMPLICIT) {
                implicit.add(member.name);
            }
        }
        if (union) {
            members.add(0, new Member(free("unset", taken), unset, UNSET, Map.of(), ""));
        }
        list(notes, Annotation.IMPLICIT, implicit);
    }

    private static Member member(
            String modelName,
            Entry entry,
            Map<String, String> notes,
            String doc,
            Ordinals ordinals,
            Set<String> taken) {
        String name = free(DIALECT.fieldName(modelName), taken);
        return new Member(name, ordinals.of(entry), entry, named(notes, modelName, name), doc);
    }

    private static Map<String, String> named(Map<String, String> notes, String modelName, String printedName) {
        Map<String, String> all = new HashMap<>(notes);
        if (!modelName.equals(printedName)) {
            all.put(Annotation.MODEL_NAME, modelName);
        }
        return all;
    }

    private static void list(Map<String, String> notes, String key, List<String> names) {
        if (!names.isEmpty()) {
            notes.put(key, String.join(",", names));
        }
    }

    private String typeName(Type type) {
        return type instanceof NamedType named
                ? requireNonNull(typeNames.get(named.declaration().name()))
                : type instanceof ListType list
                        ? Builtins.LIST + "(" + typeName(list.element()) + ")"
                        : Builtins.nameOf(type);
    }

    private void print(Member member, String indent) {
        String type = member.entry.type();
        text.append(indent).append(member.name);
        if (member.entry.optional()) {
            text.append(" :union").append(Annotation.print(member.notes)).append(" {\n");
            comment(member.doc, indent + "  ");
            text.append("%1$s  unset @%2$d :Void;\n%1$s  value @%3$d :%4$s;\n%1$s}\n"
                    .formatted(indent, member.ordinal, member.ordinal + 1, type));
        } else {
            text.append(" @")
                    .append(member.ordinal)
                    .append(type.isEmpty() ? "" : " :" + type)
                    .append(Annotation.print(member.notes))
                    .append(";\n");
            comment(member.doc, indent);
        }
    }

    private void comment(String doc, String indent) {
        doc.lines()
                .forEach(line -> text.append(indent)
                        .append(("# " + line.replaceAll("\\p{Cntrl}", " ")).stripTrailing())
                        .append('\n'));
    }
}
