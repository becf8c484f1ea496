package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.row.Faults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "schema",
        header = "Prints a schema, derived from another or inferred from records, or its constants.",
        footer = "  wireshift schema infer events.jsonl",
        subcommands = {SchemaCommands.Derive.class, SchemaCommands.Infer.class, SchemaCommands.Constants.class})
final class SchemaCommands {
    @Command(
            name = "derive",
            header = "Prints the schema that another format uses for the same records.",
            footer = "  wireshift schema derive --schema order-v2.avsc --to protobuf --previous order-v1.proto")
    static final class Derive implements Action {
        @Mixin
        private TargetFormat to = new TargetFormat();

        @Mixin
        private SchemaOptions schemaOptions = new SchemaOptions();

        @Option(
                names = "--previous",
                paramLabel = "FILE",
                description = "An earlier version of the derived schema, whose field numbers are kept."
                        + " Repeatable, oldest first.")
        private List<Path> previous = new ArrayList<>();

        @Option(
                names = "--mapping",
                paramLabel = "FILE",
                description = "Declares nested payloads, which become structures.")
        private @Nullable Path mapping;

        @Override
        public int run(Terminal terminal) {
            List<Schema> versions = previous.stream()
                    .map(file -> schemaOptions.load(List.of(file), null))
                    .toList();
            Schema source = schemaOptions.load();
            if (mapping != null) {
                source = Transcoder.builder().mapping(mapping).withPayloads(source, to.name());
            }
            terminal.printDocument(source.derive(to.name(), versions).text());
            return Failures.DONE;
        }
    }

    @Command(
            name = "infer",
            header = "Prints a schema that gives back every record of a file.",
            footer = "  wireshift schema infer --to avro --type Edit edits.jsonl")
    static final class Infer implements Action {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The records. Default: standard input.")
        private @Nullable Path file;

        @Option(
                names = "--from",
                paramLabel = "FORMAT",
                description = "The file's format. Default: by its extension, or else json.")
        private @Nullable String from;

        @Option(
                names = "--to",
                paramLabel = "FORMAT",
                completionCandidates = FormatNames.class,
                description = "The format whose schema is wanted: ${COMPLETION-CANDIDATES}. Default: json.")
        private String to = "json";

        @Option(names = "--type", paramLabel = "NAME", description = "The name of a record's type. Default: Record.")
        private @Nullable String type;

        @Option(names = "--single", description = "The whole input is one record.")
        private boolean single;

        @Option(names = "--sequence", description = FramingOptions.SEQUENCE)
        private boolean sequence;

        @Option(
                names = "--constraints-out",
                paramLabel = "FILE",
                description = "Also writes a side file of the ranges, sizes and alphabets that the records have.")
        private @Nullable Path constraintsOut;

        @Mixin
        private BadRecords bad = new BadRecords();

        @Mixin
        private FileOptions fileOptions = new FileOptions();

        @Mixin
        FileOptions.ForReading reading = new FileOptions.ForReading();

        @Mixin
        private LimitOptions limitOptions = new LimitOptions();

        private boolean hasRecords;

        @Override
        public int run(Terminal terminal) {
            FileKind kind = FileKind.source(from, file).orElseGet(FileKind::json);
            Format format = kind.records();
            fileOptions.check(kind, null);
            SchemaLanguage language = Plugins.language(to);
            if (constraintsOut != null) {
                Sources.refuseOverwriting(
                        constraintsOut, List.of(Objects.requireNonNullElse(Sources.file(file), Path.of("/dev/stdin"))));
            }
            FramingOptions.checkSequence(sequence, single, kind);
            Limits limits = limitOptions.limits();
            try (RecordInput input = Sources.open(
                    terminal, file, Framing.of(format, false, single).inSequence(sequence, format), limits)) {
                if (constraintsOut != null) {
                    input.keep();
                }
                Schema schema = kind.owner() == null
                        ? infer(input, format, terminal)
                        : Sources.openOwned(terminal, input, kind.owner(), null, type, fileOptions, limits);
                String text = schema.derive(language.name()).text();
                if (constraintsOut != null) {
                    propose(input, format, schema, constraintsOut);
                }
                terminal.printDocument(text);
            }
            return bad.exitCode();
        }

        private Schema infer(RecordInput input, Format format, Terminal terminal) {
            Format.Inference inference = format.inference(limitOptions.limits())
                    .orElseThrow(() -> new WrongUsage(
                            format.name() + " records do not describe themselves, so no schema can be inferred"));
            input.forEach(
                    record -> {
                        inference.add(record.array(), record.offset(), record.length());
                        hasRecords = true;
                    },
                    bad.reporter(terminal));
            if (!hasRecords) {
                throw Faults.malformed(input.name() + ": there is no record to infer a schema from");
            }
            return Sources.inferred(inference, format, type);
        }

        private void propose(RecordInput input, Format format, Schema schema, Path sideFile) {
            Transcoder reader = Transcoder.builder()
                    .from(format.name(), schema)
                    .limits(limitOptions.limits())
                    .build();
            Proposal proposal = new Proposal(schema);
            // The first pass has reported the bad records.
            input.forEach(record -> proposal.add(reader.read(record.copy())), (position, fault) -> {});
            try (RecordOutput output = RecordOutput.of(sideFile, new Framing(true, false, true))) {
                output.write(proposal.text().stripTrailing().getBytes(UTF_8));
                output.finish();
            }
        }
    }

    @Command(
            name = "constants",
            header = "Prints a schema's named constants as a Java class.",
            footer = "  wireshift schema constants --schema order.avsc --class com.example.OrderConstants")
    static final class Constants implements Action {
        @Mixin
        private SchemaOptions schemaOptions = new SchemaOptions();

        @Option(
                names = "--class",
                paramLabel = "NAME",
                description = "The class's name, with any package. Default: the type's name and Constants.")
        private @Nullable String className;

        @Override
        public int run(Terminal terminal) {
            String name;
            Map<String, Value> constants;
            try {
                Schema schema = schemaOptions.load();
                name = schema.name();
                constants = schema.constants();
            } catch (SchemaException perhapsNoMainType) {
                constants = schemaOptions.constantsAlone();
                if (constants.isEmpty()) {
                    throw perhapsNoMainType;
                }
                name = schemaOptions.files().get(0).getFileName().toString().replaceFirst("\\.[^.]*$", "");
            }
            terminal.printDocument(
                    JavaConstants.print(className == null ? JavaConstants.className(name) : className, constants));
            return Failures.DONE;
        }
    }
}
