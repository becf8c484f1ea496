package io.wireshift.streams.internal.kafka;

import static java.util.stream.Collectors.toMap;

import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Topics, offsets and groups of one cluster. Every call ends within a minute, and fails with a
 * {@link SetupException} or an {@link UnavailableException}. Offsets come as arrays indexed by partition.
 */
public final class Cluster implements AutoCloseable {
    /** Stands for the offset of a partition in which a group has committed none. */
    public static final long NO_OFFSET = -1;

    private static final Duration FIRST_CONTACT = Duration.ofSeconds(8);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ClientSettings settings;
    private final Admin admin;

    private Cluster(ClientSettings settings, Admin admin) {
        this.settings = settings;
        this.admin = admin;
    }

    /** Connects, and fails within seconds if no broker answers. */
    public static Cluster connect(ClientSettings settings) {
        String doing = "reach Kafka at " + settings.bootstrapServers();
        Cluster cluster;
        try {
            cluster = new Cluster(settings, Admin.create(settings.forClient("admin")));
        } catch (KafkaException e) {
            throw KafkaFailures.explain(doing, e);
        }
        try {
            await(doing, cluster.admin.describeCluster().clusterId(), FIRST_CONTACT);
            return cluster;
        } catch (UnavailableException e) {
            cluster.close();
            throw new UnavailableException(
                    e.getMessage() + ". Check that the broker runs, its address, and the TLS and SASL settings.", e);
        } catch (SetupException e) {
            cluster.close();
            throw e;
        }
    }

    /** Returns the settings that reach this cluster. */
    public ClientSettings settings() {
        return settings;
    }

    /** Describes a topic that must exist. */
    public Topic topic(String name) {
        return findExpected(name)
                .orElseThrow(() -> new SetupException("there is no topic " + name + " at " + settings.bootstrapServers()
                        + ". Check its name, or create it."));
    }

    /** Like {@link #find}, but asks twice before it gives up, since one broker may not know of a new topic yet. */
    public Optional<Topic> findExpected(String name) {
        return find(name).or(() -> {
            LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
            return find(name);
        });
    }

    /** Describes a topic, if there is one of that name. */
    public Optional<Topic> find(String name) {
        String doing = "describe topic " + name;
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        try {
            TopicDescription topic = await(
                            doing, admin.describeTopics(List.of(name)).allTopicNames())
                    .values()
                    .iterator()
                    .next();
            Map<String, String> config = new HashMap<>();
            Set<String> overridden = new HashSet<>();
            for (Config found :
                    await(doing, admin.describeConfigs(List.of(resource)).all()).values()) {
                for (ConfigEntry entry : found.entries()) {
                    config.put(entry.name(), entry.value() == null ? "" : entry.value());
                    if (entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
                        overridden.add(entry.name());
                    }
                }
            }
            short replicas = (short) topic.partitions().get(0).replicas().size();
            return Optional.of(
                    new Topic(name, topic.topicId(), topic.partitions().size(), replicas, config, overridden));
        } catch (UnavailableException e) {
            if (KafkaFailures.causedBy(e, UnknownTopicOrPartitionException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Describes a topic, after creating it if there is none of that name. One that exists is left as it is. */
    public Topic findOrCreate(NewTopic topic) {
        return find(topic.name()).orElseGet(() -> create(topic));
    }

    private Topic create(NewTopic topic) {
        try {
            await(
                    "create topic " + topic.name(),
                    admin.createTopics(List.of(topic)).all());
        } catch (SetupException e) {
            if (!KafkaFailures.causedBy(e, TopicExistsException.class)) {
                throw e;
            }
        }
        // Brokers learn of a new topic a moment after the controller has answered.
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            Optional<Topic> created = find(topic.name());
            if (created.isPresent()) {
                return created.get();
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
        throw new UnavailableException("topic " + topic.name() + " was created but no broker lists it", null);
    }

    /** Returns the first offsets that retention has left. */
    public long[] startOffsets(Topic topic) {
        return offsets(topic, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** Returns the end offsets; under {@code READ_COMMITTED} they lie before any open transaction. */
    public long[] endOffsets(Topic topic, IsolationLevel isolation) {
        return offsets(topic, OffsetSpec.latest(), isolation);
    }

    private long[] offsets(Topic topic, OffsetSpec spec, IsolationLevel isolation) {
        var request = topic.topicPartitions().stream().collect(toMap(partition -> partition, partition -> spec));
        long[] offsets = new long[topic.partitions()];
        await(
                        "list the offsets of topic " + topic.name(),
                        admin.listOffsets(request, new ListOffsetsOptions(isolation))
                                .all())
                .forEach((partition, found) -> offsets[partition.partition()] = found.offset());
        return offsets;
    }

    /** Returns a group's committed offsets, or {@link #NO_OFFSET}, once no transaction is changing them. */
    public long[] groupOffsets(String group, Topic topic) {
        Map<TopicPartition, OffsetAndMetadata> committed = committed(group, true);
        return topic.topicPartitions().stream()
                .map(committed::get)
                .mapToLong(offset -> offset == null ? NO_OFFSET : offset.offset())
                .toArray();
    }

    /** Returns whether a group has committed offsets in any topic. */
    public boolean hasOffsets(String group) {
        return !committed(group, false).isEmpty();
    }

    private Map<TopicPartition, OffsetAndMetadata> committed(String group, boolean stable) {
        var options = new ListConsumerGroupOffsetsOptions().requireStable(stable);
        return await(
                "read the offsets of group " + group,
                admin.listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata());
    }

    /** Sets a group's offsets. Returns false, and changes nothing, if the group has members. */
    public boolean moveGroup(String group, Topic topic, long[] offsets) {
        var request = topic.topicPartitions().stream()
                .collect(toMap(
                        partition -> partition, partition -> new OffsetAndMetadata(offsets[partition.partition()])));
        try {
            await(
                    "set the offsets of group " + group,
                    admin.alterConsumerGroupOffsets(group, request).all());
            return true;
        } catch (SetupException e) {
            if (KafkaFailures.causedBy(e, UnknownMemberIdException.class)) {
                return false;
            }
            throw e;
        }
    }

    /** Ends any transaction that a dead producer left open under one of these ids. */
    public void fence(List<String> transactionalIds) {
        await(
                "use the transactional ids " + transactionalIds,
                admin.fenceProducers(transactionalIds).all());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    /** Waits for a client's answer. {@code doing} follows "cannot" in the message of a failure. */
    public static <T> T await(String doing, Future<T> answer) {
        return await(doing, answer, PATIENCE);
    }

    private static <T> T await(String doing, Future<T> answer, Duration patience) {
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw KafkaFailures.explain(doing, e);
        } catch (TimeoutException e) {
            throw new UnavailableException("cannot " + doing + ": no answer in " + patience.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("cannot " + doing + ": interrupted", e);
        }
    }
}
