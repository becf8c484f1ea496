package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a schema. Imports may form cycles, so every other file is a direct reference of the main one, named by its path
 * from the main file's folder, or from an import root if that starts with a slash.
 */
final class Imports {
    private final SchemaText main;
    private final Map<String, SchemaText> byName = new HashMap<>();
    private final Map<String, Node> byText = new LinkedHashMap<>();

    Imports(SchemaText main) {
        this.main = main;
        main.references().forEach(reference -> byName.put(reference.name(), reference));
    }

    /** Reads a file and those that it imports. One that is not found is a fault only if a type needs it. */
    static SchemaText load(List<Path> files, List<Path> roots) {
        Path main = files.get(0);
        String text = SchemaFiles.read(main);
        Problems problems = new Problems();
        Map<String, SchemaText> references = new LinkedHashMap<>();
        Set<String> walked = new HashSet<>();
        Deque<SchemaText> waiting = new ArrayDeque<>(List.of(new SchemaText("", text)));
        while (!waiting.isEmpty()) {
            SchemaText file = waiting.remove();
            String shown = file.name().isEmpty() ? main.toString() : file.name();
            for (String path :
                    Parser.parse(shown, file.name(), file.text(), problems).imports()) {
                String name = resolve(file.name(), path);
                Path found = walked.add(name) ? find(name, files, roots) : null;
                if (found != null) {
                    SchemaText reference = new SchemaText(name, SchemaFiles.read(found));
                    references.put(name, reference);
                    waiting.add(reference);
                }
            }
        }
        problems.check();
        return new SchemaText(main.toString(), text, List.copyOf(references.values()));
    }

    private static @Nullable Path find(String name, List<Path> files, List<Path> roots) {
        try {
            String relative = name.startsWith("/") ? name.substring(1) : name;
            return Stream.concat(
                            name.startsWith("/")
                                    ? roots.stream().map(root -> root.resolve(relative))
                                    : Stream.of(files.get(0).resolveSibling(name)),
                            files.stream().filter(file -> file.toAbsolutePath().endsWith(relative)))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
        } catch (InvalidPathException noSuchName) {
            return null;
        }
    }

    private static String resolve(String importer, String path) {
        String joined = path.startsWith("/") ? path : importer.substring(0, importer.lastIndexOf('/') + 1) + path;
        Deque<String> steps = new ArrayDeque<>();
        for (String step : joined.split("/", -1)) {
            if (step.equals("..") && !steps.isEmpty() && !steps.getLast().equals("..")) {
                steps.removeLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return (joined.startsWith("/") ? "/" : "") + String.join("/", steps);
    }

    Node main() {
        return parse(main, "");
    }

    /** Returns the file that an import names, or null if there is none. */
    @Nullable
    Node imported(Node importer, String path) {
        SchemaText file = byName.get(resolve(importer.name, path));
        return file == null ? null : parse(file, file.name());
    }

    /** A file that is reached by two paths is one file. */
    private Node parse(SchemaText file, String name) {
        return byText.computeIfAbsent(file.text(), text -> {
            // Names are not resolved in a text that did not parse, since most of their faults would be echoes.
            Problems problems = new Problems();
            Node parsed = Parser.parse(file.name(), name, text, problems).file();
            problems.check();
            return parsed;
        });
    }

    /** Returns the schema's text with notes added to nodes. */
    SchemaText annotate(Map<Node, Map<String, String>> notes) {
        return new SchemaText(
                main.name(),
                annotate(main.text(), notes),
                main.references().stream()
                        .map(file -> new SchemaText(file.name(), annotate(file.text(), notes)))
                        .toList());
    }

    private String annotate(String text, Map<Node, Map<String, String>> notes) {
        Node file = byText.get(text);
        List<Node> changed = notes.keySet().stream()
                .filter(node -> node.file().equals(file))
                .sorted(Comparator.comparingInt(node -> -node.annotationsEnd))
                .toList();
        StringBuilder result = new StringBuilder(text);
        for (Node node : changed) {
            String annotation = Annotation.print(requireNonNull(notes.get(node)));
            result.insert(
                    node.annotationsEnd,
                    node.equals(file)
                            ? "\n" + annotation.strip() + ";\n"
                            : annotation + (node.members.isEmpty() ? "" : " "));
        }
        if (!changed.isEmpty() && !requireNonNull(file).nested.containsKey(Annotation.NAME)) {
            result.append('\n').append(Annotation.DECLARATION).append('\n');
        }
        return result.toString();
    }
}
