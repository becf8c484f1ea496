package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.cli.internal.records.FileFaults;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Release;
import io.wireshift.evolution.internal.Replay;
import io.wireshift.evolution.internal.Reports;
import io.wireshift.evolution.internal.Verdict;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.RawBytes;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.values.FramedValues;
import io.wireshift.streams.internal.values.Loader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        header = "Says what a change of schema breaks, with a record as evidence.",
        footer = "  wireshift check order-v1.proto order-v2.proto")
final class CheckCommand implements Action {
    @Parameters(
            arity = "1..*",
            paramLabel = "SCHEMA",
            description =
                    "The versions, oldest first: files, or folders of them. The last is checked against all the others.")
    private List<Path> versions = new ArrayList<>();

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "backward: the new version reads the old; forward: the old reads the new; full (default): both.")
    private Mode mode = Mode.FULL;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "The records' format, such as uper. Default: the usual one of each schema's language.")
    private @Nullable String format;

    @Option(names = "--to-format", paramLabel = "FORMAT", description = "The new version's format, if it differs.")
    private @Nullable String toFormat;

    @Option(names = "-I", paramLabel = "DIR", description = "A folder in which imports are found. Repeatable.")
    private List<Path> importRoots = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "NAME",
            description =
                    "The type of a whole record. Default: the main type; in Protobuf and Thrift, every type and service.")
    private @Nullable String type;

    @Option(names = "--to-type", paramLabel = "NAME", description = "The new version's type, if it differs.")
    private @Nullable String toType;

    @Option(
            names = "--constraints",
            paramLabel = "FILE",
            description = "A side file of constraints for each schema file.")
    private @Nullable Path constraints;

    @Option(
            names = "--to-constraints",
            paramLabel = "FILE",
            description = "The new version's side file, if it differs.")
    private @Nullable Path toConstraints;

    @Option(
            names = "--waive",
            paramLabel = "RULE[:PATH]",
            description = "Accepts a rule's findings, at and below a path or everywhere. Repeatable.")
    private List<String> waived = new ArrayList<>();

    @Option(
            names = "--subject",
            paramLabel = "NAME",
            description = "Takes the earlier versions from a subject of --registry.")
    private @Nullable String subject;

    @Option(
            names = "--topic",
            paramLabel = "TOPIC",
            description =
                    "Also runs the topic's values through the new version. With no --registry they are bare, and of the version before it.")
    private @Nullable String topic;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also writes the report as JUnit XML.")
    private @Nullable Path junit;

    @Mixin
    private ReportOptions report = new ReportOptions();

    @Override
    public int run(Terminal terminal) {
        Waivers waivers = Waivers.of(waived);
        Verdict verdict;
        Replay replay = null;
        try (Registry registry = kafka.impatientRegistry()) {
            List<Release> history = history(registry);
            verdict = Verdict.of(history, mode, waivers);
            if (topic != null) {
                replay = replay(topic, history, registry);
                verdict = verdict.with("the records of " + topic, replay, waivers);
            }
        }
        if (junit != null) {
            try {
                Files.writeString(junit, Reports.junit(verdict));
            } catch (IOException e) {
                throw FileFaults.cannotWrite(junit.toString(), e);
            }
        }
        print(terminal, verdict, replay);
        return verdict.safe() ? Failures.DONE : Failures.BAD_DATA;
    }

    private void print(Terminal terminal, Verdict verdict, @Nullable Replay replay) {
        if (report.isJson()) {
            Map<String, Object> members = Reports.json(verdict);
            if (replay != null) {
                members.put("replay", replay.counts());
            }
            terminal.printJson(members);
            return;
        }
        Reports.text(verdict).forEach(terminal::print);
        if (replay != null) {
            Map<String, Long> counts = replay.counts();
            terminal.print("replayed:         " + Terminal.count(counts.getOrDefault("records", 0L), "record") + ", "
                    + counts.get("harmed") + " harmed; " + counts.get("unreadable")
                    + " more that their own schema cannot read");
        }
    }

    private List<Release> history(@Nullable Registry registry) {
        List<Path> files =
                versions.stream().flatMap(path -> Release.files(path).stream()).toList();
        if (files.isEmpty()) {
            throw new WrongUsage(versions.get(0) + ": has no schema file; name the files, oldest first");
        }
        List<Release> releases = new ArrayList<>();
        for (Path file : files.subList(0, files.size() - 1)) {
            releases.add(Release.load(file, importRoots, type, constraints));
        }
        releases.add(Release.load(
                files.get(files.size() - 1),
                importRoots,
                toType == null ? type : toType,
                toConstraints == null ? constraints : toConstraints));
        List<Release> history = registered(registry, files.size());
        history.addAll(inFormats(releases, history));
        if (history.size() < 2 && (topic == null || registry == null)) {
            throw new WrongUsage("give two versions or more, oldest first, or the earlier ones with --subject");
        }
        return history;
    }

    private List<Release> registered(@Nullable Registry registry, int files) {
        if (subject == null) {
            return topic != null && registry != null && files == 1
                    ? Release.ofSubject(registry, Subject.ofValues(topic), type)
                    : new ArrayList<>();
        } else if (registry == null) {
            throw new WrongUsage("--subject needs --registry URL");
        }
        List<Release> releases = Release.ofSubject(registry, subject, type);
        if (releases.isEmpty()) {
            throw new WrongUsage("the registry has no subject " + subject + "; check its name");
        }
        return releases;
    }

    /** A subject's format holds for the files of its language, unless one is named. */
    private List<Release> inFormats(List<Release> releases, List<Release> registered) {
        Format last = registered.isEmpty()
                ? null
                : registered.get(registered.size() - 1).format();
        Format inherited = last != null && releases.get(0).isOfLanguageOf(last) ? last : null;
        List<Release> formatted =
                new ArrayList<>(Release.inFormat(releases, format == null ? inherited : Plugins.target(format)));
        if (toFormat != null) {
            formatted.add(formatted.remove(formatted.size() - 1).in(Plugins.target(toFormat)));
        }
        return formatted;
    }

    private Replay replay(String name, List<Release> history, @Nullable Registry registry) {
        Replay replay = new Replay(history.get(history.size() - 1));
        try (Cluster cluster = Cluster.connect(kafka.clients());
                Loader loader = new Loader(outage -> {
                    throw outage;
                })) {
            TopicReader reader = new TopicReader(cluster, name);
            if (registry == null) {
                Release writer = history.get(history.size() - 2);
                Replay.Feed feed = replay.from(writer.format(), writer.schema(null));
                reader.readToEnd(record -> {
                    if (record.value() != null) {
                        feed.accept(record.value(), () -> place(record));
                    }
                });
            } else {
                FramedValues<Replay.Feed> values =
                        new FramedValues<>(registry, name, loader, writer -> framed(replay, writer));
                reader.readToEnd(record -> feed(record, values, replay));
            }
        }
        return replay;
    }

    private static Replay.Feed framed(Replay replay, WriterSchema writer) {
        Replay.Feed feed = replay.from(writer.format(), writer.schema());
        return RawBytes.apply(writer.format(), writer.schema())
                ? (body, where) -> feed.accept(RawBytes.withLength(body, 0, body.length), where)
                : feed;
    }

    private static void feed(ConsumerRecord<byte[], byte[]> record, FramedValues<Replay.Feed> values, Replay replay) {
        byte[] value = record.value();
        Header header = record.headers().lastHeader(Frame.VALUE_HEADER);
        try {
            if (value != null) {
                Replay.Feed feed = values.resolve(value, header == null ? null : header.value());
                feed.accept(Arrays.copyOfRange(value, values.bodyOffset(), value.length), () -> place(record));
            }
        } catch (BadRecordException notFramed) {
            replay.skip();
        }
    }

    private static String place(ConsumerRecord<byte[], byte[]> record) {
        return "partition " + record.partition() + ", offset " + record.offset();
    }
}
