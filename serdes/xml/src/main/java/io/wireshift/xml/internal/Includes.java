package io.wireshift.xml.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import io.wireshift.xml.internal.wire.Encodings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Reads a schema and all that it includes or imports, from the main file's folder, the import roots and the given files
 * alone. Files may name each other in a circle, so all are references of the main one.
 */
final class Includes {
    private final List<Path> given;
    private final List<Path> roots = new ArrayList<>();
    private final Problems problems = new Problems();
    private final Map<String, SchemaText> loaded = new LinkedHashMap<>();
    private final Set<String> followed = new HashSet<>();

    private Includes(List<Path> given, List<Path> importRoots) {
        this.given = given;
        roots.add(given.get(0).toAbsolutePath().resolveSibling(""));
        roots.addAll(importRoots);
    }

    static SchemaText load(List<Path> files, List<Path> importRoots) {
        Includes includes = new Includes(files, importRoots);
        String text = read(files.get(0));
        includes.follow(files.get(0), "", text);
        includes.problems.check();
        return new SchemaText(files.get(0).toString(), text, List.copyOf(includes.loaded.values()));
    }

    private void follow(Path file, String name, String text) {
        if (!followed.add(text)) {
            return;
        }
        for (Outline.Reference reference : Outline.of(file.toString(), text).references()) {
            String stored = reference.name(name);
            Path found = loaded.containsKey(stored) ? null : find(file, reference);
            if (found != null) {
                String content = read(found);
                loaded.put(stored, new SchemaText(stored, content));
                follow(found, stored, content);
            } else if (!loaded.containsKey(stored)
                    && reference.location() != null
                    && !XMLConstants.XML_NS_URI.equals(reference.namespace())) {
                problems.add(
                        reference.at(),
                        "there is no file " + Faults.quote(reference.location())
                                + " in the main schema's folder or under an import root, and nothing is fetched;"
                                + " name its folder with -I, or the file with another --schema");
            }
        }
    }

    private @Nullable Path find(Path from, Outline.Reference reference) {
        Stream<Path> byNamespace = given.stream()
                .skip(1)
                .filter(file -> reference.namespace() != null
                        && Outline.of(file.toString(), read(file)).namespace().equals(reference.namespace()));
        if (reference.location() == null) {
            return byNamespace.findFirst().orElse(null);
        }
        String path = reference.name("");
        String last = path.substring(path.lastIndexOf('/') + 1);
        String local = path.contains("://") ? last : path;
        try {
            return Stream.of(
                            Stream.of(from.resolveSibling(local)),
                            roots.stream().map(root -> root.resolve(local)),
                            given.stream().skip(1).filter(file -> file.endsWith(last)),
                            byNamespace)
                    .flatMap(candidates -> candidates)
                    .filter(file -> Files.isRegularFile(file) && isAllowed(file))
                    .findFirst()
                    .orElse(null);
        } catch (InvalidPathException noSuchName) {
            return null;
        }
    }

    private boolean isAllowed(Path file) {
        Path real = real(file);
        return Stream.concat(roots.stream(), given.stream()).anyMatch(root -> real.startsWith(real(root)));
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notOnDisk) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static String read(Path file) {
        byte[] bytes = SchemaFiles.bytes(file);
        try {
            return Encodings.decode(bytes, 0, bytes.length);
        } catch (BadRecordException e) {
            throw new SchemaException(file + ": " + e.getMessage(), e);
        }
    }
}
