package io.wireshift.conformance.fuzz;

import static io.wireshift.conformance.fuzz.Verdicts.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.kafka.WireshiftSerde;
import io.wireshift.registry.internal.ApicurioFrame;
import io.wireshift.registry.internal.Contract;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.SchemaText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;

/** What a registry's other clients may have written. */
final class RegistryTargets {
    private RegistryTargets() {}

    /** Frames, through the deserializer and a registry in memory. An input is a header's size, that header and a value. */
    static final class Frames implements Target {
        private final String url = "mock://" + UUID.randomUUID();
        private final List<byte[]> seeds = new ArrayList<>();
        private final Deserializer<Value> deserializer = serde(Map.of()).deserializer();

        Frames() {
            Schema schema = Schema.parse(
                    "protobuf", "syntax = \"proto3\"; message A { int32 id = 1; message B {} enum E { Z = 0; } }");
            Value value = Value.of(Map.of("id", 7)).withSchema(schema);
            for (String format : List.of("avro", "protobuf", "json", "thrift-compact")) {
                for (String place : List.of("Prefix", "Header")) {
                    Headers headers = new RecordHeaders();
                    byte[] data = serde(Map.of(
                                    "wireshift.format",
                                    format,
                                    "value.schema.id.serializer",
                                    place + "SchemaIdSerializer"))
                            .serializer()
                            .serialize(format, headers, value);
                    Header header = headers.lastHeader(Frame.VALUE_HEADER);
                    byte[] id = header == null ? new byte[0] : header.value();
                    seeds.add(Seeds.choosing(
                            id.length,
                            ByteBuffer.allocate(id.length + data.length)
                                    .put(id)
                                    .put(data)
                                    .array()));
                }
            }
            seeds.add(HexFormat.of().parseHex("00000000000000000002030a01410807"));
        }

        private WireshiftSerde<Value> serde(Map<String, String> settings) {
            Map<String, String> all = new HashMap<>(settings);
            all.put("schema.registry.url", url);
            var serde = new WireshiftSerde<>(Value.class);
            serde.configure(all, false);
            return serde;
        }

        @Override
        public List<byte[]> seeds() {
            return seeds;
        }

        @Override
        public void read(byte[] input) {
            int start = input.length == 0 ? 1 : 1 + (input[0] & 31);
            if (start > input.length) {
                return;
            }
            byte[] header = start == 1 ? null : Arrays.copyOfRange(input, 1, start);
            byte[] data = Arrays.copyOfRange(input, start, input.length);
            unlessRefused(() -> {
                ApicurioFrame frame = new ApicurioFrame(true);
                frame.read(data, header, null);
                return frame.readTypeName() ? frame.typeName() : null;
            });
            try {
                deserializer.deserialize(
                        "t",
                        header == null ? new RecordHeaders() : new RecordHeaders().add(Frame.VALUE_HEADER, header),
                        data);
            } catch (KafkaException e) {
                // A sound frame of Apicurio's asks for a setting, lest a whole topic be taken for bad records.
                if (!(e.getCause() instanceof SetupException && e.getMessage().contains("apicurio.registry.url"))) {
                    throw e.getCause() instanceof RuntimeException cause ? cause : e;
                }
            }
        }
    }

    /** The JSON Schema in which a registry holds another language's schema. */
    static final class Carriers implements Target {
        @Override
        public List<byte[]> seeds() {
            return List.of("""
                    {"not":{},"x-wireshift":{"carrier":1,"format":"thrift-compact","language":"thrift","type":"A",
                    "source":"include \\"b.thrift\\" struct A { 1: b.B b }","imports":[1],"files":[
                    {"name":"c.thrift","source":"typedef i32 C"},
                    {"name":"b.thrift","source":"include \\"c.thrift\\" struct B { 1: c.C c }","imports":[0]}]}}""".getBytes(UTF_8), """
                    {"x-wireshift":{"carrier":1,"format":"cbor","language":"protobuf","type":"A",
                    "source":"import 'b.proto'; message A { optional B b = 1; }","imports":[0],
                    "files":[{"name":"b.proto","source":"message B {}"}]}}""".getBytes(UTF_8));
        }

        @Override
        public void read(byte[] input) {
            SchemaText text = new SchemaText("carrier", new String(input, UTF_8));
            WriterSchema writer =
                    WriterSchema.named(new RegisteredSchema(1, null, SchemaType.JSON, text, Contract.NONE), null);
            Transcoder.builder().from(writer.format().name(), writer.schema()).plan();
        }
    }
}
