package io.wireshift.cli.internal;

import io.wireshift.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the source's schema. */
final class SchemaOptions {
    @Option(
            names = "--schema",
            paramLabel = "FILE",
            description = "The records' schema. Repeat it for files that the first one needs.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "-I", paramLabel = "DIR", description = "A folder in which imports are found. Repeatable.")
    private List<Path> importRoots = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "NAME",
            description = "The type of a whole record, or the name to give an inferred one.")
    private @Nullable String type;

    boolean isGiven() {
        return !files.isEmpty();
    }

    List<Path> files() {
        return files;
    }

    @Nullable
    String type() {
        return type;
    }

    /** Refuses a schema for a topic's records when no format goes with it, since it would be passed over. */
    void checkUnusedWithoutFrom() {
        if (isGiven() || type != null) {
            throw new WrongUsage("--schema and --type are for records with no frame; give their format with --from");
        }
    }

    /** Loads the schema, which must be given. */
    Schema load() {
        if (!isGiven()) {
            throw new WrongUsage("give the records' schema with --schema FILE");
        }
        return load(files, type);
    }

    /** Loads another schema, with the same import roots. */
    Schema load(List<Path> otherFiles, @Nullable String otherType) {
        return Schema.load(otherFiles, importRoots, otherType);
    }
}
