package io.wireshift.benchmarks.internal;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Re-encodes one record from Thrift's compact protocol to Avro, each with the workload's own schema. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Thrift extends Timed {
    @Param({"reading", "order", "wide"})
    public String workload;

    byte[][] records;
    Transcoder ours;
    Peer theirs;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        if (disagreements(new Workload(Workload.folder(workload))) > 0) {
            throw new IllegalStateException("Wireshift and the peer give different values on " + workload);
        }
    }

    /** Prepares both sides, and returns how many records either gives another value for than the workload has. */
    int disagreements(Workload data) throws IOException {
        Schema avro = Schema.load(data.file(".avsc"));
        Schema thrift = Schema.load(data.file(".thrift"));
        Transcoder there = Transcoder.builder()
                .from("avro", avro)
                .to("thrift-compact", thrift)
                .build();
        byte[][] expected = data.records("avro");
        records = Arrays.stream(expected).map(there::transcode).toArray(byte[][]::new);
        ours = Transcoder.builder()
                .from("thrift-compact", thrift)
                .to("avro", avro)
                .build();
        theirs = new ThriftToAvro(data, thrift.name().substring(0, thrift.name().lastIndexOf('.')));
        // Generated code keeps a map in hash order, so its side is compared as records.
        GenericDatumReader<Object> reader = new GenericDatumReader<>(data.avro);
        int count = 0;
        for (int i = 0; i < records.length; i++) {
            Object wanted = reader.read(null, DecoderFactory.get().binaryDecoder(expected[i], null));
            Object found = reader.read(null, DecoderFactory.get().binaryDecoder(theirs.convert(records[i]), null));
            count += Arrays.equals(ours.transcode(records[i]), expected[i]) && wanted.equals(found) ? 0 : 1;
        }
        return count;
    }

    @Benchmark
    @Versus(path = "Thrift compact to Avro", peer = "peer", called = "generated classes, GenericRecord", atLeast = 2)
    public byte[] wireshift() {
        return ours.transcode(next(records));
    }

    @Benchmark
    public byte[] peer() throws IOException {
        return theirs.convert(next(records));
    }
}
