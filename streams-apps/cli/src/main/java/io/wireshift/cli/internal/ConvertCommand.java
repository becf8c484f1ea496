package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.spi.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        header = "Re-encodes a file of records, with no broker.",
        footer = "  wireshift convert --schema order.proto --from json --to protobuf orders.jsonl orders.bin")
final class ConvertCommand implements Action {
    private static final byte[] NO_PREFIX = {};

    @Parameters(index = "0", arity = "0..1", paramLabel = "IN", description = "The records. Default: standard input.")
    private @Nullable Path in;

    @Parameters(index = "1", arity = "0..1", paramLabel = "OUT", description = "The result. Default: standard output.")
    private @Nullable Path out;

    @Option(names = "--from", paramLabel = "FORMAT", description = "The input's format. Default: by its extension.")
    private @Nullable String from;

    @Mixin
    private TargetFormat.OfFile to = new TargetFormat.OfFile();

    @Mixin
    private SchemaOptions schemaOptions = new SchemaOptions();

    @Mixin
    private TargetOptions targetOptions = new TargetOptions();

    @Mixin
    private ValidationOptions validation = new ValidationOptions();

    @Mixin
    private FramingOptions framing = new FramingOptions();

    @Mixin
    private BadRecords bad = new BadRecords();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    FileOptions.ForReading reading = new FileOptions.ForReading();

    @Mixin
    FileOptions.ForWriting writing = new FileOptions.ForWriting();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    private long written;

    @Override
    public int run(Terminal terminal) {
        FileKind kind = FileKind.source(from, in)
                .orElseThrow(() -> new WrongUsage("give the input's format with --from, since no extension tells it"));
        FileKind targetKind = FileKind.target(to.name());
        Format source = kind.records();
        Format target = targetKind.records();
        Limits limits = limitOptions.limits();
        framing.check(kind, targetKind);
        fileOptions.check(kind, targetKind);
        try (RecordInput input = Sources.open(terminal, in, framing.of(source), limits);
                RecordOutput output = openOutput(terminal, target)) {
            Schema schema = Sources.schema(terminal, schemaOptions, fileOptions, input, kind, limits, bad);
            Transcoder.Builder builder = targetOptions.transcoder(source, schema, target, schemaOptions);
            validation.options(terminal).accept(builder);
            Transcoder transcoder = builder.limits(limits).build();
            if (targetKind.owner() != null) {
                output.startAs(targetKind.owner(), transcoder.targetSchema(), fileOptions.given(), limits);
            }
            input.beforeWaiting(output::flush);
            try {
                input.forEach(
                        record -> {
                            output.write(
                                    transcoder.transcode(record.array(), record.offset(), record.length(), NO_PREFIX));
                            written++;
                        },
                        bad.reporter(terminal));
            } catch (BadRecordException e) {
                ReportOptions.tellLosses(terminal, transcoder.losses());
                throw e;
            }
            output.finish();
            return report.tellCounts(terminal, written, bad, transcoder.losses(), validation);
        }
    }

    private RecordOutput openOutput(Terminal terminal, Format target) {
        Path file = Sources.file(out);
        List<Path> inputs = new ArrayList<>(schemaOptions.files());
        inputs.addAll(targetOptions.files());
        inputs.add(Objects.requireNonNullElse(Sources.file(in), Path.of("/dev/stdin")));
        // Appending to the input would feed the command its own output until the disk is full.
        Sources.refuseOverwriting(Objects.requireNonNullElse(file, Path.of("/dev/stdout")), inputs);
        return file == null
                ? RecordOutput.standard(terminal.out(), framing.of(target))
                : RecordOutput.of(file, framing.of(target));
    }
}
