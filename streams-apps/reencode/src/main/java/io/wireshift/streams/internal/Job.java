package io.wireshift.streams.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.KafkaFailures;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import io.wireshift.streams.internal.values.Values;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** One run of the job that re-encodes a topic into another, each record exactly once. */
public final class Job {
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration CLOSE_TIME = Duration.ofSeconds(30);

    private final JobSettings settings;
    private final Supplier<Values> newValues;
    private final JobListener listener;
    private final StreamsSettings streamsSettings;
    private final Progress progress = new Progress();
    private final List<Values> openValues = new CopyOnWriteArrayList<>();

    /**
     * Makes a job, and touches nothing yet.
     *
     * @throws SetupException if the settings could lose or repeat records
     */
    public Job(JobSettings settings, Reencoding reencoding, JobListener listener) {
        this(
                settings,
                () -> new ValueReencoder(
                        reencoding,
                        settings.sourceTopic(),
                        settings.targetTopic(),
                        outage -> listener.notice("waiting for the registry: " + outage.getMessage())),
                listener);
    }

    Job(JobSettings settings, Supplier<Values> newValues, JobListener listener) {
        Topics.checkNames(settings);
        this.settings = settings;
        this.newValues = newValues;
        this.listener = listener;
        this.streamsSettings = new StreamsSettings(settings);
    }

    /**
     * Runs until the end offsets, if the settings say so, or until {@link #stop} or an interrupt. Call it once.
     * However it ends, a later run goes on from where this one committed.
     *
     * @throws BadRecordException at a bad record, with its position, if there is no dead-letter topic
     * @throws SchemaException if a schema cannot be re-encoded
     * @throws SetupException if a topic does not fit or has changed, or the broker or registry refuses a request
     * @throws UnavailableException if Kafka does not answer at the start or at the stop; outages between are waited out
     */
    public JobResult run() {
        try (Cluster cluster = Cluster.connect(settings.kafka())) {
            Topics topics = Topics.prepare(cluster, settings, listener);
            long[] starts = new StartingPoint(cluster, settings, topics, listener)
                    .settle(streamsSettings.transactionalIds(), progress::isOver);
            if (starts != null) {
                long[] ends = cluster.endOffsets(topics.source(), IsolationLevel.READ_COMMITTED);
                ThreadLocal<Worker> workers = ThreadLocal.withInitial(this::newWorker);
                Run run = new Run(
                        settings, streamsSettings, topics, settings.untilEnd() ? ends : null, progress, workers::get);
                progress.start(starts, run.ends());
                Watcher watcher = new Watcher(cluster, run, listener, ends);
                if (!progress.isOver()) {
                    stream(cluster, run, watcher);
                }
                watcher.report();
            }
        } catch (WireshiftException e) {
            progress.fail(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        RuntimeException failure = progress.failure();
        if (failure != null) {
            throw failure;
        }
        return result();
    }

    /** Makes {@link #run} commit what is done and return. Any thread may call it, at any time; it does not wait. */
    public void stop() {
        progress.stop();
    }

    /** Returns what this run has committed so far, also after a failure. */
    public JobResult result() {
        return progress.result();
    }

    private Worker newWorker() {
        Values values = newValues.get();
        openValues.add(values);
        return new Worker(values);
    }

    private void stream(Cluster cluster, Run run, Watcher watcher) throws InterruptedException {
        KafkaStreams streams;
        try {
            streams = new KafkaStreams(Step.topology(run), streamsSettings.properties(), new Clients(run));
        } catch (KafkaException e) {
            throw KafkaFailures.explain("start the job", e);
        }
        Thread watching = new Thread(watcher, "wireshift-watcher");
        watching.setDaemon(true);
        try {
            streams.setUncaughtExceptionHandler(this::threadDied);
            streams.start();
            watching.start();
            while (!progress.awaitOver(REPORT_INTERVAL)) {
                watcher.report();
            }
        } finally {
            progress.stop();
            watching.interrupt();
            close(streams);
        }
        // Otherwise there is nothing to wait for, and Kafka may be down.
        if (progress.committedLately()) {
            run.topics().checkUnchanged(cluster);
            awaitMarkers(cluster, run.topics());
        }
    }

    private StreamThreadExceptionResponse threadDied(Throwable cause) {
        WireshiftException failure = KafkaFailures.causedBy(cause, FencedInstanceIdException.class)
                ? new SetupException("another instance of job " + settings.applicationId() + " has taken over. To run "
                        + "several at once, give each its own group.instance.id.")
                : KafkaFailures.explain("go on re-encoding " + settings.sourceTopic(), cause);
        if (failure instanceof UnavailableException && !progress.isOver()) {
            listener.notice("waiting for Kafka: " + failure.getMessage());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        progress.fail(failure);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private void close(KafkaStreams streams) {
        openValues.forEach(Values::close);
        boolean closed = streams.close(CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIME));
        openValues.forEach(Values::close);
        if (!closed) {
            throw new UnavailableException(
                    "Kafka did not answer the job's last commit in " + CLOSE_TIME.toSeconds()
                            + " s. The next run goes on from the last one that it took.",
                    null);
        }
    }

    /** A commit returns before its markers are written. Until they are, a reader would find the target short. */
    private void awaitMarkers(Cluster cluster, Topics topics) throws InterruptedException {
        long deadline = System.nanoTime() + CLOSE_TIME.toNanos();
        while (!progress.visibleAt(cluster.endOffsets(topics.target(), IsolationLevel.READ_COMMITTED))
                && System.nanoTime() < deadline) {
            Thread.sleep(10);
        }
    }
}
