package io.wireshift.streams.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one run has committed. Aborted work is not counted.
 *
 * @param records records written to the target, tombstones among them
 * @param tombstones records with a null value
 * @param deadLetters records written to the dead-letter topic
 * @param bytesIn the size in the source of the values that were written to the target, frames included
 * @param bytesOut their size in the target
 * @param elapsed from the first record to the last commit
 * @param losses how often each allowed loss happened, in order of path
 */
public record JobResult(
        long records,
        long tombstones,
        long deadLetters,
        long bytesIn,
        long bytesOut,
        Duration elapsed,
        Map<String, Long> losses) {
    static final JobResult NOTHING = new JobResult(0, 0, 0, 0, 0, Duration.ZERO, Map.of());

    /** Copies the losses. */
    public JobResult {
        losses = Collections.unmodifiableMap(new TreeMap<>(losses));
    }

    JobResult plus(JobResult more, Duration elapsedInAll) {
        Map<String, Long> allLosses = new TreeMap<>(losses);
        more.losses.forEach((path, count) -> allLosses.merge(path, count, Long::sum));
        return new JobResult(
                records + more.records,
                tombstones + more.tombstones,
                deadLetters + more.deadLetters,
                bytesIn + more.bytesIn,
                bytesOut + more.bytesOut,
                elapsedInAll,
                allLosses);
    }
}
