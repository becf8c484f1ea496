package io.wireshift.cli.internal;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.spi.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that shape the target: its schema, the mapping, and the losses allowed. */
final class TargetOptions {
    /** Stands for {@code --allow-loss} with no paths. No argument can hold this character. */
    private static final String EVERY_PATH = "\0";

    @Option(
            names = "--to-schema",
            paramLabel = "FILE",
            description = "The target's schema, in place of a derived one. Repeatable, like --schema.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--to-type", paramLabel = "NAME", description = "The type of a whole record in --to-schema.")
    private @Nullable String type;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "Pairs the fields that names do not, and declares nested payloads.")
    private @Nullable Path mapping;

    @Option(
            names = "--allow-loss",
            paramLabel = "PATHS",
            arity = "0..1",
            preprocessor = OnlyAfterEquals.class,
            description = "Allows every loss, or those at and below some paths, with commas between. Each is counted.")
    private List<String> allowed = new ArrayList<>();

    /** Keeps {@code --allow-loss in.jsonl} from taking the file for a path. */
    static final class OnlyAfterEquals implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (!"=".equals(info.get("separator"))) {
                args.push(EVERY_PATH);
            }
            return false;
        }
    }

    /** Returns the files that these options name. */
    List<Path> files() {
        return Stream.concat(files.stream(), Stream.ofNullable(mapping)).toList();
    }

    /** Loads the user's own target schema, if there is one. */
    @Nullable
    Schema load(SchemaOptions source) {
        if (files.isEmpty() && type != null) {
            throw new WrongUsage("--to-type names a type in --to-schema, so give that too");
        }
        return files.isEmpty() ? null : source.load(files, type);
    }

    /** Loads the user's own target schema for a registry, with what it can take of the side file, and tells of the rest. */
    @Nullable
    Schema loadToRegister(SchemaOptions source, Terminal terminal) {
        Schema own = load(source);
        SideFile sideFile = source.sideFile();
        if (own == null || sideFile == null) {
            return own;
        }
        String advice = " is checked on the source, but not written into --to-schema; for its readers, state it there";
        if (mapping != null) {
            // A name may then stand for another field.
            terminal.tell("with --mapping, the side file" + advice);
            return own;
        }
        return sideFile.applyWhereItFits(
                own, rule -> terminal.tell(rule + ": this suits no field of the target, so it" + advice));
    }

    /** Describes the re-encoding of one source schema. */
    Transcoder.Builder transcoder(Format from, Schema schema, Format to, SchemaOptions source) {
        Transcoder.Builder builder =
                Transcoder.builder().from(from.name(), schema).to(to.name());
        Schema own = load(source);
        if (own != null) {
            builder.to(to.name(), own);
        }
        if (mapping != null) {
            builder.mapping(mapping);
        }
        losses().accept(builder);
        return builder;
    }

    /** Returns the schema that a format uses for a source's records, with the mapping's payloads as structures. */
    Schema derive(Schema source, String format) {
        return mapping == null
                ? source.derive(format)
                : Transcoder.builder()
                        .mappingForAnyVersion(mapping)
                        .withPayloads(source, format)
                        .derive(format);
    }

    /** Returns the options of every plan of a topic, which may hold many versions of the source's schema. */
    Consumer<Transcoder.Builder> forAnyVersion(Limits limits) {
        Consumer<Transcoder.Builder> options = losses().andThen(builder -> {
            builder.limits(limits);
            if (mapping != null) {
                builder.mappingForAnyVersion(mapping);
            }
        });
        // A faulty mapping shows now, and not at the topic's first record.
        options.accept(Transcoder.builder());
        return options;
    }

    private Consumer<Transcoder.Builder> losses() {
        String[] paths =
                allowed.stream().flatMap(list -> Stream.of(list.split(",", -1))).toArray(String[]::new);
        if (Stream.of(paths).anyMatch(String::isBlank)) {
            throw new WrongUsage("--allow-loss has an empty path; to allow every loss, leave out the '='");
        }
        return allowed.contains(EVERY_PATH) ? Transcoder.Builder::allowAllLoss : builder -> builder.allowLoss(paths);
    }
}
