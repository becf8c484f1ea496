package io.wireshift.avro.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.row.Faults;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Avro's resolution, which pairs base types and leaves each side to apply its own logical types. */
record AvroEvolution(boolean json) implements Evolution {
    @Override
    public boolean resolvesByName() {
        return true;
    }

    @Override
    public UnaryOperator<byte[]> reader(ParsedSchema writer, ParsedSchema reader) {
        Schema written = ((AvroSchema) writer).avro();
        Schema wanted = ((AvroSchema) reader).avro();
        GenericDatumWriter<Object> writing = new GenericDatumWriter<>(wanted, new GenericData());
        return bytes -> {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                Decoder decoder = json
                        ? DecoderFactory.get().jsonDecoder(written, new ByteArrayInputStream(bytes))
                        : DecoderFactory.get().binaryDecoder(bytes, null);
                Encoder encoder = json
                        ? EncoderFactory.get().jsonEncoder(wanted, out)
                        : EncoderFactory.get().directBinaryEncoder(out, null);
                writing.write(new Resolution(decoder).read(written, wanted), encoder);
                encoder.flush();
            } catch (BadRecordException e) {
                throw e.inField(written.getName());
            } catch (IOException | AvroRuntimeException e) {
                throw Faults.malformed(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            }
            return out.toByteArray();
        };
    }
}
