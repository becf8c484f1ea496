package io.wireshift.benchmarks.internal;

import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Re-encodes one record of CBOR or MessagePack, as the reference library writes it, to Avro. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
@Warmup(iterations = 8, time = 1) // Both sides are still being compiled after four seconds of the wide workload.
public class SelfDescribing extends Timed {
    @Param({"cbor", "msgpack"})
    public String format;

    @Param({"reading", "order", "wide"})
    public String workload;

    byte[][] records;
    private Transcoder ours;
    private Peer peer;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        load(Workload.folder(workload));
        if (disagreements() > 0) {
            throw new IllegalStateException("Wireshift and the peer give different values on " + workload);
        }
    }

    void load(Path folder) throws IOException {
        Workload data = new Workload(folder);
        CBORMapper jackson = new CBORMapper();
        boolean cbor = format.equals("cbor");
        records = data.records("avro");
        for (int i = 0; i < records.length; i++) {
            Object value = plain(new GenericDatumReader<>(data.avro)
                    .read(null, DecoderFactory.get().binaryDecoder(records[i], null)));
            try (MessageBufferPacker packer = MessagePack.newDefaultBufferPacker()) {
                MessagePackToAvro.pack(value, packer);
                records[i] = cbor ? jackson.writeValueAsBytes(value) : packer.toByteArray();
            }
        }
        ours = Transcoder.builder()
                .from(format, Schema.load(data.file(".avsc")))
                .to("avro")
                .build();
        peer = cbor ? new JsonToAvro(jackson, data.avro) : new MessagePackToAvro(data.avro);
    }

    private static @Nullable Object plain(@Nullable Object datum) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (datum instanceof GenericRecord record) {
            record.getSchema().getFields().forEach(field -> members.put(field.name(), plain(record.get(field.pos()))));
        } else if (datum instanceof Map<?, ?> map) {
            map.forEach((key, value) -> members.put(key.toString(), plain(value)));
        } else if (datum instanceof List<?> list) {
            return list.stream().map(SelfDescribing::plain).toList();
        } else {
            return datum == null || datum instanceof Number || datum instanceof Boolean ? datum : datum.toString();
        }
        return members;
    }

    /** Returns how many records the two sides give different bytes for. */
    int disagreements() throws IOException {
        int count = 0;
        for (byte[] record : records) {
            count += Arrays.equals(ours.transcode(record), peer.convert(record)) ? 0 : 1;
        }
        return count;
    }

    @Benchmark
    @Versus(
            path = "CBOR to Avro",
            when = "format=cbor",
            peer = "peer",
            called = "Jackson tree, GenericRecord",
            atLeast = 3)
    @Versus(
            path = "MessagePack to Avro",
            when = "format=msgpack",
            peer = "peer",
            called = "msgpack-core values, GenericRecord",
            atLeast = 3)
    public byte[] wireshift() {
        return ours.transcode(next(records));
    }

    @Benchmark
    public byte[] peer() throws IOException {
        return peer.convert(next(records));
    }
}
