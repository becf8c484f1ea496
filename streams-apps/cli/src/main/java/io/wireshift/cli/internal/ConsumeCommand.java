package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.kafka.ClientSettings;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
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
            completionCandidates = FormatNames.Targets.class,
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

    @Mixin
    private BadRecords bad = new BadRecords();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    private long written;

    @Override
    public int run(Terminal terminal) {
        Format target = Plugins.target(to);
        FramingOptions.checkHex(hex, target);
        ClientSettings clients = kafka.clients();
        try (Registry registry = registry();
                ValueReencoder values = KafkaOptions.reencoder(settings(target, registry, terminal), topic);
                Cluster cluster = Cluster.connect(clients);
                RecordOutput output = RecordOutput.standard(terminal.out(), Framing.of(target, hex, false))) {
            TopicReader reader = new TopicReader(cluster, topic);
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
            validation.tellWarnings(terminal);
            int code = report.tellCounts(terminal, written, bad, values.takeLosses());
            return untilEnd && terminal.stop().isRequested() ? Failures.INTERRUPTED : code;
        }
    }

    private @Nullable Registry registry() {
        Registry real = kafka.impatientRegistry();
        return real == null ? null : new ReadOnlyRegistry(real, DevCommand.passingRegistry());
    }

    private Reencoding settings(Format target, @Nullable Registry registry, Terminal terminal) {
        Reencoding.Builder settings = Reencoding.to(to)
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
        if (target.isText()) {
            return settings.toSchema(own).build();
        }
        Schema only = own == null ? unframed : own;
        if (only == null) {
            throw new WrongUsage("a topic may hold many schemas, and " + to
                    + " records in a file do not say which they have; give one for all with --to-schema FILE");
        }
        return settings.toSchema(own == null ? targetOptions.derive(only, to) : own.derive(to))
                .build();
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
