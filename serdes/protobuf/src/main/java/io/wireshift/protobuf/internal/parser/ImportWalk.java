package io.wireshift.protobuf.internal.parser;

import io.wireshift.protobuf.internal.parser.SourceFile.Import;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Visits each file of a schema once, its imports first, and reports cycles and imports that are lacking.
 *
 * @param <T> what a file becomes
 */
abstract class ImportWalk<T> {
    private record Visited<T>(@Nullable T result, int height) {}

    private final Map<String, Visited<T>> visited = new HashMap<>();
    private final List<String> chain = new ArrayList<>();

    /** Reads an imported file, or returns null if it is of no concern. */
    abstract @Nullable SourceFile open(Import wanted) throws Refusal;

    /** Makes a file's result from those of its imports, of which any that failed are left out. */
    abstract T finish(SourceFile file, Map<Import, T> imports);

    final T walk(SourceFile file) {
        chain.add(file.name);
        Map<Import, T> imports = new LinkedHashMap<>();
        Set<String> paths = new HashSet<>();
        int height = 0;
        for (Import wanted : file.imports) {
            try {
                if (!paths.add(wanted.path())) {
                    throw new Refusal(wanted.place(), wanted.path() + " is imported twice; remove one of the two");
                }
                Visited<T> found = visit(wanted);
                height = Math.max(height, found.height() + 1);
                if (found.result() != null) {
                    imports.put(wanted, found.result());
                }
            } catch (Refusal refusal) {
                file.report(refusal);
            }
        }
        chain.remove(chain.size() - 1);
        T result = finish(file, imports);
        visited.put(file.name, new Visited<>(result, height));
        return result;
    }

    private Visited<T> visit(Import wanted) throws Refusal {
        String path = wanted.path();
        int start = chain.indexOf(path);
        if (start >= 0) {
            String cycle = String.join(" -> ", chain.subList(start, chain.size())) + " -> " + path;
            throw new Refusal(
                    wanted.place(), "the imports form a cycle, " + cycle + "; move what they share to a new file");
        }
        Visited<T> unread = new Visited<>(null, 0);
        if (chain.size() + visited.getOrDefault(path, unread).height() > Limits.NESTING) {
            throw new Refusal(wanted.place(), Limits.IMPORTS_TOO_DEEP);
        }
        if (!visited.containsKey(path)) {
            SourceFile file = open(wanted);
            if (file != null) {
                walk(file);
            }
        }
        return visited.getOrDefault(path, unread);
    }
}
