package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Execution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Short ways to make schemas and transcoders, and to ask Apache Avro. JSON is written with single quotes. */
final class Fixtures {
    private Fixtures() {}

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static byte[] text(String json) {
        return json(json).getBytes(UTF_8);
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    static Schema schema(String text) {
        return Schema.parse("avro", json(text));
    }

    /** Returns a record R of the given fields. */
    static Schema record(String fields) {
        return schema("{'type':'record','name':'R','fields':[" + fields + "]}");
    }

    /** Returns a record R of one field, v. */
    static Schema holding(String type) {
        return record("{'name':'v','type':" + type + "}");
    }

    static Transcoder transcoder(String from, String to, Schema schema) {
        return Transcoder.builder().from(from, schema).to(to).build();
    }

    static Transcoder transcoder(String from, String to, Schema schema, boolean compiled) {
        return Execution.force(Transcoder.builder().from(from, schema).to(to), compiled)
                .build();
    }

    static Transcoder binary(Schema schema) {
        return transcoder("avro", "avro", schema);
    }

    /** Has Apache Avro parse the schema's text afresh. */
    static org.apache.avro.Schema apache(Schema schema) {
        return new org.apache.avro.Schema.Parser().parse(schema.text());
    }

    static byte[] apacheWrite(org.apache.avro.Schema schema, Object datum) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        return apacheWrite(schema, datum, out, EncoderFactory.get().binaryEncoder(out, null));
    }

    static byte[] apacheWrite(org.apache.avro.Schema schema, Object datum, ByteArrayOutputStream out, Encoder encoder) {
        try {
            new GenericDatumWriter<>(schema).write(datum, encoder);
            encoder.flush();
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Object apacheRead(org.apache.avro.Schema writer, org.apache.avro.Schema reader, byte[] bytes)
            throws IOException {
        return new GenericDatumReader<>(writer, reader)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, null));
    }

    static Object apacheReadJson(org.apache.avro.Schema schema, byte[] json) throws IOException {
        return new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, new String(json, UTF_8)));
    }
}
