package io.wireshift.parquet.internal;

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
import java.util.TreeSet;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Parquet files. Their records are handed over as Avro, whose derived schemas hold every type of the model. */
public final class ParquetFormat implements FileFormat {
    static final String RECORDS = "avro";
    /** The footer's key for the Avro schema, which says what Parquet cannot: unions, enums, defaults and constraints. */
    static final String SCHEMA_KEY = "wireshift.schema.v1";

    private static final String CODEC_OPTION = "--codec";
    private static final Map<String, CompressionCodecName> CODECS = Map.of(
            "none", CompressionCodecName.UNCOMPRESSED,
            "snappy", CompressionCodecName.SNAPPY,
            "gzip", CompressionCodecName.GZIP,
            "zstd", CompressionCodecName.ZSTD);

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public List<String> extensions() {
        return List.of("parquet");
    }

    @Override
    public String recordFormat() {
        return RECORDS;
    }

    @Override
    public Set<String> writeOptions() {
        return Set.of(CODEC_OPTION);
    }

    @Override
    public Source open(Content content, Reading reading) throws IOException {
        return new ParquetSource(content.channel(), reading);
    }

    @Override
    public void check(Schema schema) {
        OwnColumns.of(schema.type());
    }

    @Override
    public Sink create(OutputStream out, Schema schema, Map<String, String> options, Limits limits) throws IOException {
        String name = options.getOrDefault(CODEC_OPTION, "snappy");
        CompressionCodecName codec = CODECS.get(name);
        if (codec == null) {
            throw new SchemaException(CODEC_OPTION + ": expected one of " + new TreeSet<>(CODECS.keySet())
                    + " but found " + Faults.quote(name));
        }
        return new ParquetSink(out, schema, codec, limits);
    }
}
