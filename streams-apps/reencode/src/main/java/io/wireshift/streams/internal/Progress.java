package io.wireshift.streams.internal;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the threads of one run share: what is committed, and whether and why the run is over. */
final class Progress {
    private static final Duration LATELY = Duration.ofSeconds(3);

    private JobResult result = JobResult.NOTHING;
    private long firstRecordNanos;
    private long[] positions = {};
    private long[] targetEnds = {};
    private long @Nullable [] ends;
    private @Nullable RuntimeException failure;
    private boolean stopped;

    /** Notes where each partition starts and, if the run is not to go on for ever, where it ends. */
    synchronized void start(long[] startOffsets, long @Nullable [] endOffsets) {
        positions = startOffsets.clone();
        targetEnds = new long[positions.length];
        ends = endOffsets;
    }

    /** Adds a transaction, whose first record was read at {@code sinceNanos}. */
    synchronized void committed(JobResult transaction, long sinceNanos, Map<Integer, Long> lastTargetOffsets) {
        if (transaction.records() + transaction.deadLetters() > 0) {
            if (result.records() + result.deadLetters() == 0 || sinceNanos - firstRecordNanos < 0) {
                firstRecordNanos = sinceNanos;
            }
            result = result.plus(transaction, Duration.ofNanos(System.nanoTime() - firstRecordNanos));
        }
        lastTargetOffsets.forEach((partition, last) -> targetEnds[partition] = last + 1);
    }

    /** Notes that the job's group has committed a source offset, in this instance or another. */
    synchronized void reached(int partition, long position) {
        positions[partition] = Math.max(positions[partition], position);
        notifyAll();
    }

    synchronized boolean committedLately() {
        long sinceLastCommit =
                System.nanoTime() - firstRecordNanos - result.elapsed().toNanos();
        return !result.equals(JobResult.NOTHING) && sinceLastCommit < LATELY.toNanos();
    }

    synchronized JobResult result() {
        return result;
    }

    /** Returns how many source offsets lie before these ends, or before the run's own if it has them. */
    synchronized long lag(long[] endsNow) {
        return distance(positions, ends == null ? endsNow : ends);
    }

    /** Returns whether a reader of committed records, who sees the target end here, sees all that was committed. */
    synchronized boolean visibleAt(long[] stableEnds) {
        return distance(stableEnds, targetEnds) == 0;
    }

    /** Ends the run. The first failure is the one reported, since later ones tend to follow from it. */
    synchronized void fail(RuntimeException reason) {
        if (failure == null) {
            failure = reason;
        }
        stop();
    }

    synchronized @Nullable RuntimeException failure() {
        return failure;
    }

    synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    synchronized boolean isOver() {
        return stopped || (ends != null && distance(positions, ends) == 0);
    }

    /** Waits until the run is over or the time has passed, and returns whether it is over. */
    synchronized boolean awaitOver(Duration time) throws InterruptedException {
        long deadline = System.nanoTime() + time.toNanos();
        while (!isOver() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return isOver();
    }

    private static long distance(long[] from, long[] to) {
        long distance = 0;
        for (int partition = 0; partition < from.length; partition++) {
            distance += Math.max(0, to[partition] - from[partition]);
        }
        return distance;
    }
}
