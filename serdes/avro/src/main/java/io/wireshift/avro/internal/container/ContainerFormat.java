package io.wireshift.avro.internal.container;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An Avro container: a header with the schema, and then compressed blocks of records. */
public final class ContainerFormat implements FileFormat {
    static final byte[] MAGIC = {'O', 'b', 'j', 1};
    static final int SYNC_SIZE = 16;
    static final String SCHEMA_KEY = "avro.schema";
    static final String CODEC_KEY = "avro.codec";

    private static final String CODEC_OPTION = "--codec";

    @Override
    public String name() {
        return "avro-container";
    }

    @Override
    public List<String> extensions() {
        return List.of("avro");
    }

    @Override
    public String recordFormat() {
        return "avro";
    }

    @Override
    public Set<String> writeOptions() {
        return Set.of(CODEC_OPTION);
    }

    @Override
    public Source open(Content content, Reading reading) throws IOException {
        return new ContainerSource(content, reading.limits());
    }

    @Override
    public Sink create(OutputStream out, Schema schema, Map<String, String> options, Limits limits) throws IOException {
        String name = options.getOrDefault(CODEC_OPTION, "deflate");
        Codec codec = Codec.named(name)
                .orElseThrow(() -> new SchemaException(
                        CODEC_OPTION + ": expected one of " + Codec.names() + " but found " + Faults.quote(name)));
        return new ContainerSink(out, schema.parsed().standalone(), codec);
    }
}
