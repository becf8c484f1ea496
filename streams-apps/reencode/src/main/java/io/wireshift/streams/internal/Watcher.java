package io.wireshift.streams.internal;

import io.wireshift.UnavailableException;
import io.wireshift.streams.internal.kafka.Cluster;
import io.wireshift.streams.internal.kafka.Topic;
import java.time.Duration;
import org.apache.kafka.common.IsolationLevel;

/** Looks at the cluster while the job runs: for lag, for other instances' commits, and for topics that change. */
final class Watcher implements Runnable {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final Run run;
    private final JobListener listener;
    private volatile long[] ends;

    Watcher(Cluster cluster, Run run, JobListener listener, long[] ends) {
        this.cluster = cluster;
        this.run = run;
        this.listener = listener;
        this.ends = ends.clone();
    }

    @Override
    public void run() {
        try {
            while (!run.progress().awaitOver(INTERVAL)) {
                look();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            run.progress().fail(e);
        }
    }

    void report() {
        listener.progress(run.progress().result(), run.progress().lag(ends));
    }

    private void look() {
        Topic source = run.topics().source();
        try {
            run.topics().checkUnchanged(cluster);
            ends = cluster.endOffsets(source, IsolationLevel.READ_COMMITTED);
            long[] committed = cluster.groupOffsets(run.settings().applicationId(), source);
            for (int partition = 0; partition < committed.length; partition++) {
                run.progress().reached(partition, committed[partition]);
            }
        } catch (UnavailableException e) {
            if (!run.progress().isOver()) {
                listener.notice("waiting for Kafka: " + e.getMessage());
            }
        }
    }
}
