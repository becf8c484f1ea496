package io.wireshift.protobuf.internal;

import io.wireshift.internal.derive.Lowered;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.protobuf.internal.validate.RuleOption;
import io.wireshift.protobuf.internal.validate.RuleWriter;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Prints a derived schema as one proto3 file, with the root as its first message and no type nested. */
final class ProtoPrinter {
    private static final String INDENT = "  ";
    private static final Map<String, String> IMPORTS = Map.ofEntries(
            Map.entry(WellKnown.TIMESTAMP, "google/protobuf/timestamp.proto"),
            Map.entry(WellKnown.DURATION, "google/protobuf/duration.proto"),
            Map.entry(WellKnown.NULL_VALUE, "google/protobuf/struct.proto"),
            Map.entry(WellKnown.DATE, "google/type/date.proto"),
            Map.entry(WellKnown.TIME_OF_DAY, "google/type/timeofday.proto"),
            Map.entry(WellKnown.DECIMAL, "confluent/type/decimal.proto"));

    private final String namespace;
    private final Map<String, NamedType> types = new LinkedHashMap<>();
    private final Set<String> imports = new TreeSet<>();
    private final StringBuilder body = new StringBuilder();

    /** The names that protoc would find before a package of the same name. */
    private final Set<String> nearer = new HashSet<>();

    private ProtoPrinter(Lowered lowered) {
        namespace = lowered.root().declaration().namespace();
        // A type kept from a proto2 version may be an enum that proto3 cannot say. Registries let an enum go.
        lowered.types().stream()
                .filter(type -> !(type instanceof EnumType symbols) || symbols.symbol(0) != null)
                .forEach(type -> types.put(type.declaration().fullName(), type));
        Arrays.stream(namespace.split("\\.", -1)).skip(1).forEach(nearer::add);
        types.values().forEach(type -> nearer.add(type.declaration().name()));
    }

    static SchemaText print(Lowered lowered, Map<String, String> schemaNotes) {
        ProtoPrinter printer = new ProtoPrinter(lowered);
        for (NamedType type : printer.types.values()) {
            Map<String, String> notes = new HashMap<>(type.declaration().notes());
            if (type.equals(lowered.root())) {
                notes.putAll(schemaNotes);
            }
            printer.declare(type, Meta.of(type.declaration().doc(), notes));
        }
        SchemaText text =
                new SchemaText(lowered.root().declaration().name() + ".proto", printer.header() + printer.body);
        return printer.imports.contains(ProtoFiles.VALIDATE) ? ProtoFiles.withValidate(text, null) : text;
    }

    private String header() {
        return "syntax = \"proto3\";\n"
                + (namespace.isEmpty() ? "" : "\npackage " + namespace + ";\n")
                + (imports.isEmpty() ? "" : "\n")
                + imports.stream().map(path -> "import \"" + path + "\";\n").collect(Collectors.joining());
    }

    private void declare(NamedType type, Meta meta) {
        Declaration declaration = type.declaration();
        String keyword = type instanceof RecordType ? "message" : "enum";
        List<Declaration.Range> reserved = new ArrayList<>(declaration.reserved());
        String members = type instanceof RecordType record ? fields(record, reserved) : symbols((EnumType) type);
        List<String> sections = List.of(
                meta.isEmpty() ? "" : option(INDENT + "option ", keyword, meta, INDENT) + ";\n",
                members,
                reserved(reserved));
        body.append('\n')
                .append(ProtoText.comment("", declaration.doc()))
                .append(keyword + " " + declaration.name() + " {\n")
                .append(sections.stream().filter(section -> !section.isEmpty()).collect(Collectors.joining("\n")))
                .append("}\n");
    }

    private static String reserved(List<Declaration.Range> ranges) {
        return ranges.isEmpty()
                ? ""
                : ranges.stream()
                        .sorted(Comparator.comparingInt(Declaration.Range::first))
                        .map(range -> range.first() + (range.last() == range.first() ? "" : " to " + range.last()))
                        .collect(Collectors.joining(", ", INDENT + "reserved ", ";\n"));
    }

    private String symbols(EnumType type) {
        return type.symbols().stream()
                .sorted(Comparator.comparing(symbol -> symbol.number() != 0))
                .map(symbol -> member(
                        INDENT,
                        symbol.name() + " = " + symbol.number(),
                        "enum_value",
                        Meta.of(symbol.doc(), Map.of()),
                        List.of()))
                .collect(Collectors.joining());
    }

