package io.wireshift.parquet.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.internal.engine.Passage;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a file, a row group at a time. */
final class ParquetSink implements FileFormat.Sink {
    /** A row group is held in memory, here and by whoever reads it. */
    private static final long GROUP_BYTES = 16 << 20;

    private static final int GROUP_ROWS = 100_000;

    private record InRow(Row row, long value) {}

    private final ParquetWriter<InRow> file;
    private final Passage passage;

    ParquetSink(OutputStream out, Schema schema, CompressionCodecName codec, Limits limits) throws IOException {
        Support support = new Support(OwnColumns.of(schema.type()), schema);
        ParquetWriter<InRow> writer = new Builder(new Ports.Out(out), support)
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs(limits))
                .withCompressionCodec(codec)
                .withRowGroupSize(GROUP_BYTES)
                .withRowGroupRowCountLimit(GROUP_ROWS)
                .withMinRowCountForPageSizeCheck(1)
                .withMaxRowCountForPageSizeCheck(100)
                .build();
        file = writer;
        passage = RowPort.fromAvro(schema, (row, value, unused) -> add(writer, new InRow(row, value)), limits);
    }

    /** Half a record cannot be taken back from the columns, so a fault here is the file's. */
    private static void add(ParquetWriter<InRow> file, InRow record) {
        try {
            file.write(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ArithmeticException | BadRecordException e) {
            throw new UncheckedIOException(
                    new IOException("a value is beyond its column's range: " + e.getMessage(), e));
        }
    }

    @Override
    public void write(byte[] record) throws IOException {
        try {
            passage.next().transcode(record, 0, record.length, RowPort.NO_BYTES);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void finish() throws IOException {
        file.close();
    }

    private static final class Support extends WriteSupport<InRow> {
        private final OwnColumns.Message message;
        private final WriteContext context;
        private @Nullable RecordConsumer consumer;

        Support(OwnColumns.Message message, Schema schema) {
            this.message = message;
            this.context = new WriteContext(
                    message.columns(),
                    Map.of(ParquetFormat.SCHEMA_KEY, schema.parsed().standalone()));
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract all the same.
        public WriteContext init(Configuration unused) {
            return context;
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return context;
        }

        @Override
        public void prepareForWrite(RecordConsumer next) {
            consumer = next;
        }

        @Override
        public void write(InRow record) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            message.shredding().write(record.row(), record.value(), out);
            out.endMessage();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<InRow, Builder> {
        private final Support support;

        Builder(OutputFile file, Support support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract all the same.
        protected WriteSupport<InRow> getWriteSupport(Configuration unused) {
            return support;
        }

        @Override
        protected WriteSupport<InRow> getWriteSupport(ParquetConfiguration unused) {
            return support;
        }
    }
}
