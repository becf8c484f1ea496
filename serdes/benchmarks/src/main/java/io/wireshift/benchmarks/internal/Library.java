package io.wireshift.benchmarks.internal;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/** A reference library, bare: no frame, registry or limits. It reuses all but the objects that it gives. */
interface Library {
    byte[] write(Object object) throws IOException;

    Object read(byte[] bytes) throws IOException;

    /** Returns Confluent's settings for a deserializer that gives the same class. */
    Map<String, ?> settings();

    static Library avroGeneric(Schema schema) throws IOException {
        return new Avro(
                new AvroSink(schema),
                new GenericData()
                        .setFastReaderEnabled(true)
                        .getFastReaderBuilder()
                        .createDatumReader(schema),
                Map.of());
    }

    static Library avroGenerated(Class<?> type) throws IOException {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                other -> type.getClassLoader().equals(other.getClassLoader())));
        SpecificData data = new SpecificData(type.getClassLoader());
        Schema schema = data.getSchema(type);
        return new Avro(
                new AvroSink(new SpecificDatumWriter<>(schema, data)),
                data.setFastReaderEnabled(true).getFastReaderBuilder().createDatumReader(schema),
                Map.of("specific.avro.reader", true, "specific.avro.value.type", type));
    }

    static Library protobufGenerated(Message prototype) {
        return new Protobuf(prototype.getParserForType(), Map.of("specific.protobuf.value.type", prototype.getClass()));
    }

    /** Apache Avro's writer and fast reader. */
    final class Avro implements Library {
        private final AvroSink sink;
        private final DatumReader<Object> reader;
        private final Map<String, ?> settings;
        private @Nullable BinaryDecoder decoder;

        private Avro(AvroSink sink, DatumReader<Object> reader, Map<String, ?> settings) {
            this.sink = sink;
            this.reader = reader;
            this.settings = settings;
        }

        @Override
        public byte[] write(Object object) throws IOException {
            return sink.write(object);
        }

        @Override
        public Object read(byte[] bytes) throws IOException {
            decoder = DecoderFactory.get().binaryDecoder(bytes, decoder);
            return reader.read(null, decoder);
        }

        @Override
        public Map<String, ?> settings() {
            return settings;
        }
    }

    /** protobuf-java's generated code. */
    record Protobuf(
            Parser<? extends Message> parser, @Override Map<String, ?> settings) implements Library {
        @Override
        public byte[] write(Object object) {
            return ((Message) object).toByteArray();
        }

        @Override
        public Object read(byte[] bytes) throws IOException {
            return parser.parseFrom(bytes);
        }
    }
}
