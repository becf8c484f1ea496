package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.protobuf.internal.parser.SourceFile.Import;
import io.wireshift.spi.SchemaText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;

/** Compiles one schema: each file is parsed, linked against its imports, checked and built. */
final class Compiler extends ImportWalk<Compiler.Unit> {
    /**
     * A file that has been through the compiler, whether or not it could be built.
     *
     * @param exported the file and, transitively, its public imports
     * @param complete whether all names that it exports are known
     */
    record Unit(SourceFile file, List<Symbol> symbols, Set<SourceFile> exported, boolean complete) {}

    private final Problems problems = new Problems();
    private final SymbolTable table = new SymbolTable();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final Set<SourceFile> unparsed = new HashSet<>();

    private Compiler() {}

    static ProtoFile compile(SchemaText main) {
        Compiler compiler = new Compiler();
        compiler.gatherReferences(main);
        Unit unit = compiler.walk(compiler.read(main.name(), main.text()));
        compiler.problems.throwIfAny();
        Set<String> impliedEntries = new HashSet<>();
        for (Symbol symbol : unit.symbols()) {
            if (unit.file().impliedEntries.contains(symbol.proto)) {
                impliedEntries.add(symbol.name);
            }
        }
        return new ProtoFile(Objects.requireNonNull(unit.file().descriptor()), impliedEntries, compiler.places);
    }

    /** A schema has one file to a path, so where references name two versions, the one nearest the main file holds. */
    private void gatherReferences(SchemaText main) {
        // By identity, because hashing a tree walks every path through its shared imports.
        Set<SchemaText> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Queue<SchemaText> queue = new ArrayDeque<>(main.references());
        while (!queue.isEmpty()) {
            SchemaText next = queue.remove();
            if (seen.add(next)) {
                texts.putIfAbsent(next.name(), next.text());
                queue.addAll(next.references());
            }
        }
        // Custom options must extend the very options messages that protobuf-java's descriptors hold.
        texts.remove(BuiltIns.DESCRIPTOR);
    }

    private SourceFile read(String name, String text) {
        SourceFile file = SourceFile.read(name, text, problems);
        if (file.isFaulty()) {
            unparsed.add(file);
        }
        return file;
    }

    @Override
    SourceFile open(Import wanted) throws Refusal {
        String text = texts.get(wanted.path());
        boolean ours = wanted.path().equals(ProtoFiles.VALIDATE)
                && (text == null || text.equals(BuiltIns.validate().text()));
        if (text != null && !ours) {
            return read(wanted.path(), text);
        }
        if (!ours && !BuiltIns.has(wanted.path())) {
            throw new Refusal(
                    wanted.place(),
                    "the import " + wanted.path()
                            + " is not among the schema's references; add a reference of that name");
        }
        return SourceFile.of(BuiltIns.get(wanted.path()), problems);
    }

    @Override
    Unit finish(SourceFile file, Map<Import, Unit> imports) {
        if (unparsed.contains(file)) {
            return new Unit(file, List.of(), Set.of(), false);
        }
        Set<SourceFile> exported = new HashSet<>(Set.of(file));
        Set<SourceFile> forTypes = new HashSet<>(exported);
        Set<SourceFile> forOptions = new HashSet<>(exported);
        boolean complete = imports.size() == file.imports.size();
        for (Map.Entry<Import, Unit> entry : imports.entrySet()) {
            Set<SourceFile> lent = entry.getValue().exported();
            complete &= entry.getValue().complete();
            forOptions.addAll(lent);
            if (!entry.getKey().optionsOnly()) {
                forTypes.addAll(lent);
            }
            if (entry.getKey().reexported()) {
                exported.addAll(lent);
            }
        }
        List<Symbol> symbols = Symbol.allOf(file);
        table.declare(symbols);
        if (file.descriptor() == null) {
            for (Symbol symbol : symbols) {
                if (!symbol.isFile() && !file.optionsOf(symbol.proto).isEmpty()) {
                    Place place = file.place(symbol.proto, SourceFile.Part.NAME);
                    places.put(symbol.name, file.name + ":" + place.line() + ":" + place.column());
                }
            }
            OptionWriter options = new OptionWriter(table, forOptions);
            options.write(symbols, false);
            new Linker(table, forTypes, complete).link(symbols);
            if (!file.isFaulty()
                    && imports.values().stream().allMatch(unit -> unit.file().descriptor() != null)) {
                addComments(file, symbols);
                if (build(file, imports) && options.write(symbols, true) && !file.isFaulty()) {
                    build(file, imports);
                }
            } else if (complete) {
                options.checkNames(symbols);
            }
        }
        return new Unit(file, symbols, exported, complete);
    }

    private static void addComments(SourceFile file, List<Symbol> symbols) {
        for (Symbol symbol : symbols) {
            SourceCodeInfo.Location.Builder location = file.comments.get(symbol.proto);
            if (location != null) {
                file.proto.getSourceCodeInfoBuilder().addLocation(location.addAllPath(symbol.path()));
            }
        }
    }

    private static boolean build(SourceFile file, Map<Import, Unit> imports) {
        List<FileDescriptor> dependencies = new ArrayList<>();
        imports.forEach((wanted, unit) -> {
            if (!wanted.optionsOnly()) {
                dependencies.add(Objects.requireNonNull(unit.file().descriptor()));
            }
        });
        try {
            file.built(FileDescriptor.buildFrom(file.proto.build(), dependencies.toArray(FileDescriptor[]::new)));
            return true;
        } catch (DescriptorValidationException | RuntimeException e) {
            // protobuf-java meets a damaged binary descriptor with unchecked exceptions of several kinds.
            file.report(Place.NONE, "this is not a valid descriptor (" + e.getMessage() + "); check it with protoc");
            return false;
        }
    }
}
