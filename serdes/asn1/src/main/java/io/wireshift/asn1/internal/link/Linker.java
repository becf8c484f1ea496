package io.wireshift.asn1.internal.link;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.asn1.internal.syntax.ModuleParser;
import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.RecordType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses and links the modules of a schema, and reports every fault together. */
public final class Linker {
    private static final int MOST_INSTANCES = 20_000;
    private static final int MOST_PROBLEMS = 100;

    private final Set<String> problems = new LinkedHashSet<>();
    private final Map<String, Scope> modules = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final List<Made> structures = new ArrayList<>();
    private final Map<List<Object>, Lazy<AsnType>> fieldTypes = new HashMap<>();
    private final Remarks remarks;
    private final Scope prelude;
    private int instances;

    /** A record's or enum's unique name in its module, its remarks, and what both make of it in the model. */
    record Named(String name, String remarkName, Remarks remarks, Declaration declaration) {}

    private record Made(Structure structure, Named named, boolean hasTags) {}

    private Linker(SchemaText main) {
        remarks = Remarks.read(main);
        prelude = scope(
                ModuleParser.parse("predefined", Prelude.TEXT, this::report).get(0));
    }

    /** Links a schema, or throws {@link SchemaException}. */
    public static Linked link(SchemaText main) {
        Linker linker = new Linker(main);
        linker.read(main);
        List<Scope> ofMain = List.copyOf(linker.modules.values());
        Set<String> seen = new HashSet<>();
        for (Deque<SchemaText> left = new ArrayDeque<>(main.references()); !left.isEmpty(); ) {
            SchemaText file = left.remove();
            if (seen.add(file.text()) && !file.text().equals(main.text())) {
                linker.read(file);
                left.addAll(file.references());
            }
        }
        return linker.finish(ofMain);
    }

    private void read(SchemaText file) {
        SchemaFiles.checkSize(file.name(), file.text().length());
        for (ModuleSyntax module : ModuleParser.parse(file.name(), file.text(), this::report)) {
            if (modules.putIfAbsent(module.name().text(), scope(module)) != null) {
                report(new NotationError(
                        module.name().at(), "the module " + module.name().text() + " is defined twice"));
            }
        }
    }

    private Scope scope(ModuleSyntax module) {
        Scope scope = new Scope(this, module, null, 0);
        for (ModuleSyntax.Assignment assignment : module.assignments()) {
            String name = assignment.name().text();
            Definition earlier = scope.names.putIfAbsent(name, new Definition(name, assignment, scope, scope));
            if (earlier != null
                    && !(assignment.content() instanceof ModuleSyntax.Broken
                            || earlier.content instanceof ModuleSyntax.Broken)) {
                report(new NotationError(
                        assignment.name().at(), name + " is already defined, on line " + earlier.at.line()));
            }
        }
        return scope;
    }

    private Linked finish(List<Scope> ofMain) {
        Map<String, AsnType> types = new LinkedHashMap<>();
        Map<String, Value> constants = new LinkedHashMap<>();
        for (Scope module : modules.values()) {
            module.module.imports().forEach(imported -> attempt(() -> checkImport(module, imported)));
            module.names.values().forEach(definition -> attempt(() -> link(definition, types, constants)));
        }
        // Linking one structure may make more.
        for (int i = 0; i < structures.size(); i++) {
            Structure structure = structures.get(i).structure();
            attempt(() -> {
                Checks.names(structure, this::report);
                structure
                        .components()
                        .forEach(component -> attempt(() -> {
                            component.type();
                            component.fallback();
                        }));
            });
        }
        structures.stream().filter(Made::hasTags).forEach(made -> attempt(() -> Checks.tags(made.structure())));
        if (!problems.isEmpty()) {
            throw new SchemaException(problems.stream()
                    .limit(MOST_PROBLEMS)
                    .sorted(Linker::byPlace)
                    .toList());
        }
        Map<RecordType, Structure> records = new HashMap<>();
        Map<RecordType, String> remarkNames = new HashMap<>();
        for (Made made : structures) {
            Fields.define(made.structure(), made.named().remarks(), isDerived());
            records.put(made.structure().record(), made.structure());
            remarkNames.put(made.structure().record(), made.named().remarkName());
        }
        return new Linked(
                ofMain.get(0).moduleName(), types, unused(ofMain, types), constants, records, remarkNames, remarks);
    }

    private static int byPlace(String one, String other) {
        UnaryOperator<String> padded = text -> Pattern.compile("(?<=:)\\d{1,9}(?=:)")
                .matcher(text)
                .replaceAll(n -> "0".repeat(9 - n.group().length()) + n.group());
        return padded.apply(one).compareTo(padded.apply(other));
    }

