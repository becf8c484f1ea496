package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.constraints.ViolationJson;
import io.wireshift.spi.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        header = "Checks a file of records against a schema and its constraints.",
        footer = "  wireshift validate --schema order.avsc --constraints order.constraints orders.jsonl")
final class ValidateCommand implements Action {
    private static final int MOST_ERRORS_IN_JSON = 1000;

    @Parameters(arity = "0..1", paramLabel = "IN", description = "The records. Default: standard input.")
    private @Nullable Path in;

    @Option(names = "--from", paramLabel = "FORMAT", description = "The input's format. Default: by its extension.")
    private @Nullable String from;

    @Mixin
    private SchemaOptions schemaOptions = new SchemaOptions();

    @Option(names = "--hide-values", description = ValidationOptions.HIDE_VALUES)
    private boolean hideValues;

    @Mixin
    private FramingOptions framing = new FramingOptions();

    @Mixin
    private BadRecords bad = new BadRecords();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    FileOptions.ForReading reading = new FileOptions.ForReading();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    private final List<Map<String, Object>> errors = new ArrayList<>();
    private long valid;
    private long invalid;

    @Override
    public int run(Terminal terminal) {
        FileKind kind = FileKind.source(from, in)
                .orElseThrow(() -> new WrongUsage("give the input's format with --from, since no extension tells it"));
        Limits limits = limitOptions.limits();
        Format source = kind.records();
        framing.check(kind);
        fileOptions.check(kind, null);
        boolean stopped = false;
        try (RecordInput input = Sources.open(terminal, in, framing.of(source), limits)) {
            Schema schema = Sources.schema(terminal, schemaOptions, fileOptions, input, kind, limits, bad);
            Transcoder.Builder builder = Transcoder.builder()
                    .from(source.name(), schema)
                    .hideValues(hideValues)
                    .limits(limits);
            // With no target named, a schema that has flaws can still judge records.
            Transcoder transcoder =
                    (source.isWritable() ? builder : builder.to(Sources.json().name())).build();
            input.forEach(record -> check(transcoder, record.copy()), (position, fault) -> {
                note(position, fault, terminal);
                bad.stopUnlessToldToGoOn(position, fault);
            });
        } catch (BadRecordException e) {
            if (invalid == 0) {
                throw e;
            }
            stopped = true;
        }
        if (report.isJson()) {
            terminal.printJson(ReportOptions.object(
                    "valid", invalid == 0, "records", valid, "badRecords", invalid, "errors", errors));
        } else {
            terminal.print(Terminal.count(valid, "valid record")
                    + (stopped
                            ? ", and then a bad one; to check the rest, give --on-error continue"
                            : invalid == 0 ? "" : " and " + Terminal.count(invalid, "bad record")));
        }
        return invalid == 0 ? Failures.DONE : Failures.BAD_DATA;
    }

    private void check(Transcoder transcoder, byte[] record) {
        List<Violation> violations = transcoder.validate(record);
        if (!violations.isEmpty()) {
            throw new ViolationException(violations);
        }
        valid++;
    }

    private void note(String position, BadRecordException fault, Terminal terminal) {
        List<Violation> violations = fault instanceof ViolationException broken ? broken.violations() : List.of();
        invalid++;
        if (report.isJson()) {
            if (errors.size() < MOST_ERRORS_IN_JSON) {
                Map<String, Object> error = ReportOptions.object("record", valid + invalid, "position", position);
                error.put("kind", fault.kind().name());
                error.put("message", fault.getMessage());
                error.put("violations", ViolationJson.of(violations));
                errors.add(error);
            }
        } else if (violations.isEmpty()) {
            terminal.print(position + ": " + fault.getMessage());
        } else {
            violations.forEach(violation -> terminal.print(position + ": " + violation));
        }
    }
}
