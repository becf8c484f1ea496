package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.util.JsonFormat;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the compiled path, the interpreter and the reference libraries to one result, on seeded schemas and values. */
class GeneratedSchemasTest {
    private static final int RECORDS = 12;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 80));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void apacheAvrosRecordsCrossEveryFormatAndReturn(int seed) throws IOException {
        RandomAvro random = new RandomAvro(new Dice(seed));
        org.apache.avro.Schema reference = random.root();
        Schema schema = Schema.parse("avro", reference.toString());
        Trip same = new Trip("avro", schema, "avro");
        Trip avroJson = new Trip("avro", schema, "avro-json");
        Trip protobuf = new Trip("avro", schema, "protobuf");
        Trip protobufJson = new Trip("avro", schema, "protobuf-json");
        Trip json = new Trip("avro", schema, "json");
        Descriptor descriptor = References.protoc(protobuf.derived);
        for (int i = 0; i < RECORDS; i++) {
            Object datum = random.datum(reference, 0);
            byte[] record = References.writeAvro(reference, datum);
            assertThat(same.there(record)).isEqualTo(record);
            assertThat(avroJson.back(avroJson.there(record))).isEqualTo(record);
            // Apache Avro's JSON encoder writes nothing at all for a record that holds no value.
            byte[] theirJson = References.writeAvroJson(reference, datum);
            if (theirJson.length > 0) {
                assertThat(avroJson.back(theirJson)).isEqualTo(record);
            }
            assertThat(protobuf.back(protobuf.there(record))).isEqualTo(record);
            assertThat(protobufJson.back(protobufJson.there(record))).isEqualTo(record);
            if (datum instanceof GenericRecord fields) {
                assertSamePrimitives(fields, DynamicMessage.parseFrom(descriptor, protobuf.there(record)));
            }
            // Plain JSON does not say which branch a union had, so it is the text that must come back.
            byte[] text = json.there(record);
            References.assertSameJson(json.there(json.back(text)), text);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void protobufJavasMessagesCrossEveryFormatAndReturn(int seed) throws IOException {
        RandomProtobuf random = new RandomProtobuf(new Dice(seed));
        Schema schema =
                Schema.of(Plugins.language("protobuf").parse(new SchemaText("main.proto", random.text()), "shop.M0"));
        Descriptor descriptor = References.protoc(schema);
        List<Trip> trips = new ArrayList<>();
        for (String format : List.of("protobuf", "protobuf-json", "avro", "avro-json", "json")) {
            trips.add(new Trip("protobuf", schema, format));
        }
        Schema avro = trips.get(2).derived;
        Both rederived = Both.of("avro", avro, "protobuf", avro.derive("protobuf"));
        for (int i = 0; i < RECORDS; i++) {
            DynamicMessage message = random.message(descriptor, 0);
            byte[] record = message.toByteArray();
            for (Trip trip : trips) {
                assertThat(DynamicMessage.parseFrom(descriptor, trip.back(trip.there(record))))
                        .as(trip.format)
                        .isEqualTo(message);
            }
            byte[] theirJson = JsonFormat.printer().print(message).getBytes(UTF_8);
            DynamicMessage.Builder ourJson = DynamicMessage.newBuilder(descriptor);
            JsonFormat.parser().merge(new String(trips.get(1).there(record), UTF_8), ourJson);
            // JsonFormat's parser drops the sign of zero, so both texts go through it.
            DynamicMessage.Builder expected = DynamicMessage.newBuilder(descriptor);
            JsonFormat.parser().merge(new String(theirJson, UTF_8), expected);
            assertThat(ourJson.build()).isEqualTo(expected.build());
            assertThat(DynamicMessage.parseFrom(descriptor, trips.get(1).back(theirJson)))
                    .isEqualTo(message);
            byte[] asAvro = trips.get(2).there(record);
            assertSamePrimitives((GenericRecord) References.readAvro(References.avro(avro), asAvro), message);
            assertThat(rederived.compiled.read(asAvro))
                    .isEqualTo(trips.get(0).forward.compiled.read(record));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfValueSurvivesAChainOfDerivedSchemas(int seed) throws IOException {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = random.root();
        Schema schema = RandomModel.schemaOf(type);
        Transcoder writer = Transcoder.builder().from("json", schema).build();
        List<Value> values =
                IntStream.range(0, RECORDS).mapToObj(i -> random.value(type, 0)).toList();
        for (List<String> chain : List.of(List.of("avro", "protobuf", "json"), List.of("protobuf", "avro", "json"))) {
            List<byte[]> originals = values.stream().map(writer::write).toList();
            List<byte[]> records = new ArrayList<>(originals);
            Trip trip = null;
            for (String format : chain) {
                trip = trip == null ? new Trip("json", schema, format) : new Trip(trip.format, trip.derived, format);
                for (int i = 0; i < records.size(); i++) {
                    records.set(i, trip.there(records.get(i)));
                    assertThat(trip.backward.compiled.read(records.get(i)))
                            .as("%s as %s", chain, format)
                            .isEqualTo(values.get(i));
                }
            }
            for (int i = 0; i < records.size(); i++) {
                References.assertSameJson(records.get(i), originals.get(i));
            }
        }
    }

    /** A round trip hides a fault made both ways, so the two libraries' own objects are compared as well. */
    private static void assertSamePrimitives(GenericRecord record, DynamicMessage message) {
        for (org.apache.avro.Schema.Field field : record.getSchema().getFields()) {
            FieldDescriptor twin = message.getDescriptorForType().findFieldByName(field.name());
            Object ours = record.get(field.pos());
            if (twin == null
                    || twin.isRepeated()
                    || ours == null
                    || !field.name().startsWith("f")
                    || twin.getType().name().matches("UINT..|FIXED..|ENUM")) {
                continue;
            }
            Object theirs = message.getField(twin);
            if (theirs instanceof DynamicMessage inner) {
                if (ours instanceof GenericRecord nested) {
                    assertSamePrimitives(nested, inner);
                }
            } else if (theirs instanceof ByteString bytes) {
                assertThat(
                                ours instanceof org.apache.avro.generic.GenericFixed fixed
                                        ? ByteBuffer.wrap(fixed.bytes())
                                        : ours)
                        .isEqualTo(bytes.asReadOnlyByteBuffer());
            } else if (!(theirs instanceof String) || ours instanceof CharSequence) {
                assertThat(ours.toString()).as(field.name()).isEqualTo(theirs.toString());
            }
        }
    }
}
