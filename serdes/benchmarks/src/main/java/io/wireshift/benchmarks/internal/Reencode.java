package io.wireshift.benchmarks.internal;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Re-encodes one record, bytes to bytes, going round a workload's records in shuffled order. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Reencode extends Timed {
    private static final String DYNAMIC = "DynamicMessage, GenericRecord";

    @Param({"protobuf-avro", "avro-protobuf", "json-avro"})
    public String path;

    @Param({"reading", "order", "wide"})
    public String workload;

    private Race race;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        race = new Race(Workload.folder(workload), path);
        if (race.disagreements() > 0) {
            throw new IllegalStateException("Wireshift and the peer give different values on " + workload);
        }
    }

    @Benchmark
    @Versus(path = "Protobuf to Avro", when = "path=protobuf-avro", peer = "peer", called = DYNAMIC, atLeast = 10)
    @Versus(
            path = "Protobuf to Avro",
            when = {"path=protobuf-avro", "workload=wide"},
            peer = "peer",
            called = DYNAMIC,
            atLeast = 7)
    @Versus(path = "Avro to Protobuf", when = "path=avro-protobuf", peer = "peer", called = DYNAMIC, atLeast = 9)
    @Versus(
            path = "Avro to Protobuf",
            when = {"path=avro-protobuf", "workload=wide"},
            peer = "peer",
            called = DYNAMIC,
            atLeast = 6)
    @Versus(
            path = "JSON to Avro",
            when = "path=json-avro",
            peer = "peer",
            called = "Jackson tree, GenericRecord",
            atLeast = 3)
    public byte[] wireshift() {
        return race.ours.transcode(next(race.records));
    }

    @Benchmark
    public byte[] peer() throws IOException {
        return race.peer.convert(next(race.records));
    }
}