    private void checkImport(Scope user, ModuleSyntax.Import imported) {
        String name = imported.symbol().text();
        Set<String> exports =
                module(imported.module().text(), imported.module().at()).module.exports();
        if (user.find(null, name, imported.symbol().at()) != null && exports != null && !exports.contains(name)) {
            throw new NotationError(imported.symbol().at(), imported.module().text() + " does not export " + name);
        }
    }

    private static void link(Definition definition, Map<String, AsnType> types, Map<String, Value> constants) {
        if (!definition.parameters.isEmpty()
                || definition.content instanceof ModuleSyntax.Broken
                || definition.asClass() != null) {
            return;
        } else if (definition.ofClass() != null && definition.isSingle()) {
            definition.object();
        } else if (definition.ofClass() != null) {
            definition.objects();
        } else if (definition.isSingle()
                || (definition.content instanceof ModuleSyntax.OfValue written
                        && !(written.value() instanceof ValueNode.Braced))) {
            constants.putIfAbsent(definition.name, definition.value());
        } else {
            types.put(
                    definition.scope.moduleName() + "." + definition.name,
                    definition.type().labelled(definition.name));
        }
    }

    private List<String> unused(List<Scope> ofMain, Map<String, AsnType> types) {
        Set<String> used = new HashSet<>();
        for (Made made : structures) {
            made.structure()
                    .components()
                    .forEach(component -> collect(component.type(), made.named().name(), used));
        }
        types.forEach((name, type) -> collect(type.labelled(""), type.label(), used));
        ofMain.stream().flatMap(module -> module.module.assignments().stream()).forEach(assignment -> {
            TypeSyntax type =
                    assignment.content() instanceof ModuleSyntax.OfType alias ? alias.type() : assignment.governor();
            while (type instanceof TypeSyntax.Tagged || type instanceof TypeSyntax.Constrained) {
                type = type instanceof TypeSyntax.Tagged tagged
                        ? tagged.type()
                        : ((TypeSyntax.Constrained) type).type();
            }
            if (type instanceof TypeSyntax.Reference reference && assignment.governor() == null) {
                used.add(reference.name());
            }
        });
        return ofMain.stream()
                .flatMap(module -> module.names.keySet().stream()
                        .filter(name -> !used.contains(name))
                        .map(name -> module.moduleName() + "." + name))
                .filter(types::containsKey)
                .toList();
    }

    private static void collect(AsnType type, String user, Set<String> used) {
        if (!type.label().equals(user)) {
            used.add(type.label());
        }
        if (type.body() instanceof Body.ListOf list) {
            collect(list.element(), user, used);
        } else if (type.body() instanceof Body.Containing containing) {
            collect(containing.inner(), user, used);
        }
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (NotationError e) {
            report(e);
        }
    }

    private void report(NotationError fault) {
        problems.add(fault.getMessage());
    }

    Scope module(String name, Position at) {
        Scope found = modules.get(name);
        if (found == null) {
            throw new NotationError(
                    at,
                    "the module " + name + " is not here; give its file with another --schema, or its folder with -I");
        }
        return found;
    }

    @Nullable
    Definition predefined(String name) {
        return prelude.names.get(name);
    }

    boolean isDerived() {
        return remarks.at(Remarks.SCHEMA).value(Remarks.ROOT) != null;
    }

    boolean mayInstantiate() {
        return ++instances <= MOST_INSTANCES;
    }

    /** Returns the type of a class's field, which all its uses share. */
    AsnType fieldType(Definition owner, ModuleSyntax.FieldSpec field, TypeSyntax written) {
        String name = owner.name + "-" + field.name().text().substring(1);
        return fieldTypes
                .computeIfAbsent(
                        List.of(owner, name),
                        unused -> new Lazy<>(
                                field.name().at(),
                                name,
                                () -> new TypeLinker(owner.scope, null).link(written, name, "")))
                .get();
    }

    /** Names a record or an enum. A name that is made up gives way to one that the module assigns. */
    Named declare(Scope scope, String wanted, String doc) {
        Definition assigned = scope.outer == null ? scope.names.get(wanted) : null;
        String module = scope.moduleName();
        String name = wanted;
        for (int n = 2; (n == 2 && assigned != null && !assigned.isLinking()) || !names.add(module + "." + name); n++) {
            name = wanted + "-" + n;
        }
        String remarkName = isDerived() ? name : module + "." + name;
        Remarks said = remarks.at(remarkName);
        String id = said.text(Remarks.ID, module + "." + name);
        int dot = id.lastIndexOf('.');
        return new Named(
                name,
                remarkName,
                said,
                new Declaration(
                        id.substring(0, Math.max(0, dot)),
                        id.substring(dot + 1),
                        said.aliases(),
                        doc,
                        said.notes(),
                        List.of()));
    }

    void add(Structure structure, Named named, boolean hasTags) {
        structures.add(new Made(structure, named, hasTags));
    }
}
