package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.wireshift.connect.WireshiftConverter;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.SchemaType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The whole converter, with frame and cache, beside the bare libraries, which make no Connect data at all. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Connect extends Timed {
    private static final String AVRO = "format=avro";
    private static final String PROTOBUF = "format=protobuf";

    @Param({"avro", "protobuf"})
    public String format;

    @Param({"reading", "order", "wide"})
    public String workload;

    private final WireshiftConverter converter = new WireshiftConverter();
    private Library library;
    private byte[][] bare;
    private byte[][] framed;
    private Object[] objects;
    private SchemaAndValue[] data;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        load(Workload.folder(workload));
        if (disagreements() > 0) {
            throw new IllegalStateException("Wireshift and the peer give different values on " + workload);
        }
    }

    void load(Path folder) throws IOException {
        Workload records = new Workload(folder);
        boolean avro = format.equals("avro");
        String url = "mock://connect-" + format + "-" + folder.getFileName();
        io.wireshift.Schema schema = io.wireshift.Schema.load(records.file(avro ? ".avsc" : ".proto"));
        int id = Registries.open(url, Map.of())
                .register(
                        "in-value",
                        avro ? SchemaType.AVRO : SchemaType.PROTOBUF,
                        schema.parsed().text())
                .id();
        byte[] frame =
                io.wireshift.registry.internal.Frame.prefix(id, schema.parsed().messageIndexes());
        converter.configure(
                Map.of("schema.registry.url", url, "wireshift.format", format, "enhanced.avro.schema.support", true),
                false);
        library = avro ? Library.avroGeneric(records.avro) : new Dynamic(records.protobuf);
        bare = records.records(format);
        framed = new byte[bare.length][];
        objects = new Object[bare.length];
        data = new SchemaAndValue[bare.length];
        for (int i = 0; i < bare.length; i++) {
            framed[i] = ByteBuffer.allocate(frame.length + bare[i].length)
                    .put(frame)
                    .put(bare[i])
                    .array();
            objects[i] = library.read(bare[i]);
            data[i] = converter.toConnectData("in", framed[i]);
        }
    }

    /** Returns how many records the peer reads as other values once they have been through Connect's data. */
    int disagreements() throws IOException {
        // A derived Protobuf schema has its main message first, so the index is one byte.
        int frame = format.equals("avro") ? 5 : 6;
        int count = 0;
        for (int i = 0; i < bare.length; i++) {
            byte[] ours = requireNonNull(converter.fromConnectData("out", data[i].schema(), data[i].value()));
            Object original = library.read(bare[i]);
            boolean same =
                    library.read(Arrays.copyOfRange(ours, frame, ours.length)).equals(original)
                            && library.read(library.write(objects[i])).equals(original);
            count += same ? 0 : 1;
        }
        return count;
    }

    @Benchmark
    @Versus(
            path = "Converter, Avro to Connect",
            when = AVRO,
            peer = "read",
            called = "Avro's fast reader",
            atMost = 1.5)
    @Versus(
            path = "Converter, Protobuf to Connect",
            when = PROTOBUF,
            peer = "read",
            called = "DynamicMessage's parse",
            atLeast = 1)
    public SchemaAndValue toConnectData() {
        return converter.toConnectData("in", next(framed));
    }

    @Benchmark
    public Object read() throws IOException {
        return library.read(next(bare));
    }

    @Benchmark
    @Versus(
            path = "Converter, Connect to Avro",
            when = AVRO,
            peer = "write",
            called = "Avro's generic writer",
            atMost = 1.5)
    @Versus(
            path = "Converter, Connect to Protobuf",
            when = PROTOBUF,
            peer = "write",
            called = "DynamicMessage's build and write",
            atLeast = 1)
    public byte @Nullable [] fromConnectData() {
        SchemaAndValue record = next(data);
        return converter.fromConnectData("out", record.schema(), record.value());
    }

    @Benchmark
    public byte[] write() throws IOException {
        return library.write(next(objects));
    }

    /** Reads a message, and writes one that it builds from another's fields, which it has listed beforehand. */
    private static final class Dynamic implements Library {
        private final Descriptor type;
        private final IdentityHashMap<Object, Parts> listed = new IdentityHashMap<>();

        Dynamic(Descriptor type) {
            this.type = type;
        }

        @Override
        public byte[] write(Object message) {
            return listed.computeIfAbsent(message, Parts::of).build().toByteArray();
        }

        @Override
        public Object read(byte[] bytes) throws IOException {
            return DynamicMessage.parseFrom(type, bytes);
        }

        @Override
        public Map<String, ?> settings() {
            return Map.of();
        }
    }

    /** A message as plain values: one for each field that is set, or for each element of a repeated one. */
    private record Parts(Descriptor type, List<FieldDescriptor> fields, List<Object> values) {
        static Parts of(Object object) {
            Message message = (Message) object;
            Parts parts = new Parts(message.getDescriptorForType(), new ArrayList<>(), new ArrayList<>());
            message.getAllFields().forEach((field, value) -> {
                for (Object each : value instanceof List<?> list ? list : List.of(value)) {
                    parts.fields.add(field);
                    parts.values.add(each instanceof Message ? of(each) : each);
                }
            });
            return parts;
        }

        DynamicMessage build() {
            DynamicMessage.Builder builder = DynamicMessage.newBuilder(type);
            for (int i = 0; i < fields.size(); i++) {
                Object value = values.get(i) instanceof Parts nested ? nested.build() : values.get(i);
                if (fields.get(i).isRepeated()) {
                    builder.addRepeatedField(fields.get(i), value);
                } else {
                    builder.setField(fields.get(i), value);
                }
            }
            return builder.buildPartial();
        }
    }
}
