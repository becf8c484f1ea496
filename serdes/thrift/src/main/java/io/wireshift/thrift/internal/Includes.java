package io.wireshift.thrift.internal;

import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file and all that it includes. */
final class Includes {
    private final List<Path> given;
    private final List<Path> roots;
    private final Problems problems = new Problems();
    private final Map<Path, SchemaText> loaded = new HashMap<>();
    private final Set<Path> open = new HashSet<>();

    private Includes(List<Path> given, List<Path> roots) {
        this.given = given;
        this.roots = roots;
    }

    static SchemaText load(List<Path> files, List<Path> roots) {
        Includes includes = new Includes(files, roots);
        SchemaText main = includes.read(files.get(0), files.get(0).toString());
        includes.problems.check();
        return main;
    }

    private SchemaText read(Path file, String name) {
        String text = SchemaFiles.read(file);
        Path identity = identity(file);
        open.add(identity);
        Map<String, SchemaText> references = new LinkedHashMap<>();
        for (Token include : Parser.parse(file.toString(), text, problems).includes()) {
            Path found = find(file, include.text());
            if (found == null) {
                problems.add(
                        include.at(),
                        "there is no file " + include
                                + " beside this one or under an import root; name its folder with -I");
            } else if (open.contains(identity(found))) {
                problems.add(include.at(), include + " includes this file in turn; move what both need into a third");
            } else {
                SchemaText known = loaded.get(identity(found));
                references.put(
                        include.text(),
                        known == null
                                ? read(found, include.text())
                                : known.name().equals(include.text())
                                        ? known
                                        : new SchemaText(include.text(), known.text(), known.references()));
            }
        }
        open.remove(identity);
        SchemaText result = new SchemaText(name, text, List.copyOf(references.values()));
        loaded.put(identity, result);
        return result;
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notOnDisk) {
            return file.toAbsolutePath();
        }
    }

    private @Nullable Path find(Path from, String name) {
        try {
            return Stream.of(
                            Stream.of(from.resolveSibling(name)),
                            roots.stream().map(root -> root.resolve(name)),
                            given.stream().filter(file -> file.toAbsolutePath().endsWith(name)))
                    .flatMap(candidates -> candidates)
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
        } catch (InvalidPathException noSuchName) {
            return null;
        }
    }
}