    /**
     * A message that is kept from a version which a person wrote may have extensions, or fields of types that this file
     * cannot name. Nothing refers to such a field any more, so its number is reserved instead.
     */
    private String fields(RecordType record, List<Declaration.Range> reserved) {
        Set<String> entries = ProtoDialect.entryNames(record);
        // A oneof stands where its first member does.
        Map<String, List<Field>> groups = new LinkedHashMap<>();
        for (Field field : record.fields()) {
            if (field.name().startsWith("[") || !canName(single(field.type()))) {
                int number = Objects.requireNonNull(field.number());
                reserved.add(new Declaration.Range(number, number));
            } else {
                groups.computeIfAbsent(
                                Objects.requireNonNullElse(field.choice(), field.name()), name -> new ArrayList<>())
                        .add(field);
            }
        }
        RuleWriter rules = new RuleWriter(record, null);
        record.fields().forEach(field -> rules.add(field, field.constraint()));
        rules.add(null, record.constraint());
        StringBuilder text = new StringBuilder();
        validate("message", rules.message()).forEach(option -> text.append(INDENT + "option " + option + ";\n\n"));
        groups.forEach((name, group) -> {
            if (group.get(0).choice() == null) {
                text.append(field(group.get(0), INDENT, entries, rules));
            } else {
                text.append(INDENT + "oneof " + name + " {\n");
                group.forEach(member -> text.append(field(member, INDENT + INDENT, entries, rules)));
                text.append(INDENT + "}\n");
            }
        });
        return text.toString();
    }

    private String field(Field field, String indent, Set<String> entries, RuleWriter rules) {
        Type single = single(field.type());
        String type = typeName(single, entries);
        if (field.type() instanceof MapType map) {
            type = "map<" + typeName(map.key(), entries) + ", " + type + ">";
        } else if (field.type() instanceof ListType) {
            type = "repeated " + type;
        } else if (field.presence() != Field.Presence.IMPLICIT
                && field.choice() == null
                && !ProtoDialect.isMessage(single)) {
            type = "optional " + type;
        }
        Meta meta = Meta.of(field.doc(), field.notes());
        if (single.logical() instanceof DecimalType decimal && decimal.bounded()) {
            meta = meta.with(Decimals.PRECISION, decimal.precision()).with(Decimals.SCALE, decimal.scale());
        }
        return member(
                indent,
                type + " " + field.name() + " = " + field.number(),
                "field",
                meta,
                validate("field", rules.field(field.name())));
    }

    private List<String> validate(String kind, RuleOption option) {
        if (!option.isEmpty()) {
            imports.add(ProtoFiles.VALIDATE);
        }
        return option.assignments(outside("buf.validate." + kind));
    }

    private String member(String indent, String text, String kind, Meta meta, List<String> rules) {
        String start = indent + text + " [" + String.join(", ", rules);
        String whole = meta.isEmpty()
                ? rules.isEmpty() ? indent + text : start + "]"
                : rules.isEmpty()
                        ? option(start, kind, meta, indent) + "]"
                        : start + ",\n" + option(indent + INDENT, kind, meta, indent + INDENT) + "]";
        return ProtoText.comment(indent, meta.doc()) + whole + ";\n";
    }

    private String option(String before, String kind, Meta meta, String indent) {
        imports.add(Meta.FILE);
        String start = before + "(" + outside("confluent." + kind + "_meta") + ") = ";
        return start + ProtoText.value(meta, indent, start.length());
    }

    /** Returns the type of a list's elements or a map's values, or else the type itself. */
    private static Type single(Type type) {
        return type instanceof ListType list ? list.element() : type instanceof MapType map ? map.value() : type;
    }

    private boolean canName(Type type) {
        return !(type.wire() instanceof NamedType named)
                || (type instanceof Carried ? IMPORTS : types)
                        .containsKey(named.declaration().fullName());
    }

    private String typeName(Type type, Set<String> entries) {
        if (type instanceof NamedType named) {
            Declaration declaration = named.declaration();
            return entries.contains(declaration.name()) ? "." + declaration.fullName() : declaration.name();
        }
        return switch (type.logical().kind()) {
            case INSTANT -> imported(WellKnown.TIMESTAMP);
            case DURATION -> imported(WellKnown.DURATION);
            case DATE -> imported(WellKnown.DATE);
            case TIME -> imported(WellKnown.TIME_OF_DAY);
            case DECIMAL -> imported(WellKnown.DECIMAL);
            case NULL -> imported(WellKnown.NULL_VALUE);
            default -> Scalar.of(type).name().toLowerCase(Locale.ROOT);
        };
    }

    private String imported(String fullName) {
        imports.add(Objects.requireNonNull(IMPORTS.get(fullName)));
        return outside(fullName);
    }

    private String outside(String fullName) {
        return nearer.contains(fullName.substring(0, fullName.indexOf('.'))) ? "." + fullName : fullName;
    }
}
