package io.wireshift.cli.internal;

import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        header = "Says what a re-encoding would refuse, lose or fill in.",
        footer = "  wireshift plan --schema order.avsc --to protobuf --to-schema order.proto")
final class PlanCommand implements Action {
    @Option(names = "--from", paramLabel = "FORMAT", description = "The source's format. Default: the schema's own.")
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
    private ReportOptions report = new ReportOptions();

    @Override
    public int run(Terminal terminal) {
        Schema schema = schemaOptions.load();
        Format source = from == null
                ? Plugins.usualFormat(schema.language())
                : FileKind.named(from).records();
        FileKind file = FileKind.target(to.name());
        Format target = file.records();
        Transcoder.Builder builder = targetOptions.transcoder(source, schema, target, schemaOptions);
        validation.options(terminal).accept(builder);
        List<Finding> findings = builder.plan();
        boolean blocked = has(findings, Finding.Kind.BLOCKS);
        if (!blocked && file.owner() != null) {
            file.owner().check(builder.build().targetSchema());
        }
        if (report.isJson()) {
            List<Map<String, Object>> all =
                    findings.stream().map(PlanCommand::asJson).toList();
            terminal.printJson(ReportOptions.object(
                    "type",
                    schema.name(),
                    "from",
                    source.name(),
                    "to",
                    to.name(),
                    "blocked",
                    blocked,
                    "findings",
                    all));
        } else {
            terminal.print(schema.name() + ", from " + source.name() + " to " + to.name() + ": " + verdict(findings));
            for (Finding.Kind kind : Finding.Kind.values()) {
                if (has(findings, kind)) {
                    terminal.print("");
                    terminal.print(heading(kind));
                    findings.stream()
                            .filter(finding -> finding.kind() == kind)
                            .forEach(finding -> terminal.print("  " + finding));
                }
            }
        }
        return blocked ? Failures.BAD_DATA : Failures.DONE;
    }

    private static Map<String, Object> asJson(Finding finding) {
        String kind = finding.kind().name().toLowerCase(Locale.ROOT);
        return ReportOptions.object("kind", kind, "path", finding.path(), "message", finding.message());
    }

    private static boolean has(List<Finding> findings, Finding.Kind kind) {
        return findings.stream().anyMatch(finding -> finding.kind() == kind);
    }

    private static String verdict(List<Finding> findings) {
        if (has(findings, Finding.Kind.BLOCKS)) {
            return "blocked. No record can be re-encoded yet.";
        } else if (has(findings, Finding.Kind.LOSES)) {
            return "only the losses that you allowed can happen, and each is counted.";
        }
        return has(findings, Finding.Kind.REFUSES)
                ? "nothing is lost. A record arrives exactly or is refused."
                : "nothing is lost. Every value arrives exactly.";
    }

    private static String heading(Finding.Kind kind) {
        return switch (kind) {
            case BLOCKS -> "To settle first:";
            case REFUSES -> "Refused, if a record has it:";
            case LOSES -> "Lost, as allowed:";
            case NOTE -> "Notes:";
        };
    }
}
