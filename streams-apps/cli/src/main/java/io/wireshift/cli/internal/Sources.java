package io.wireshift.cli.internal;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.cli.internal.records.FileFaults;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.items.ItemFormat;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From a command's arguments to its input: the file, its format and its schema. */
final class Sources {
    private static final String INFERRED_NAME = "Record";

    private Sources() {}

    /** Returns the file that an argument names; null for a standard stream, which is {@code -} or no argument. */
    static @Nullable Path file(@Nullable Path argument) {
        return argument == null || argument.toString().equals("-") ? null : argument;
    }

    /** Refuses an output file that is one of the inputs. */
    static void refuseOverwriting(Path file, List<Path> inputs) {
        for (Path input : inputs) {
            try {
                if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(input, file)) {
                    throw new WrongUsage(file + " is both read and written; give the output another name");
                }
            } catch (IOException e) {
                throw FileFaults.cannot("write " + file, e);
            }
        }
    }

    static Format json() {
        return Plugins.format("json");
    }

    /** Tells whether a format's records can be read one by one with no schema. */
    static boolean holdsAnyValue(String format) {
        return format.equals("json") || Plugins.format(format) instanceof ItemFormat;
    }

    static Schema anyValue() {
        return Schema.parse("json", "{}");
    }

    static RecordInput open(Terminal terminal, @Nullable Path argument, Framing framing, Limits limits) {
        Path file = file(argument);
        if (file == null) {
            return RecordInput.of("standard input", terminal.in(), framing, limits);
        } else if (Files.notExists(file)) {
            throw new WrongUsage(file + ": there is no such file; check the path");
        } else if (Files.isDirectory(file)) {
            throw new WrongUsage(file + ": is a folder; name a file of records");
        }
        return RecordInput.of(file, framing, limits);
    }

    /** Opens a file that a format owns, and returns its records' schema. */
    static Schema openOwned(
            Terminal terminal,
            RecordInput input,
            FileFormat owner,
            @Nullable Schema given,
            @Nullable String type,
            FileOptions options,
            Limits limits) {
        return input.openAs(
                owner,
                new FileFormat.Reading(
                        given,
                        type == null ? INFERRED_NAME : type,
                        options.given(),
                        limits,
                        remark -> terminal.tell(input.name() + ": " + remark)));
    }

    /** Returns the schema that was given, or else the file's own, or else infers one in a pass of its own. */
    static Schema schema(
            Terminal terminal,
            SchemaOptions options,
            FileOptions fileOptions,
            RecordInput input,
            FileKind kind,
            Limits limits,
            BadRecords bad) {
        Format format = kind.records();
        if (kind.owner() != null) {
            Schema given = options.isGiven() ? options.load() : null;
            Schema schema = openOwned(terminal, input, kind.owner(), given, options.type(), fileOptions, limits);
            return given == null ? options.constrain(schema) : schema;
        } else if (options.isGiven()) {
            Schema schema = options.load();
            input.expect(schema.type());
            return schema;
        }
        Format.Inference inference = inference(format, limits);
        input.keep();
        input.forEach(
                record -> inference.add(record.array(), record.offset(), record.length()), bad::stopUnlessToldToGoOn);
        return options.constrain(inferred(inference, format, options.type()));
    }

    static Format.Inference inference(Format format, Limits limits) {
        return format.inference(limits)
                .orElseThrow(() -> new WrongUsage(
                        format.name() + " records do not describe themselves, so they need --schema FILE"));
    }

    static Schema inferred(Format.Inference inference, Format format, @Nullable String name) {
        return Schema.parse(
                format.language(),
                inference.schema(name == null ? INFERRED_NAME : name).text());
    }
}
