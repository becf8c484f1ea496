package io.wireshift.streams.internal;

import io.wireshift.SetupException;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.offsets.MapTopic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;

/** The topics of a job, found or created, and known to keep every record in its place. */
record Topics(Topic source, Topic target, @Nullable Topic deadLetters) {
    static final String SIZE_LIMIT = "max.message.bytes";
    private static final String TIMESTAMP_TYPE = "message.timestamp.type";
    private static final String OLDEST_TIMESTAMP = "message.timestamp.before.max.ms";
    private static final String NEWEST_TIMESTAMP = "message.timestamp.after.max.ms";
    private static final int ROOM_FOR_A_REASON = 16 << 10;
    private static final List<String> INHERITED = List.of(
            "cleanup.policy",
            "retention.ms",
            "retention.bytes",
            "remote.storage.enable",
            "local.retention.ms",
            "local.retention.bytes",
            "delete.retention.ms",
            "min.compaction.lag.ms",
            "max.compaction.lag.ms",
            "min.cleanable.dirty.ratio",
            "segment.bytes",
            "segment.ms",
            "compression.type",
            "min.insync.replicas",
            "unclean.leader.election.enable",
            NEWEST_TIMESTAMP,
            SIZE_LIMIT);

    static void checkNames(JobSettings settings) {
        if (!settings.applicationId().matches("[a-zA-Z0-9._-]{1,230}")) {
            throw new SetupException("the application id '" + settings.applicationId() + "' becomes part of a topic's "
                    + "name, so it must be 1 to 230 letters, digits, dots, dashes or underscores");
        }
        Set<String> seen = new HashSet<>();
        for (String name : new String[] {
            settings.sourceTopic(),
            settings.targetTopic(),
            settings.deadLetterTopic(),
            MapTopic.nameFor(settings.applicationId())
        }) {
            if (name != null && !seen.add(name)) {
                throw new SetupException("the source, the target, the dead letters and the offset map each need a "
                        + "topic of their own, but " + name + " is named twice");
            }
        }
    }

    static Topics prepare(Cluster cluster, JobSettings settings, JobListener listener) {
        Topic source = cluster.topic(settings.sourceTopic());
        String deadLetterTopic = settings.deadLetterTopic();
        if (deadLetterTopic != null && source.compacts() && !settings.allowStaleKeys()) {
            throw new SetupException("topic " + source.name() + " is compacted, so a dead letter would leave its key "
                    + "with an older value in the target. Accept that with --allow-stale-keys, or run without "
                    + "--dead-letter-topic to stop at the first bad record.");
        }
        Topic target = findOrCreate(cluster, like(source, settings.targetTopic()), listener);
        checkTarget(source, target);
        if (deadLetterTopic == null) {
            return new Topics(source, target, null);
        }
        Topic deadLetters = findOrCreate(cluster, forDeadLetters(source, deadLetterTopic), listener);
        if (deadLetters.compacts()) {
            throw new SetupException("the dead-letter topic " + deadLetterTopic + " is compacted, so it would lose "
                    + "dead letters that share a key. Set cleanup.policy=delete on it, or name another topic.");
        }
        return new Topics(source, target, deadLetters);
    }

    /** Fails if the source or the target is no longer the topic that the job started on, or no longer fits. */
    void checkUnchanged(Cluster cluster) {
        Topic sourceNow = same(cluster, source);
        checkTarget(sourceNow, same(cluster, target));
        if (sourceNow.partitions() != source.partitions()) {
            throw grew();
        }
        if (deadLetters != null) {
            same(cluster, deadLetters);
        }
    }

    SetupException grew() {
        return new SetupException("topic " + source.name() + " has grown past the " + source.partitions()
                + " partitions that the job started with. Give " + target.name() + " as many, and start it again.");
    }

    private static Topic same(Cluster cluster, Topic topic) {
        return cluster.findExpected(topic.name())
                .filter(now -> now.id().equals(topic.id()))
                .orElseThrow(() -> new SetupException("topic " + topic.name() + " was deleted while the job ran"));
    }

    private static Topic findOrCreate(Cluster cluster, NewTopic topic, JobListener listener) {
        return cluster.find(topic.name()).orElseGet(() -> {
            Topic created = cluster.findOrCreate(topic);
            listener.notice("created topic " + created.name() + " with " + created.partitions()
                    + (created.partitions() == 1 ? " partition" : " partitions"));
            return created;
        });
    }

    private static NewTopic like(Topic source, String name) {
        Map<String, String> config = new HashMap<>();
        for (String setting : INHERITED) {
            if (source.overridden().contains(setting)) {
                config.put(setting, source.setting(setting));
            }
        }
        config.put(TIMESTAMP_TYPE, "CreateTime");
        if (source.limit(OLDEST_TIMESTAMP) != Long.MAX_VALUE) {
            config.put(OLDEST_TIMESTAMP, String.valueOf(Long.MAX_VALUE));
        }
        return new NewTopic(name, source.partitions(), source.replicas()).configs(config);
    }

    private static NewTopic forDeadLetters(Topic source, String name) {
        long size = Math.min(source.limit(SIZE_LIMIT), Integer.MAX_VALUE - ROOM_FOR_A_REASON) + ROOM_FOR_A_REASON;
        return new NewTopic(name, source.partitions(), source.replicas())
                .configs(Map.of(
                        "cleanup.policy",
                        "delete",
                        "retention.ms",
                        "-1",
                        "retention.bytes",
                        "-1",
                        SIZE_LIMIT,
                        String.valueOf(size)));
    }

    private static void checkTarget(Topic source, Topic target) {
        List<String> problems = new ArrayList<>();
        if (target.partitions() != source.partitions()) {
            problems.add("its partition count is %d but that of %s is %d, so records cannot keep their partition"
                    .formatted(target.partitions(), source.name(), source.partitions()));
        }
        if (target.setting(TIMESTAMP_TYPE).equals("LogAppendTime")) {
            problems.add(TIMESTAMP_TYPE + "=LogAppendTime would replace every timestamp; set it to CreateTime");
        }
        if (target.limit(OLDEST_TIMESTAMP) != Long.MAX_VALUE) {
            problems.add(OLDEST_TIMESTAMP + " would reject old records; set it to " + Long.MAX_VALUE);
        }
        if (target.compacts() && !source.compacts()) {
            problems.add("it is compacted but " + source.name() + " is not; set cleanup.policy=delete");
        }
        List<String> noLowerThanInTheSource = new ArrayList<>(List.of(NEWEST_TIMESTAMP));
        if (target.compacts() && source.compacts()) {
            noLowerThanInTheSource.addAll(List.of("delete.retention.ms", "min.compaction.lag.ms"));
        }
        if (target.deletes()) {
            noLowerThanInTheSource.addAll(List.of("retention.ms", "retention.bytes"));
        }
        for (String setting : noLowerThanInTheSource) {
            boolean neverDeletes = setting.startsWith("retention.") && !source.deletes();
            if (target.limit(setting) < (neverDeletes ? Long.MAX_VALUE : source.limit(setting))) {
                problems.add("%s=%s would drop records that %s keeps; set it to %s"
                        .formatted(
                                setting,
                                target.setting(setting),
                                source.name(),
                                neverDeletes ? "-1" : source.setting(setting)));
            }
        }
        if (!problems.isEmpty()) {
            throw new SetupException("topic " + target.name() + " does not fit as the target:\n  "
                    + String.join("\n  ", problems) + "\nChange it, or name a new topic for the job to create.");
        }
    }
}
