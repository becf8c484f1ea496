package io.wireshift.cli.internal;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.spi.SchemaLanguage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    @Option(
            names = "--constraints",
            paramLabel = "FILE",
            description = "Adds constraints and constants, in ASN.1's notation, to the records' schema.")
    private @Nullable Path constraints;

    boolean isGiven() {
        return !files.isEmpty();
    }

    List<Path> files() {
        return Stream.concat(files.stream(), Stream.ofNullable(constraints)).toList();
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
        return constrain(load(files, type));
    }

    /** Returns the main file's own constants, with no type of record chosen; none if the options need such a type. */
    Map<String, Value> constantsAlone() {
        if (type != null || constraints != null) {
            return Map.of();
        }
        SchemaLanguage language = Plugins.languageOf(files.get(0));
        return SchemaWork.run(
                files.get(0).toString(), () -> language.constants(language.load(files, importRoots, null)));
    }

    /** Adds the side file, if there is one, to the records' schema. */
    Schema constrain(Schema schema) {
        return constraints == null ? schema : schema.withConstraints(constraints);
    }

    /** Reads the side file, for the schemas that a topic's records name. */
    @Nullable
    SideFile sideFile() {
        return constraints == null ? null : SideFile.read(constraints);
    }

    /** Loads another schema, with the same import roots. */
    Schema load(List<Path> otherFiles, @Nullable String otherType) {
        return Schema.load(otherFiles, importRoots, otherType);
    }
}
