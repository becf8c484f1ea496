package io.wireshift.streams.internal.offsets;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Gathers the offsets of one partition and turns them into records of the map.
 *
 * <p>Each commit marker breaks a run, so a record for each commit would be mostly key. Instead each commit rewrites
 * the newest record with its runs added, until that is full, and compaction leaves the last form. A recorder whose
 * transaction was aborted must be thrown away.
 */
public final class OffsetRecorder {
    private static final int RUNS_IN_A_RECORD = 128;

    private final MapTopic topic;
    private final int partition;
    private final List<Runs> full = new ArrayList<>();
    private Runs open = new Runs();
    private long added;

    /** Starts with no offsets. */
    public OffsetRecorder(MapTopic topic, int partition) {
        this.topic = topic;
        this.partition = partition;
    }

    /** Notes where a record landed. The producer's network thread calls this, in the order of the source. */
    public synchronized void add(long sourceOffset, long targetOffset) {
        if (open.size() == RUNS_IN_A_RECORD) {
            full.add(open);
            open = new Runs();
        }
        open.add(sourceOffset, targetOffset, 1);
        added++;
    }

    /** Returns how many records have landed since the last {@link #drain}. */
    public synchronized long added() {
        return added;
    }

    /** Returns what to write in the transaction that commits the source offset {@code position}. */
    public synchronized List<ProducerRecord<byte[], byte[]>> drain(long position) {
        if (added == 0) {
            return List.of(topic.position(partition, position));
        }
        full.add(open);
        var records =
                full.stream().map(runs -> topic.runs(partition, position, runs)).toList();
        full.clear();
        added = 0;
        return records;
    }
}
