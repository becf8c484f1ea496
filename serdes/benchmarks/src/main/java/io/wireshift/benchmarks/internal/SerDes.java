package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The whole serializer and deserializer, with frame, headers and cache, beside the bare libraries. Both sides write the same
 * objects again and again, so neither pays for working out the size of a Protobuf message, which it remembers.
 */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class SerDes extends Timed {
    private static final int SHORTEST_FRAME = 5;
    private static final String TOPIC = "benchmark";
    private static final String GENERIC = "objects=avro-generic";
    private static final String SPECIFIC = "objects=avro-generated";
    private static final String MESSAGES = "objects=protobuf-generated";

    @Param({"avro-generic", "avro-generated", "protobuf-generated"})
    public String objects;

    @Param({"reading", "order", "wide"})
    public String workload;

    private final WireshiftSerializer<Object> serializer = new WireshiftSerializer<>();
    private final WireshiftDeserializer<Object> deserializer = new WireshiftDeserializer<>();
    private final Headers headers = new RecordHeaders();
    private Library library;
    private Object[] values;
    private byte[][] bare;
    private byte[][] framed;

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
        library = switch (objects) {
            case "avro-generic" -> Library.avroGeneric(data.avro);
            case "avro-generated" -> Library.avroGenerated(GeneratedCode.avro(data));
            case "protobuf-generated" -> Library.protobufGenerated(GeneratedCode.protobuf(data));
            default -> throw new IllegalArgumentException("no objects are called " + objects);
        };
        Map<String, Object> settings = new HashMap<>(library.settings());
        settings.put("schema.registry.url", "mock://" + objects + "-" + folder.getFileName());
        serializer.configure(settings, false);
        deserializer.configure(settings, false);
        bare = data.records(objects.substring(0, objects.indexOf('-')));
        values = new Object[bare.length];
        framed = new byte[bare.length][];
        for (int i = 0; i < bare.length; i++) {
            values[i] = library.read(bare[i]);
        }
        for (int i = 0; i < bare.length; i++) {
            bare[i] = library.write(values[i]);
        }
        Arrays.setAll(framed, i -> serializer.serialize(TOPIC, headers, values[i]));
    }

    /** Returns how many records the two sides write other bytes for, or read as other objects. */
    int disagreements() throws IOException {
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            byte[] ours = requireNonNull(serializer.serialize(TOPIC, headers, values[i]));
            Object read = requireNonNull(deserializer.deserialize(TOPIC, headers, framed[i]));
            Object theirs = library.read(bare[i]);
            int frame = ours.length - bare[i].length;
            boolean same = frame >= SHORTEST_FRAME
                    && Arrays.equals(ours, frame, ours.length, bare[i], 0, bare[i].length)
                    && read.getClass() == theirs.getClass()
                    && read.equals(theirs);
            count += same ? 0 : 1;
        }
        return count;
    }

    @Benchmark
    @Versus(
            path = "Serializer, GenericRecord",
            when = GENERIC,
            peer = "write",
            called = "Avro's generic writer",
            atLeast = 1)
    @Versus(
            path = "Serializer, Avro classes",
            when = SPECIFIC,
            peer = "write",
            called = "Avro's specific writer",
            atLeast = 1.3)
    @Versus(
            path = "Serializer, Protobuf classes",
            when = MESSAGES,
            peer = "write",
            called = "protobuf-java",
            atMost = 1.15)
    public byte @Nullable [] serialize() {
        return serializer.serialize(TOPIC, headers, next(values));
    }

    @Benchmark
    public byte[] write() throws IOException {
        return library.write(next(values));
    }

    @Benchmark
    @Versus(
            path = "Deserializer, GenericRecord",
            when = GENERIC,
            peer = "read",
            called = "Avro's fast reader",
            atLeast = 1)
    @Versus(
            path = "Deserializer, Avro classes",
            when = SPECIFIC,
            peer = "read",
            called = "Avro's fast specific reader",
            atLeast = 1.3)
    @Versus(
            path = "Deserializer, Protobuf classes",
            when = MESSAGES,
            peer = "read",
            called = "protobuf-java",
            atMost = 1.15)
    public @Nullable Object deserialize() {
        return deserializer.deserialize(TOPIC, headers, next(framed));
    }

    @Benchmark
    public Object read() throws IOException {
        return library.read(next(bare));
    }
}
