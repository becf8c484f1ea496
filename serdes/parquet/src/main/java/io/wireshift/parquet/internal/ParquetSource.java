package io.wireshift.parquet.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Passage;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.jspecify.annotations.Nullable;

/** Reads a file, a row group at a time. The reader holds nothing but the channel, which is not ours to close. */
final class ParquetSource implements FileFormat.Source {
    private final ParquetFileReader file;
    private final Limits limits;
    private final Schema schema;
    private final Assembly assembly;

    ParquetSource(FileChannel channel, FileFormat.Reading reading) throws IOException {
        limits = reading.limits();
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs(limits))
                .usePageChecksumVerification(true)
                .build();
        try {
            file = ParquetFileReader.open(new Ports.In(channel), options);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw Faults.malformed("this is not a whole Parquet file, or it is encrypted: " + reason(e));
        }
        checkChunks(channel.size());
        FileMetaData footer = file.getFileMetaData();
        if (footer.getSchema().getPaths().stream().anyMatch(path -> path.length > limits.depth())) {
            throw Faults.limit("the columns are nested deeper than " + limits.depth(), "depth");
        }
        Schema stored = storedSchema(footer, reading.remarks());
        if (stored == null) {
            ForeignColumns.Meaning meaning = ForeignColumns.of(footer.getSchema(), reading.typeName());
            SchemaLanguage avro = Plugins.language(ParquetFormat.RECORDS);
            schema = Schema.of(avro.parse(
                    avro.derive(new SchemaLanguage.Derivation(meaning.type(), reading.typeName(), List.of(), Map.of())),
                    null));
            assembly = meaning.assembly();
        } else {
            schema = stored;
            assembly = OwnColumns.of(stored.type()).assembly();
        }
    }

    /** The library allocates whatever size a footer claims. */
    private void checkChunks(long size) {
        for (BlockMetaData group : file.getRowGroups()) {
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                if (chunk.isEncrypted() || !Codecs.READABLE.contains(chunk.getCodec())) {
                    throw Faults.malformed(
                            "the column " + chunk.getPath().toDotString() + " is encrypted, or its codec is none of "
                                    + Codecs.READABLE + "; write the file again with one");
                } else if (chunk.getTotalSize() < 0 || chunk.getTotalSize() > size - chunk.getStartingPos()) {
                    throw Faults.malformed(
                            "the column " + chunk.getPath().toDotString() + " runs past the end of the file");
                }
            }
        }
    }

    /** Tools that change a file's columns may copy the footer's keys, so the schema counts only if it still fits. */
    private static @Nullable Schema storedSchema(FileMetaData footer, Consumer<String> remarks) {
        String text = footer.getKeyValueMetaData().get(ParquetFormat.SCHEMA_KEY);
        if (text == null) {
            return null;
        }
        String problem = "its columns are others";
        try {
            Schema schema = Schema.parse(ParquetFormat.RECORDS, text);
            if (OwnColumns.of(schema.type())
                    .columns()
                    .getFields()
                    .toString()
                    .equals(footer.getSchema().getFields().toString())) {
                return schema;
            }
        } catch (SchemaException e) {
            problem = e.getMessage();
        }
        remarks.accept("the schema in the footer is passed over, since " + problem);
        return null;
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return Faults.show(Objects.requireNonNullElse(cause.getMessage(), "it is damaged"));
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public FileFormat.Records records() {
        return new Pass();
    }

    private final class Pass extends RecordMaterializer<Long> implements FileFormat.Records {
        private long record;
        private final Assembly.Bench bench = new Assembly.Bench();
        private final GroupConverter root =
                assembly.converter(bench, value -> record = value).asGroupConverter();
        private final Passage passage = RowPort.toAvro(schema, (in, row) -> assemble(row), limits);
        private @Nullable RecordReader<Long> group;
        private long number;
        private int groups;
        private long left;

        @Override
        public byte @Nullable [] next() {
            number++;
            while (left <= 0) {
                if (groups == file.getRowGroups().size()) {
                    return null;
                }
                group = null;
                left = file.getRowGroups().get(groups++).getRowCount();
            }
            return passage.next().transcode(RowPort.NO_BYTES, 0, 0, RowPort.NO_BYTES);
        }

        private long assemble(Row row) {
            bench.row = row;
            bench.fault = null;
            left--;
            try {
                if (group == null) {
                    PageReadStore pages = file.readRowGroup(groups - 1);
                    FileMetaData footer = file.getFileMetaData();
                    group = new ColumnIOFactory(footer.getCreatedBy())
                            .getColumnIO(footer.getSchema())
                            .getRecordReader(pages, this);
                }
                group.read();
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                throw passGroup(e);
            }
            if (bench.fault != null) {
                throw bench.fault;
            }
            return record;
        }

        /** The columns are now out of step, so the fault takes the rest of its row group with it. */
        private BadRecordException passGroup(Throwable failure) {
            String others = left > 0 ? "; the row group's " + left + " later records cannot be read either" : "";
            left = 0;
            Throwable cause = failure instanceof OutOfMemoryError ? Faults.outOfHeap() : failure;
            return cause instanceof BadRecordException fault
                    ? new BadRecordException(fault.kind(), fault.reason() + others)
                    : Faults.malformed("the row group is damaged: " + reason(failure) + others);
        }

        @Override
        public String position() {
            return "record " + number + ", row group " + groups;
        }

        @Override
        public Long getCurrentRecord() {
            return record;
        }

        @Override
        public GroupConverter getRootConverter() {
            return root;
        }
    }
}
