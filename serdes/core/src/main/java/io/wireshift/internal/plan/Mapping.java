package io.wireshift.internal.plan;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mapping file: the user's word on which field or symbol becomes which, where names do not settle it, and on payloads. */
public final class Mapping {
    /** No rules. */
    public static final Mapping NONE = new Mapping("", Map.of(), Map.of());

    private static final List<String> SECTIONS = List.of("fields", "symbols", "defaults", "payloads");

    private final String file;
    private final Map<List<String>, Value> rules;
    private final Map<String, Payload> payloads;

    private Mapping(String file, Map<List<String>, Value> rules, Map<String, Payload> payloads) {
        this.payloads = payloads;
        this.file = file;
        this.rules = rules;
    }

    /** Reads a mapping file, or throws {@link SchemaException}. */
    public static Mapping load(Path file) {
        Value root;
        try {
            root = ValueJson.parse(SchemaFiles.read(file));
        } catch (BadRecordException e) {
            throw new SchemaException(file + ": a mapping file is JSON: " + e.getMessage(), e);
        }
        if (root.kind() != Value.Kind.MAP || !Value.of(1).equals(root.get("version"))) {
            throw new SchemaException(
                    file + ": expected an object with \"version\": 1, the only version that this release reads");
        }
        List<String> problems = new ArrayList<>();
        Map<List<String>, Value> rules = new LinkedHashMap<>();
        Map<String, Payload> payloads = new LinkedHashMap<>();
        root.entries().forEach((key, content) -> {
            String section = key.as(String.class);
            if (section.equals("payloads") && content.kind() == Value.Kind.MAP) {
                content.entries().forEach((path, rule) -> {
                    try {
                        payloads.put(path.as(String.class), Payload.load(file, path.as(String.class), rule));
                    } catch (SchemaException e) {
                        e.problems().forEach(problem -> problems.add(file + ": payloads: " + path + ": " + problem));
                    }
                });
            } else if (SECTIONS.contains(section) && content.kind() == Value.Kind.MAP) {
                content.entries().forEach((path, rule) -> {
                    boolean dropsField = section.equals("fields") && rule.kind() == Value.Kind.NULL;
                    if (!section.equals("defaults") && rule.kind() != Value.Kind.STRING && !dropsField) {
                        problems.add(file + ": " + section + ": " + path + " must be given a name, not " + rule);
                    }
                    rules.put(List.of(section, path.as(String.class)), rule);
                });
            } else if (!section.equals("version")) {
                problems.add(file + ": " + key + " is not one of the objects " + SECTIONS);
            }
        });
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        return new Mapping(file.toString(), rules, payloads);
    }

    /** Tells whether no rule concerns a plan. Payloads do not: they are opened before it and closed after it. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    public Collection<Payload> payloads() {
        return payloads.values();
    }

    /** Returns the payload that is declared for a field, of either side. */
    public @Nullable Payload payload(RecordType record, String name) {
        return keys("payloads", record, name)
                .map(key -> payloads.get(key.get(1)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns a problem of a payload's rule, led by its place. */
    public String problem(Payload payload, String text) {
        return file + ": payloads: " + Faults.quote(payload.key()) + " " + text;
    }

    /** Returns the name that a source field goes to, {@link Value#NULL} if it is dropped, or null with no rule. */
    @Nullable
    Value field(RecordType source, String name) {
        return find("fields", source, name);
    }

    @Nullable
    Value symbol(EnumType source, String name) {
        return find("symbols", source, name);
    }

    /** Returns the value for a target field that has no source. */
    @Nullable
    Value fill(RecordType target, String name) {
        return find("defaults", target, name);
    }

    private @Nullable Value find(String section, NamedType type, String member) {
        return rules.isEmpty()
                ? null
                : keys(section, type, member)
                        .map(rules::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private static Stream<List<String>> keys(String section, NamedType type, String member) {
        Declaration name = type.declaration();
        return Stream.of(name.fullName(), name.name(), name.simpleName())
                .map(owner -> List.of(section, owner + "." + member));
    }

    /**
     * Returns a problem for each rule that names nothing in the two schemas. A rule for a field that this version of a
     * record lacks is one too, unless {@code lenient}: a topic's older records may lack it.
     */
    public List<String> unused(Type source, Type target, boolean lenient) {
        Set<List<String>> left = new LinkedHashSet<>(rules.keySet());
        for (NamedType type : rules.isEmpty() ? List.<NamedType>of() : Types.named(source)) {
            if (type instanceof RecordType record) {
                record.fields()
                        .forEach(field -> keys("fields", type, field.name()).forEach(left::remove));
            } else {
                ((EnumType) type)
                        .symbols()
                        .forEach(symbol -> keys("symbols", type, symbol.name()).forEach(left::remove));
            }
        }
        for (NamedType type : rules.isEmpty() ? List.<NamedType>of() : Types.named(target)) {
            if (type instanceof RecordType record) {
                record.fields()
                        .forEach(field -> keys("defaults", type, field.name()).forEach(left::remove));
            }
        }
        return left.stream()
                .filter(key -> !lenient || key.get(0).equals("defaults"))
                .map(key -> file + ": " + key.get(0) + ": " + Faults.quote(key.get(1)) + " names nothing in the "
                        + (key.get(0).equals("defaults") ? "target" : "source") + " schema; write it as Type.member")
                .toList();
    }
}
