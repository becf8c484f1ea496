package io.wireshift.cli.internal;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.cli.internal.records.FileFaults;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        header = "Takes records through other formats and back, on a broker of its own.",
        description = "Each hop is a real Streams job. At the end every record is compared with the original.",
        footer = "  wireshift demo events.jsonl --via protobuf,avro")
final class DemoCommand implements Action {
    private static final int SAMPLE_RECORDS = 100_000;
    private static final String ROW = "%-26s %10s %13s %11s";

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "JSON, CSV, Parquet or an Avro container. Default: generated orders.")
    private @Nullable Path file;

    @Option(
            names = "--via",
            split = ",",
            paramLabel = "FORMAT",
            completionCandidates = FormatNames.Targets.class,
            description = "The formats on the way, of ${COMPLETION-CANDIDATES}. Default: avro,protobuf,uper.")
    private List<String> via = new ArrayList<>(List.of("avro", "protobuf", "uper"));

    @Mixin
    private SchemaOptions schemaOptions = new SchemaOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    FileOptions.ForReading reading = new FileOptions.ForReading();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    @Override
    public int run(Terminal terminal) {
        List<Format> formats = Stream.concat(via.stream(), Stream.of("json"))
                .map(Plugins::target)
                .toList();
        Limits limits = limitOptions.limits();
        Framing lines = new Framing(true, false, false);
        FileKind kind = FileKind.source(null, file)
                .filter(found -> found.owner() != null)
                .orElseGet(FileKind::json);
        fileOptions.check(kind, null);
        try (RecordInput original = file == null
                ? RecordInput.of("the generated orders", SampleOrders.stream(SAMPLE_RECORDS), lines, limits)
                : Sources.open(terminal, file, lines, limits)) {
            original.keep();
            BadRecords bad = new BadRecords();
            Schema schema = Sources.schema(terminal, schemaOptions, fileOptions, original, kind, limits, bad);
            terminal.tell("starting a Kafka broker");
            terminal.stop().heed();
            try (RecordInput input = kind.owner() == null ? original : asJson(original, kind, schema, lines, bad);
                    EmbeddedBroker broker = EmbeddedBroker.start();
                    Cluster cluster = Cluster.connect(new ClientSettings(broker.bootstrapServers()));
                    Registry registry = DevCommand.passingRegistry()) {
                RoundTrip trip = new RoundTrip(cluster, registry, limits, terminal.stop());
                terminal.tell("loading " + input.name());
                List<RoundTrip.Hop> hops = new ArrayList<>(List.of(trip.load(input, schema, bad.reporter(terminal))));
                for (Format format : formats) {
                    terminal.tell("re-encoding to " + format.name());
                    hops.add(trip.reencode(format));
                }
                terminal.tell("comparing");
                Comparison comparison = new Comparison(input.cursor(), limits);
                trip.readBack(comparison::add);
                comparison.finish();
                print(hops, comparison, terminal);
                return comparison.differing() == 0 ? Failures.DONE : Failures.BAD_DATA;
            }
        } catch (CancellationException stopped) {
            return Failures.INTERRUPTED;
        }
    }

    /** Returns a file's records as JSON lines, which is how they are compared. */
    private RecordInput asJson(RecordInput input, FileKind kind, Schema schema, Framing lines, BadRecords bad) {
        Limits limits = limitOptions.limits();
        Transcoder toJson = Transcoder.builder()
                .from(kind.records().name(), schema)
                .to("json")
                .limits(limits)
                .build();
        try {
            Path copy = Files.createTempFile("wireshift-", ".jsonl");
            copy.toFile().deleteOnExit();
            try (RecordOutput output = RecordOutput.of(copy, lines)) {
                input.forEach(record -> output.write(toJson.transcode(record.copy())), bad::stopUnlessToldToGoOn);
                output.finish();
            }
            RecordInput json = RecordInput.of(input.name(), Files.newInputStream(copy), lines, limits);
            json.keep();
            return json;
        } catch (IOException e) {
            throw FileFaults.cannot("copy " + input.name() + " to a temporary file", e);
        }
    }

    private void print(List<RoundTrip.Hop> hops, Comparison comparison, Terminal terminal) {
        if (report.isJson()) {
            Map<String, Object> members = ReportOptions.object("equal", comparison.differing() == 0);
            members.put("records", comparison.records());
            members.put("differing", comparison.differing());
            members.put("differences", comparison.examples());
            members.put("hops", hops.stream().map(DemoCommand::asJson).toList());
            terminal.printJson(members);
            return;
        }
        terminal.print(ROW.formatted("hop", "records", "bytes/record", "records/s"));
        for (RoundTrip.Hop hop : hops) {
            terminal.print(ROW.formatted(
                    hop.from() + " -> " + hop.to(),
                    String.format(Locale.ROOT, "%,d", hop.records()),
                    hop.bytesPerRecord(),
                    String.format(Locale.ROOT, "%,d", hop.recordsPerSecond())));
        }
        comparison.examples().forEach(terminal::print);
        String records = Terminal.count(comparison.records(), "record");
        terminal.print(
                comparison.differing() == 0
                        ? "Every record returned equal: " + records + " compared."
                        : String.format(Locale.ROOT, "DIFFERENT: %,d of %s.", comparison.differing(), records));
    }

    private static Map<String, Object> asJson(RoundTrip.Hop hop) {
        Map<String, Object> members = ReportOptions.object("from", hop.from(), "to", hop.to());
        members.put("records", hop.records());
        members.put("bytesPerRecord", hop.bytesPerRecord());
        members.put("recordsPerSecond", hop.recordsPerSecond());
        return members;
    }
}
