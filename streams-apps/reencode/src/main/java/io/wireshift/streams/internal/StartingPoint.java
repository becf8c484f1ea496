package io.wireshift.streams.internal;

import io.wireshift.SetupException;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.KafkaFailures;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.offsets.MapTopic;
import io.wireshift.streams.internal.offsets.OffsetMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Works out where a run starts, and puts the job's group there.
 *
 * <p>The offset map decides, not the group. A broker forgets an idle group's offsets after a week, and a group knows
 * nothing of a target that was deleted and made anew; trusting it would repeat records in the one case and lose them
 * in the other.
 */
final class StartingPoint {
    private final Cluster cluster;
    private final JobSettings settings;
    private final Topic source;
    private final Topic target;
    private final MapTopic mapTopic;
    private final JobListener listener;
    private final List<ProducerRecord<byte[], byte[]>> additions = new ArrayList<>();

    StartingPoint(Cluster cluster, JobSettings settings, Topics topics, JobListener listener) {
        this.cluster = cluster;
        this.settings = settings;
        this.source = topics.source();
        this.target = topics.target();
        this.mapTopic = MapTopic.of(settings.applicationId(), source, target);
        this.listener = listener;
    }

    /** Returns the next source offset of each partition, or null if the job was stopped meanwhile. */
    long @Nullable [] settle(List<String> transactionalIds, BooleanSupplier stopped) {
        String group = settings.applicationId();
        // Read before the map: another instance claims a partition before it writes there.
        long[] targetStarts = cluster.startOffsets(target);
        long[] targetEnds = cluster.endOffsets(target, IsolationLevel.READ_UNCOMMITTED);
        prepareMapTopic(Arrays.equals(targetStarts, targetEnds));
        cluster.fence(transactionalIds);

        long[] committed = cluster.groupOffsets(group, source);
        long[] sourceStarts = cluster.startOffsets(source);
        OffsetMap map = OffsetMap.read(cluster, mapTopic, stopped);
        if (stopped.getAsBoolean()) {
            return null;
        }
        long[] sourceEnds = cluster.endOffsets(source, IsolationLevel.READ_UNCOMMITTED);
        boolean resuming = IntStream.range(0, source.partitions())
                .anyMatch(partition -> map.position(partition).isPresent());
        long[] positions = new long[source.partitions()];
        for (int partition = 0; partition < positions.length; partition++) {
            OptionalLong known = map.position(partition);
            // A partition that was added since the last run is owed from its first record.
            long position = known.orElse(resuming ? 0 : sourceStarts[partition]);
            if (known.isEmpty()) {
                if (targetStarts[partition] != targetEnds[partition]) {
                    throw foreignRecords();
                }
                additions.add(mapTopic.start(partition, position, targetEnds[partition]));
            }
            positions[partition] = within(partition, position, sourceStarts[partition], sourceEnds[partition]);
        }

        if (!isLevelWithTheMap(committed, positions)
                && !cluster.moveGroup(group, source, positions)
                && !isLevelWithTheMap(committed, positions)) {
            throw new SetupException("group " + group + " has members, so the job cannot set where it starts. "
                    + "Stop them, or choose another --application-id. A member that was killed leaves once its "
                    + "session.timeout.ms has passed.");
        }
        writeAdditions();
        return positions;
    }

    /** Other instances may be committing, so the group is read on both sides of the map, and must have passed it. */
    private boolean isLevelWithTheMap(long[] before, long[] positions) {
        long[] after = cluster.groupOffsets(settings.applicationId(), source);
        return IntStream.range(0, positions.length)
                .allMatch(partition ->
                        before[partition] <= positions[partition] && positions[partition] <= after[partition]);
    }

    private void prepareMapTopic(boolean targetIsEmpty) {
        // Asked first, since an instance that starts beside this one makes the map before it sets the group.
        boolean groupExists = cluster.hasOffsets(settings.applicationId());
        if (cluster.find(mapTopic.name()).isEmpty()) {
            if (!targetIsEmpty) {
                throw foreignRecords();
            }
            if (groupExists) {
                throw new SetupException("group " + settings.applicationId() + " has offsets but no offset map, so it "
                        + "belongs to another application. Choose another --application-id, or delete the group.");
            }
        }
        Topic map = cluster.findOrCreate(mapTopic.definition(source.replicas()));
        if (map.deletes() && Math.min(map.limit("retention.ms"), map.limit("retention.bytes")) != Long.MAX_VALUE) {
            throw new SetupException(
                    "retention would delete the offset map in " + map.name() + ". Set cleanup.policy=compact on it.");
        }
    }

    private long within(int partition, long position, long start, long end) {
        if (position > end) {
            throw new SetupException(outOfRange(source.name(), partition, position) + " The partition now ends at "
                    + end + ", so it has lost records that the target holds. Re-encode into a new topic.");
        }
        if (position >= start) {
            return position;
        }
        String gap = "retention deleted offsets %d to %d of %s partition %d before the job read them"
                .formatted(position, start - 1, source.name(), partition);
        if (!settings.allowGap()) {
            throw new SetupException(gap + ". Go on without them with --allow-gap, or re-encode into a new topic.");
        }
        listener.notice(gap + "; going on without them");
        additions.add(mapTopic.position(partition, start));
        return start;
    }

    static String outOfRange(String topic, int partition, long offset) {
        return "the job is at offset %d of %s partition %d, which the topic no longer has."
                .formatted(offset, topic, partition);
    }

    private SetupException foreignRecords() {
        return new SetupException("topic " + target.name() + " holds records that job " + settings.applicationId()
                + " did not write from this " + source.name() + ". Name a new or empty target, or the "
                + "--application-id of the job that wrote them.");
    }

    private void writeAdditions() {
        if (additions.isEmpty()) {
            return;
        }
        String doing = "write to topic " + mapTopic.name();
        Map<String, Object> config = settings.kafka().forClient("producer");
        config.remove("transaction.timeout.ms");
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            List<Future<?>> answers = new ArrayList<>();
            additions.forEach(addition -> answers.add(producer.send(addition)));
            answers.forEach(answer -> Cluster.await(doing, answer));
        } catch (KafkaException e) {
            throw KafkaFailures.explain(doing, e);
        }
    }
}
