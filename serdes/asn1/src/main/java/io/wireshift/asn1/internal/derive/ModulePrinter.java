package io.wireshift.asn1.internal.derive;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.internal.derive.Lowered;
import io.wireshift.internal.derive.Lowering;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a derived module. It is plain ASN.1; what the way back needs stands in comments after its end. */
public final class ModulePrinter {
    private final IdentityHashMap<NamedType, String> names = new IdentityHashMap<>();
    private final StringBuilder module = new StringBuilder();
    private final StringBuilder remarks = new StringBuilder();

    private ModulePrinter() {}

    /** Derives a module. */
    public static SchemaText print(SchemaLanguage.Derivation derivation) {
        Lowered lowered = Lowering.lower(derivation, new Asn1Dialect());
        ModulePrinter printer = new ModulePrinter();
        Set<String> taken = new HashSet<>();
        lowered.types()
                .forEach(type -> printer.names.put(
                        type, unique(typeName(type.declaration().name()), taken)));
        String root = printer.name(lowered.root());
        printer.remarks.append(Remarks.line(
                Remarks.SCHEMA,
                new TreeMap<>(Map.of(Remarks.ROOT, root, Remarks.NOTES, new TreeMap<>(derivation.notes())))));
        lowered.types().forEach(printer::assignment);
        String name = unique(root + "Module", taken);
        return new SchemaText(
                name + ".asn",
                name + " DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n" + printer.module + "\nEND\n\n"
                        + "-- What follows lets Wireshift restore the original names and types. Other tools need none of it.\n"
                        + printer.remarks);
    }

    private String name(NamedType type) {
        return requireNonNull(names.get(type));
    }

    private void assignment(NamedType type) {
        Declaration declaration = type.declaration();
        Map<String, Object> facts = facts(declaration.fullName(), "", declaration.aliases(), declaration.notes());
        Map<String, Object> parts = new LinkedHashMap<>();
        List<String> lines =
                type instanceof RecordType record ? components(record, parts) : items((EnumType) type, parts);
        String keyword = type instanceof EnumType ? "ENUMERATED" : Notes.isUnion(declaration) ? "CHOICE" : "SEQUENCE";
        if (lines.isEmpty() && !keyword.equals("SEQUENCE")) {
            throw new SchemaException(type + " has no values, which ASN.1 cannot say; give it one");
        }
        module.append('\n')
                .append(comment("", declaration.doc()))
                .append(name(type))
                .append(" ::= ")
                .append(keyword)
                .append(lines.isEmpty() ? " {}\n" : " {\n" + String.join(",\n", lines) + "\n}\n");
        if (type instanceof EnumType symbols && symbols.fallback() != null) {
            facts.put(Remarks.DEFAULT, symbols.fallback());
        }
        parts.values().removeIf(Map.of()::equals);
        if (!parts.isEmpty()) {
            facts.put(Remarks.PARTS, parts);
        }
        remarks.append(Remarks.line(name(type), facts));
    }

    private List<String> components(RecordType record, Map<String, Object> parts) {
        Set<String> taken = new HashSet<>();
        Set<String> implicit = Notes.alwaysPresent(record.declaration());
        boolean choice = Notes.isUnion(record.declaration());
        List<String> lines = new ArrayList<>();
        for (Field field : record.fields()) {
            String name = unique(identifier(field.name()), taken);
            Map<String, Object> facts = facts(field.name(), name, field.aliases(), field.notes());
            Type unsaid = Subtype.unsaid(field.slotType(), field.constraint());
            if (unsaid != null) {
                facts.put(Remarks.TYPE, unsaid.toString());
            }
            // A default is for old data. As a DEFAULT it would cost a bit, and change what other tools write.
            Value fallback = choice || implicit.contains(field.name()) ? null : field.defaultValue();
            if (fallback != null) {
                facts.put(Remarks.DEFAULT, fallback);
            }
            parts.put(name, facts);
            lines.add(comment("  ", field.doc()) + "  " + name + " "
                    + Subtype.print(field.slotType(), field.constraint(), this::name)
                    + (field.mayBeEmpty() && !choice ? " OPTIONAL" : ""));
        }
        return lines;
    }

    private static List<String> items(EnumType type, Map<String, Object> parts) {
        Set<String> taken = new HashSet<>();
        List<String> lines = new ArrayList<>();
        for (EnumType.Symbol symbol : type.symbols()) {
            String name = unique(identifier(symbol.name()), taken);
            parts.put(name, facts(symbol.name(), name, List.of(), Map.of()));
            lines.add(comment("  ", symbol.doc()) + "  " + name);
        }
        return lines;
    }

    private static Map<String, Object> facts(
            String id, String printed, List<String> aliases, Map<String, String> notes) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(Remarks.ID, id);
        facts.put(Remarks.ALIASES, aliases);
        facts.put(Remarks.NOTES, notes);
        facts.values().removeAll(List.of(printed, List.of(), Map.of()));
        return facts;
    }

    /** Two dashes would end a comment, and no documentation may pass for a remark. */
    private static String comment(String indent, String doc) {
        return doc.isBlank()
                ? ""
                : Stream.of(doc.strip().split("\\R", -1))
                        .map(line -> (indent
                                                + (line.startsWith("wireshift ") ? "--  " : "-- ")
                                                + line.replaceAll("-(?=-)", "- ")
                                                        .replaceAll("\\p{Cntrl}", " "))
                                        .stripTrailing()
                                + "\n")
                        .collect(Collectors.joining());
    }

    private static String hyphenated(String name, String lead) {
        String words = name.replaceAll("_+", "-").replaceAll("^-|-$", "");
        return words.isEmpty() || Character.isDigit(words.charAt(0)) ? lead + words : words;
    }

    private static String identifier(String name) {
        String words = hyphenated(name, "n");
        return words.equals(words.toUpperCase(Locale.ROOT))
                ? words.toLowerCase(Locale.ROOT)
                : Character.toLowerCase(words.charAt(0)) + words.substring(1);
    }

    /** Every keyword is in capitals or names a string type. */
    private static String typeName(String name) {
        String words = hyphenated(name, "Type");
        String capital = Character.toUpperCase(words.charAt(0)) + words.substring(1);
        return capital.equals(capital.toUpperCase(Locale.ROOT)) || Repertoire.named(capital) != null
                ? capital + "-Type"
                : capital;
    }

    private static String unique(String wanted, Set<String> taken) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + "-" + n;
        }
        return name;
    }
}
