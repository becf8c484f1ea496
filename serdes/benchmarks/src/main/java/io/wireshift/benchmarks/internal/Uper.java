package io.wireshift.benchmarks.internal;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Unaligned PER to Avro, with each workload's own module, beside our own Protobuf to Avro. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Uper extends Timed {
    @Param({"reading", "order", "wide"})
    public String workload;

    private byte[][] uper;
    private byte[][] protobuf;
    private Transcoder fromUper;
    private Transcoder fromProtobuf;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        load(Workload.folder(workload));
        if (disagreements() > 0) {
            throw new IllegalStateException("uPER and Protobuf give different values on " + workload);
        }
    }

    void load(Path folder) throws IOException {
        Workload files = new Workload(folder);
        Schema module = Schema.load(files.file(".asn"));
        uper = files.records("uper", module);
        protobuf = files.records("protobuf");
        fromProtobuf = files.ours("protobuf", "avro");
        fromUper = Transcoder.builder()
                .from("uper", module)
                .to("avro", fromProtobuf.targetSchema())
                .build();
    }

    /** Returns how many records the two sides give different values for. A map's entries may differ in order. */
    int disagreements() {
        Transcoder avro =
                Transcoder.builder().from("avro", fromUper.targetSchema()).build();
        return (int) IntStream.range(0, uper.length)
                .filter(i ->
                        !avro.read(fromUper.transcode(uper[i])).equals(avro.read(fromProtobuf.transcode(protobuf[i]))))
                .count();
    }

    @Benchmark
    @Versus(path = "uPER to Avro", peer = "peer", called = "our Protobuf to Avro", atMost = 2)
    public byte[] wireshift() {
        return fromUper.transcode(next(uper));
    }

    @Benchmark
    public byte[] peer() {
        return fromProtobuf.transcode(next(protobuf));
    }
}
