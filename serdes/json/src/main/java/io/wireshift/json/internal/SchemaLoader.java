package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Gathers the files that a schema refers to. A URL is never fetched: it names a listed file by that file's {@code $id},
 * or a file under an import root by its path. What is not found is left for the parser to report, if it needs it.
 */
final class SchemaLoader {
    private static final int LONGEST_CHAIN = 200;

    private final List<Path> files;
    private final List<Path> roots;
    private final Map<Path, Source> sources = new HashMap<>();
    private final Map<Path, List<SchemaText>> loaded = new HashMap<>();
    private final Set<Path> loading = new HashSet<>();

    private record Source(String text, Document document) {}

    SchemaLoader(List<Path> files, List<Path> importRoots) {
        this.files = files;
        this.roots = importRoots.stream().map(SchemaLoader::normal).toList();
    }

    SchemaText load() {
        return text(files.get(0).toString(), files.get(0));
    }

    private static Path normal(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private Source source(Path file) {
        return sources.computeIfAbsent(normal(file), key -> {
            String text = SchemaFiles.read(file);
            return new Source(text, new Document(file.toString(), text));
        });
    }

    private SchemaText text(String name, Path file) {
        Source source = source(file);
        List<SchemaText> references = loaded.get(normal(file));
        if (references == null) {
            loading.add(normal(file));
            if (loading.size() > LONGEST_CHAIN) {
                throw new SchemaException(file + ": is at the end of a chain of more than " + LONGEST_CHAIN
                        + " files; join some of them");
            }
            references = references(source.document(), normal(file));
            loading.remove(normal(file));
            loaded.put(normal(file), references);
        }
        return new SchemaText(name, source.text(), references);
    }

    private List<SchemaText> references(Document document, Path file) {
        Map<String, Path> found = new LinkedHashMap<>();
        BiConsumer<Node, String> follow = (node, keyword) -> {
            String reference = Uris.withoutFragment(node.textOrEmpty(keyword));
            String uri = Uris.resolve(node.base(), reference);
            if (!document.identifies(uri)) {
                find(file, reference, uri)
                        .filter(path -> !loading.contains(path))
                        .ifPresent(path ->
                                found.put(found.getOrDefault(reference, path).equals(path) ? reference : uri, path));
            }
        };
        document.referring().forEach(node -> Document.REFERRING.forEach(keyword -> follow.accept(node, keyword)));
        if (!document.root().textOrEmpty("$schema").contains("json-schema.org/")) {
            follow.accept(document.root(), "$schema");
        }
        List<SchemaText> references = new ArrayList<>();
        found.forEach((name, path) -> references.add(text(name, path)));
        return references;
    }

    private Optional<Path> find(Path from, String reference, String uri) {
        String name = Uris.lastSegment(reference);
        boolean relative = Uris.isRelative(reference);
        List<Path> candidates = new ArrayList<>();
        files.stream().filter(file -> source(file).document().identifies(uri)).forEach(candidates::add);
        try {
            if (relative) {
                candidates.add(from.resolveSibling(Uris.decode(reference)));
                roots.forEach(root -> candidates.add(root.resolve(Uris.decode(reference))));
            }
            for (Path root : roots) {
                Path path = root.resolve(Uris.path(uri)).normalize();
                if (path.startsWith(root)) {
                    candidates.add(path);
                }
            }
            files.stream().filter(file -> relative && file.endsWith(name)).forEach(candidates::add);
            Stream<Path> neighbours = Stream.concat(
                            Stream.of(from.resolveSibling(name)), roots.stream().map(root -> root.resolve(name)))
                    .filter(path -> !name.contains("/") && Files.isRegularFile(path))
                    .filter(path -> source(path).document().identifies(uri));
            return Stream.concat(candidates.stream(), neighbours)
                    .filter(Files::isRegularFile)
                    .map(SchemaLoader::normal)
                    .findFirst();
        } catch (InvalidPathException e) {
            return candidates.stream().filter(Files::isRegularFile).findFirst().map(SchemaLoader::normal);
        }
    }
}
