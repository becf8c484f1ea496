package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "consume",
        header = "Prints a topic's committed records, from its start.",
        footer = {
            "  wireshift consume --bootstrap-server localhost:9092 --registry http://localhost:8081 \\",
            "      --topic orders --until-end"
        })
final class ConsumeCommand implements Action {
    @Option(names = "--topic", required = true, paramLabel = "TOPIC", description = "The topic.")
    private String topic = "";

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            completionCandidates = FormatNames.FileTargets.class,
            description = "The output's format: ${COMPLETION-CANDIDATES}. Default: json.")
    private String to = "json";

    @Option(names = "--until-end", description = "Stops at the end offsets seen at the start.")
    private boolean untilEnd;

    @Option(names = "--from", paramLabel = "FORMAT", description = "The format of records that have no frame.")
    private @Nullable String from;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private SchemaOptions schemaOptions = new SchemaOptions();

    @Mixin
    private TargetOptions targetOptions = new TargetOptions();

    @Mixin
    private ValidationOptions validation = new ValidationOptions();

    @Option(names = "--hex", description = FramingOptions.HEX)
    private boolean hex;

    @Option(names = "--sequence", description = FramingOptions.SEQUENCE)
    private boolean sequence;

    @Mixin
    private BadRecords bad = new BadRecords();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    FileOptions.ForWriting writing = new FileOptions.ForWriting();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    /** The schema of every record written, where the output has room for only one. */
    private @Nullable Schema onlySchema;

    private long written;

    @Override
    public int run(Terminal terminal) {
        FileKind kind = FileKind.target(to);
        FramingOptions.checkHex(hex, kind);
        FramingOptions.checkSequence(sequence, hex, kind);
        fileOptions.check(null, kind);
        ClientSettings clients = kafka.clients();
        try (ReadOnlyRegistry registry = registry();
                ValueReencoder values = KafkaOptions.reencoder(settings(kind, registry, terminal), topic);
                Cluster cluster = Cluster.connect(clients);
                RecordOutput output = RecordOutput.standard(
                        terminal.out(), Framing.of(kind.records(), hex, false).inSequence(sequence, kind.records()))) {
            TopicReader reader = new TopicReader(cluster, topic);
            if (kind.owner() != null) {
                output.startAs(
                        kind.owner(), Objects.requireNonNull(onlySchema), fileOptions.given(), limitOptions.limits());
            }
            BiConsumer<String, BadRecordException> onBad = bad.reporter(terminal);
            terminal.stop().onRequest(reader::stop);
            try {
                if (untilEnd) {
                    reader.readToEnd(record -> print(record, values, output, onBad));
                } else {
                    reader.follow(record -> {
                        print(record, values, output, onBad);
                        output.flush();
                    });
                }
            } catch (BadRecordException e) {
                ReportOptions.tellLosses(terminal, values.takeLosses());
                throw e;
            }
            output.finish();
            int code = report.tellCounts(terminal, written, bad, values.takeLosses(), validation);
            return untilEnd && terminal.stop().isRequested() ? Failures.INTERRUPTED : code;
        }
    }

    private @Nullable ReadOnlyRegistry registry() {
        Registry real = kafka.impatientRegistry();
        return real == null ? null : new ReadOnlyRegistry(real, DevCommand.passingRegistry());
    }

    private Reencoding settings(FileKind kind, @Nullable ReadOnlyRegistry registry, Terminal terminal) {
        Format target = kind.records();
        Reencoding.Builder settings = Reencoding.to(target.name())
                .registry(registry)
                .bare(true)
                .constraints(schemaOptions.sideFile())
                .planOptions(targetOptions.forAnyVersion(limitOptions.limits()).andThen(validation.options(terminal)));
        Schema own = targetOptions.load(schemaOptions);
        Schema unframed = null;
        if (from != null) {
            boolean untyped =
                    !schemaOptions.isGiven() && Sources.holdsAnyValue(from) && (to.equals("json") || own != null);
            unframed = untyped
                    ? schemaOptions.constrain(Objects.requireNonNullElseGet(own, Sources::anyValue))
                    : schemaOptions.load();
            settings.from(from, unframed);
        } else {
            schemaOptions.checkUnusedWithoutFrom();
        }
        if (target.isText() && kind.owner() == null) {
            return settings.toSchema(own).build();
        }
        Schema only = own == null ? unframed : own;
        if (only == null && kind.owner() != null && registry != null) {
            only = latest(registry.real());
        }
        if (only == null) {
            throw new WrongUsage("a topic may hold many schemas, and " + to
                    + " records in a file do not say which they have; give one for all with --to-schema FILE");
        }
        if (own == null && !target.takesAnySchema()) {
            only = targetOptions.derive(only, target.name());
        }
        onlySchema = target.takesAnySchema() ? only : only.derive(target.name());
        return settings.toSchema(onlySchema).build();
    }

    /** Returns the newest schema of the topic's subject, if it has any. */
    private @Nullable Schema latest(Registry registry) {
        String subject = Subject.ofValues(topic);
        List<Registration> versions = registry.versions(subject, false);
        return versions.isEmpty()
                ? null
                : WriterSchema.named(
                                registry.schema(
                                        versions.get(versions.size() - 1).id(), subject),
                                null)
                        .schema();
    }

    private void print(
            ConsumerRecord<byte[], byte[]> record,
            ValueReencoder values,
            RecordOutput output,
            BiConsumer<String, BadRecordException> onBad) {
        try {
            if (record.value() == null) {
                output.writeTombstone();
            } else {
                Header schemaId = record.headers().lastHeader(Frame.VALUE_HEADER);
                output.write(values.reencode(record.value(), schemaId == null ? null : schemaId.value()));
            }
            written++;
        } catch (BadRecordException e) {
            onBad.accept("topic " + topic + ", partition " + record.partition() + ", offset " + record.offset(), e);
        }
    }
}
