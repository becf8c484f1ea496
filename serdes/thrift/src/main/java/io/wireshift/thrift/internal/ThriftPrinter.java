package io.wireshift.thrift.internal;

import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.thrift.internal.wire.Wire;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes types as one file of IDL, in the root's namespace. */
public final class ThriftPrinter {
    private final StringBuilder out = new StringBuilder();

    private ThriftPrinter() {}

    /** Prints a struct and all that it uses. Every name and type must be one of Thrift's, and names must be distinct. */
    public static SchemaText print(RecordType root, Map<String, String> schemaNotes) {
        ThriftPrinter printer = new ThriftPrinter();
        if (!root.declaration().namespace().isEmpty()) {
            printer.out
                    .append("namespace * ")
                    .append(root.declaration().namespace())
                    .append('\n');
        }
        List<NamedType> ordered = new ArrayList<>();
        afterItsParts(root, new HashSet<>(), ordered);
        for (NamedType type : ordered) {
            Map<String, String> notes = new HashMap<>(type.declaration().notes());
            if (type.equals(root)) {
                notes.putAll(schemaNotes);
            }
            printer.declaration(type, notes);
        }
        return new SchemaText(root.declaration().name() + ".thrift", printer.out.toString());
    }

    /** Some of the compiler's generators need a type to be defined before it is used. */
    private static void afterItsParts(Type type, Set<Type> seen, List<NamedType> ordered) {
        if (!(type instanceof NamedType) || seen.add(type)) {
            Types.parts(type).forEach(part -> afterItsParts(part, seen, ordered));
            if (type instanceof NamedType named) {
                ordered.add(named);
            }
        }
    }

    private void declaration(NamedType type, Map<String, String> notes) {
        Declaration declaration = type.declaration();
        out.append(out.isEmpty() ? "" : "\n");
        doc("", declaration.doc());
        if (type instanceof RecordType record) {
            struct(record);
        } else {
            out.append("enum ").append(declaration.name()).append(" {\n");
            for (EnumType.Symbol symbol : ((EnumType) type).symbols()) {
                doc("  ", symbol.doc());
                out.append("  ")
                        .append(symbol.name())
                        .append(" = ")
                        .append(symbol.number())
                        .append(",\n");
            }
        }
        List<String> annotations = Annotations.print(notes, declaration.reserved());
        out.append(
                annotations.size() < 2
                        ? "}" + inline(annotations) + "\n"
                        : "} (\n  " + String.join(",\n  ", annotations) + "\n)\n");
    }

    private void struct(RecordType record) {
        boolean union = Wire.isUnion(record);
        // A reader refuses a struct that lacks a required field, so one that a later version drops or adds would break
        // it.
        Set<String> alwaysWritten = Notes.alwaysPresent(record.declaration());
        out.append(union ? "union " : "struct ")
                .append(record.declaration().name())
                .append(" {\n");
        for (Field field : record.fields()) {
            List<String> annotations = new ArrayList<>(ValidatorPrinter.print(field.constraint(), field.type()));
            annotations.addAll(Annotations.print(field.notes(), List.of()));
            doc("  ", field.doc());
            out.append("  ")
                    .append(field.number())
                    .append(": ")
                    .append(
                            !field.mayBeEmpty()
                                    ? "required "
                                    : union || alwaysWritten.contains(field.name()) ? "" : "optional ")
                    .append(BaseTypes.print(field.type()))
                    .append(' ')
                    .append(field.name())
                    .append(inline(annotations))
                    .append(",\n");
        }
    }

    private static String inline(List<String> annotations) {
        return annotations.isEmpty() ? "" : " (" + String.join(", ", annotations) + ")";
    }

    private void doc(String indent, String doc) {
        List<String> lines =
                doc.strip().replace("*/", "* /").replace("\0", "").lines().toList();
        if (lines.size() == 1) {
            out.append(indent).append("/** ").append(lines.get(0)).append(" */\n");
        } else if (lines.size() > 1) {
            out.append(indent).append("/**\n");
            lines.forEach(
                    line -> out.append((indent + " * " + line).stripTrailing()).append('\n'));
            out.append(indent).append(" */\n");
        }
    }
}
