package io.wireshift.benchmarks.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;

/** Writes records with one writer, one encoder and one buffer. */
final class AvroSink {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 14);
    private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    private final DatumWriter<Object> writer;

    AvroSink(Schema schema) {
        this(new GenericDatumWriter<>(schema));
    }

    AvroSink(DatumWriter<Object> writer) {
        this.writer = writer;
    }

    byte[] write(Object record) throws IOException {
        bytes.reset();
        writer.write(record, encoder);
        encoder.flush();
        return bytes.toByteArray();
    }
}
