package io.wireshift.cli.internal;

import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryCopy;
import io.wireshift.registry.internal.RegistryCopy.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Copies between a registry and a directory, in the direction that a subclass gives. */
abstract class RegistryCopyCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "The directory registry.")
    private Path directory = Path.of("");

    @Mixin
    private KafkaOptions connection = new KafkaOptions();

    @Mixin
    private ReportOptions reporting = new ReportOptions();

    abstract Report copy(Registry registry, Path folder);

    @Override
    public int run(Terminal terminal) {
        Report report;
        try (Registry registry = connection.impatientRegistry()) {
            if (registry == null) {
                throw new WrongUsage("give the registry with --registry URL");
            }
            report = copy(registry, directory);
        }
        if (reporting.isJson()) {
            terminal.printJson(ReportOptions.object(
                    "subjects",
                    report.subjects(),
                    "copied",
                    report.copied(),
                    "present",
                    report.present(),
                    "notes",
                    report.notes()));
        } else {
            terminal.print(Terminal.count(report.subjects(), "subject") + ": copied "
                    + Terminal.count(report.copied(), "version") + ", and found "
                    + Terminal.count(report.present(), "version") + " there already");
            report.notes().forEach(terminal::tell);
        }
        return Failures.DONE;
    }

    @Command(
            name = "export",
            header = "Copies a registry into a directory, with the same ids.",
            footer = "  wireshift registry export schemas --registry http://localhost:8081")
    static final class Export extends RegistryCopyCommand {
        @Override
        Report copy(Registry registry, Path folder) {
            return RegistryCopy.export(registry, folder);
        }
    }

    @Command(
            name = "import",
            header = "Copies a directory into a registry, with the same ids.",
            footer = "  wireshift registry import schemas --registry http://localhost:8081")
    static final class Import extends RegistryCopyCommand {
        @Override
        Report copy(Registry registry, Path folder) {
            return RegistryCopy.importInto(registry, folder);
        }
    }
}
