package io.wireshift.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Re-encodes one record, bytes to bytes, going round a workload's records in shuffled order. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 2,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Reencode {
    @Param({"protobuf-avro", "avro-protobuf", "json-avro"})
    public String path;

    @Param({"reading", "order", "wide"})
    public String workload;

    private Race race;
    private int next;

    static Race race(String workload, String path) throws IOException {
        return new Race(Path.of(System.getProperty("wireshift.workloads", "../shared/workloads"), workload), path);
    }

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        race = race(workload, path);
        if (race.disagreements() > 0) {
            throw new IllegalStateException("Wireshift and the peer give different values on " + workload);
        }
    }

    private byte[] record() {
        next = next + 1 == race.records.length ? 0 : next + 1;
        return race.records[next];
    }

    @Benchmark
    public byte[] wireshift() {
        return race.ours.transcode(record());
    }

    @Benchmark
    public byte[] peer() throws IOException {
        return race.peer.convert(record());
    }
}
