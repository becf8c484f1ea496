package io.wireshift.avro.internal.container;

import io.wireshift.spi.FileFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.util.List;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Writes a container, a block at a time. */
final class ContainerSink implements FileFormat.Sink {
    static final int BLOCK_SIZE = 64 << 10;

    private final Encoder out;
    private final Codec codec;
    private final byte[] sync = new byte[ContainerFormat.SYNC_SIZE];
    private final ByteArrayOutputStream block = new ByteArrayOutputStream();
    private int count;

    ContainerSink(OutputStream stream, String schema, Codec codec) throws IOException {
        this.out = EncoderFactory.get().directBinaryEncoder(stream, null);
        this.codec = codec;
        new SecureRandom().nextBytes(sync);
        out.writeFixed(ContainerFormat.MAGIC);
        out.writeLong(2);
        for (String text : List.of(ContainerFormat.SCHEMA_KEY, schema, ContainerFormat.CODEC_KEY, codec.label())) {
            out.writeString(text);
        }
        out.writeLong(0);
        out.writeFixed(sync);
    }

    @Override
    public void write(byte[] record) throws IOException {
        if (count == BLOCK_SIZE || record.length > BLOCK_SIZE - block.size()) {
            finish();
        }
        block.write(record);
        count++;
    }

    @Override
    public void finish() throws IOException {
        if (count > 0) {
            out.writeLong(count);
            out.writeBytes(codec.compress(block.toByteArray()));
            out.writeFixed(sync);
            block.reset();
            count = 0;
        }
    }
}
