package io.wireshift.evolution.internal;

import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists the files of a schema. */
final class SchemaFiles {
    private SchemaFiles() {}

    /** Returns each file once, after all that it refers to; so the main file is last. */
    static List<SchemaText> leavesFirst(SchemaText main) {
        List<SchemaText> files = new ArrayList<>();
        collect(main, new HashSet<>(), files);
        return files;
    }

    private static void collect(SchemaText file, Set<List<String>> seen, List<SchemaText> files) {
        for (SchemaText reference : file.references()) {
            if (seen.add(List.of(reference.name(), reference.text()))) {
                collect(reference, seen, files);
            }
        }
        files.add(file);
    }
}
