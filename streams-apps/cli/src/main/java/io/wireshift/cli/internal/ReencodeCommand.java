package io.wireshift.cli.internal;

import io.wireshift.SetupException;
import io.wireshift.WireshiftException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.items.ItemFormat;
import io.wireshift.registry.internal.Registry;
import io.wireshift.streams.internal.Job;
import io.wireshift.streams.internal.JobResult;
import io.wireshift.streams.internal.JobSettings;
import io.wireshift.streams.internal.values.Reencoding;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reencode",
        header = "Copies a topic into another format, each record exactly once.",
        description = "Partition, order, key, timestamp and headers are kept. A second run goes on from the first.",
        footer = {
            "  wireshift reencode --bootstrap-server localhost:9092 --registry http://localhost:8081 \\",
            "      --source-topic orders --target-topic orders-pb --to protobuf --until-end"
        })
final class ReencodeCommand implements Action {
    @Option(names = "--source-topic", required = true, paramLabel = "TOPIC", description = "The topic to read.")
    private String sourceTopic = "";

    @Option(
            names = "--target-topic",
            required = true,
            paramLabel = "TOPIC",
            description = "The topic to write. If it is absent it is created like the source.")
    private String targetTopic = "";

    @Mixin
    private TargetFormat to = new TargetFormat();

    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            description = "The format of records that have no frame. Needs --schema.")
    private @Nullable String from;

    @Option(names = "--until-end", description = "Stops at the end offsets seen at the start.")
    private boolean untilEnd;

    @Option(
            names = "--dead-letter-topic",
            paramLabel = "TOPIC",
            description = "Sets bad records aside here. Without it the first one stops the job.")
    private @Nullable String deadLetterTopic;

    @Option(
            names = "--allow-stale-keys",
            description = "Allows dead letters from a compacted topic, whose keys then keep an older value.")
    private boolean allowStaleKeys;

    @Option(names = "--allow-gap", description = "Starts past records that retention deleted before they were read.")
    private boolean allowGap;

    @Option(
            names = "--application-id",
            paramLabel = "ID",
            description = "Names the job's group and offset map. Default: wireshift-SOURCE-to-TARGET.")
    private @Nullable String applicationId;

    @Option(names = "--source-position-header", description = "Adds a header that says where each record came from.")
    private boolean sourcePositionHeader;

    @Option(
            names = "--subject",
            paramLabel = "NAME",
            description = "The subject of the target's schemas. Default: TARGET-value.")
    private @Nullable String subject;

    @Option(names = "--subject-per-record-type", description = "Gives each record type the subject TARGET-RECORDNAME.")
    private boolean subjectPerRecordType;

    @Option(names = "--bare", description = "Writes records with no frame.")
    private boolean bare;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private SchemaOptions schemaOptions = new SchemaOptions();

    @Mixin
    private TargetOptions targetOptions = new TargetOptions();

    @Mixin
    private ValidationOptions validation = new ValidationOptions();

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Mixin
    private ReportOptions report = new ReportOptions();

    @Override
    public int run(Terminal terminal) {
        JobSettings settings = JobSettings.builder(kafka.clients(), sourceTopic, targetTopic)
                .applicationId(applicationId)
                .deadLetterTopic(deadLetterTopic)
                .allowStaleKeys(allowStaleKeys)
                .allowGap(allowGap)
                .untilEnd(untilEnd)
                .sourcePositionHeader(sourcePositionHeader)
                .build();
        try (Registry registry = kafka.patientRegistry()) {
            Job job = job(settings, reencoding(registry, terminal), terminal);
            terminal.stop().onRequest(job::stop);
            try {
                job.run();
            } catch (WireshiftException e) {
                if (job.result().records() + job.result().deadLetters() > 0) {
                    print(job.result(), terminal);
                }
                throw e;
            }
            print(job.result(), terminal);
            return Failures.DONE;
        }
    }

    /** Making a job touches nothing, so whatever it refuses is in the arguments. */
    private static Job job(JobSettings settings, Reencoding reencoding, Terminal terminal) {
        try {
            return new Job(settings, reencoding, new ProgressLines(terminal));
        } catch (SetupException e) {
            throw new WrongUsage(e.getMessage());
        }
    }

    private Reencoding reencoding(@Nullable Registry registry, Terminal terminal) {
        Reencoding.Builder reencoding = Reencoding.to(to.name())
                .registry(registry)
                .toSchema(targetOptions.loadToRegister(schemaOptions, terminal))
                .constraints(schemaOptions.sideFile())
                .planOptions(targetOptions.forAnyVersion(limitOptions.limits()).andThen(validation.options(terminal)))
                .subject(subject)
                .subjectPerRecordType(subjectPerRecordType)
                .bare(bare);
        if (from == null) {
            schemaOptions.checkUnusedWithoutFrom();
        } else {
            // Only these targets keep every untyped value as it is.
            boolean untyped = !schemaOptions.isGiven()
                    && Sources.holdsAnyValue(from)
                    && Plugins.format(to.name()) instanceof ItemFormat;
            reencoding.from(from, untyped ? schemaOptions.constrain(Sources.anyValue()) : schemaOptions.load());
        }
        return reencoding.build();
    }

    private void print(JobResult result, Terminal terminal) {
        validation.tellWarnings(terminal);
        if (report.isJson()) {
            Map<String, Object> members = ReportOptions.object("records", result.records());
            members.put("tombstones", result.tombstones());
            members.put("deadLetters", result.deadLetters());
            members.put("bytesIn", result.bytesIn());
            members.put("bytesOut", result.bytesOut());
            members.put("seconds", BigDecimal.valueOf(result.elapsed().toMillis(), 3));
            members.put("losses", result.losses());
            members.put("warnings", validation.warnings());
            terminal.printJson(members);
            return;
        }
        ReportOptions.tellLosses(terminal, result.losses());
        terminal.print("re-encoded " + Terminal.count(result.records(), "record") + " from " + sourceTopic + " to "
                + targetTopic + ": " + Terminal.count(result.bytesIn(), "byte") + " became "
                + Terminal.count(result.bytesOut(), "byte")
                + (result.deadLetters() == 0
                        ? ""
                        : "; " + Terminal.count(result.deadLetters(), "dead letter") + " in " + deadLetterTopic));
    }
}
