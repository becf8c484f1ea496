package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "produce",
        header = "Writes a file of records to a topic.",
        description = "With --registry the schema is registered and the records are framed; without it they are bare.",
        footer = {
            "  wireshift produce --bootstrap-server localhost:9092 --registry http://localhost:8081 \\",
            "      --topic orders --to avro orders.jsonl"
        })
final class ProduceCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The records. Default: standard input.")
    private @Nullable Path file;

    @Option(names = "--topic", required = true, paramLabel = "TOPIC", description = "Created if it is absent.")
    private String topicName = "";

    @Mixin
    private TargetFormat to = new TargetFormat();

    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            description = "The file's format. Default: by its extension, or else json.")
    private @Nullable String from;

    @Option(names = "--partitions", paramLabel = "N", description = "Of a new topic. Default: the broker's.")
    private @Nullable Integer partitions;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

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
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    @Override
    public int run(Terminal terminal) {
        FileKind kind = FileKind.source(from, file).orElseGet(FileKind::json);
        Format source = kind.records();
        Format target = Plugins.target(to.name());
        Limits limits = limitOptions.limits();
        ClientSettings clients = kafka.clients();
        framing.check(kind);
        fileOptions.check(kind, null);
        if (partitions != null && partitions < 1) {
            throw new WrongUsage("--partitions must be 1 or more, but is " + partitions);
        }
        try (RecordInput input = Sources.open(terminal, file, framing.of(source), limits);
                Registry registry = kafka.impatientRegistry()) {
            Schema schema = Sources.schema(terminal, schemaOptions, fileOptions, input, kind, limits, bad);
            // The topic's plans take a mapping leniently, but this file has one schema to check it against.
            Transcoder.Builder trial = targetOptions.transcoder(source, schema, target, schemaOptions);
            validation.options(terminal).accept(trial);
            trial.build();
            Reencoding settings = Reencoding.to(to.name())
                    .from(source.name(), schema)
                    .toSchema(targetOptions.loadToRegister(schemaOptions, terminal))
                    .planOptions(targetOptions.forAnyVersion(limits).andThen(validation.options(terminal)))
                    .registry(registry)
                    .bare(registry == null)
                    .build();
            try (Cluster cluster = Cluster.connect(clients);
                    ValueReencoder values = KafkaOptions.reencoder(settings, topicName)) {
                Topic topic = topic(cluster, terminal);
                if (schemaOptions.isGiven()) {
                    register(values);
                }
                try (Publisher publisher = new Publisher(clients, topic)) {
                    return send(input, values, publisher, terminal);
                }
            }
        }
    }

    private Topic topic(Cluster cluster, Terminal terminal) {
        Topic topic = cluster.findOrCreate(new NewTopic(topicName, Optional.ofNullable(partitions), Optional.empty()));
        if (partitions != null && topic.partitions() != partitions) {
            terminal.tell(
                    "topic " + topicName + " exists, and keeps its " + Terminal.count(topic.partitions(), "partition"));
        }
        return topic;
    }

    /** The user's schema is registered even for no records. One inferred from none would only block the real one. */
    private static void register(ValueReencoder values) {
        Future<?> registration = values.prepare(new byte[0], null);
        if (registration != null) {
            Cluster.await("register the schema", registration);
        }
    }

    private int send(RecordInput input, ValueReencoder values, Publisher publisher, Terminal terminal) {
        BadRecordException stoppedBy = null;
        try {
            input.forEach(record -> publisher.send(values.reencodeUnframed(record.copy())), bad.reporter(terminal));
        } catch (BadRecordException e) {
            stoppedBy = e;
        }
        publisher.finish();
        validation.tellWarnings(terminal);
        Map<String, Long> losses = values.takeLosses();
        if (report.isJson()) {
            terminal.printJson(ReportOptions.counts(publisher.records(), bad, losses, validation.warnings()));
        } else {
            ReportOptions.tellLosses(terminal, losses);
            terminal.print("wrote " + Terminal.count(publisher.records(), "record") + " to " + topicName
                    + (bad.count() == 0 || stoppedBy != null
                            ? ""
                            : " and left out " + Terminal.count(bad.count(), "bad record")));
        }
        return stoppedBy == null ? bad.exitCode() : Failures.report(stoppedBy, terminal);
    }
}
