package io.wireshift.thrift.internal;

import io.wireshift.internal.text.Problems;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file, and the names that it can see: its own, and after a prefix those of the files that it includes. */
final class Scope {
    private final SchemaText text;
    private final Syntax.Document document;
    private final Map<String, Syntax.Definition> types = new LinkedHashMap<>();
    private final Map<String, Syntax.Definition> constants = new LinkedHashMap<>();
    private final Map<String, Syntax.Definition> services = new LinkedHashMap<>();
    private final Map<String, List<Scope>> included = new LinkedHashMap<>();
    private final String namespace;

    /** A definition and the file that it is in. */
    record Found(Scope scope, Syntax.Definition definition) {}

    private Scope(SchemaText text, boolean main, Problems problems) {
        this.text = text;
        this.document = Parser.parse(text.name(), text.text(), problems);
        Map<String, String> namespaces = document.namespaces();
        this.namespace = Stream.concat(Stream.of("java", "*"), namespaces.keySet().stream())
                .map(namespaces::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(main ? "" : stem());
        for (Syntax.Definition definition : document.definitions()) {
            Token name = definition.name();
            Syntax.Definition earlier = (definition instanceof Syntax.Const
                            ? constants
                            : definition instanceof Syntax.Interface ? services : types)
                    .putIfAbsent(name.text(), definition);
            if (earlier != null) {
                problems.add(
                        name.at(),
                        name + " is already defined on line "
                                + earlier.name().at().line() + "; rename one");
            }
        }
    }

    /** Parses a schema's files, and returns each once, the main one first. */
    static List<Scope> of(SchemaText main, Problems problems) {
        Map<List<String>, Scope> others = new LinkedHashMap<>();
        Scope first = new Scope(main, true, problems);
        first.include(others, problems);
        return Stream.concat(Stream.of(first), others.values().stream()).toList();
    }

    private void include(Map<List<String>, Scope> known, Problems problems) {
        for (Token include : document.includes()) {
            SchemaText file = text.references().stream()
                    .filter(each -> each.name().equals(include.text()))
                    .findFirst()
                    .orElse(null);
            if (file == null) {
                problems.add(include.at(), "the schema came without the file " + include + "; load it from its files");
                continue;
            }
            Scope scope = known.get(key(file));
            if (scope == null) {
                scope = new Scope(file, false, problems);
                known.put(key(file), scope);
                scope.include(known, problems);
            }
            included.computeIfAbsent(scope.stem(), unused -> new ArrayList<>()).add(scope);
        }
    }

    /** Returns what is equal for one file, by whichever path it is included. */
    static List<String> key(SchemaText file) {
        return Stream.concat(Stream.of(stem(file.name())), file.contentKey().stream())
                .toList();
    }

    /** Returns the prefix by which other files know this one. */
    String stem() {
        return stem(text.name());
    }

    private static String stem(String path) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        return name.lastIndexOf('.') < 0 ? name : name.substring(0, name.lastIndexOf('.'));
    }

    SchemaText text() {
        return text;
    }

    String namespace() {
        return namespace;
    }

    List<Syntax.Definition> definitions() {
        return document.definitions();
    }

    @Nullable
    Found type(String name) {
        return find(name, scope -> scope.types);
    }

    @Nullable
    Found constant(String name) {
        return find(name, scope -> scope.constants);
    }

    @Nullable
    Found service(String name) {
        return find(name, scope -> scope.services);
    }

    private @Nullable Found find(String name, Function<Scope, Map<String, Syntax.Definition>> table) {
        int dot = name.lastIndexOf('.');
        for (Scope scope : dot < 0 ? List.of(this) : included.getOrDefault(name.substring(0, dot), List.of())) {
            Syntax.Definition definition = table.apply(scope).get(name.substring(dot + 1));
            if (definition != null) {
                return new Found(scope, definition);
            }
        }
        return null;
    }

    /** Returns the names of the types that this file can use. */
    List<String> typeNames() {
        List<String> names = new ArrayList<>(types.keySet());
        included.forEach((prefix, scopes) ->
                scopes.forEach(scope -> scope.types.keySet().forEach(name -> names.add(prefix + "." + name))));
        return names;
    }
}
