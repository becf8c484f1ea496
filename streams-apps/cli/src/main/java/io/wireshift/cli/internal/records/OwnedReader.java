package io.wireshift.cli.internal.records;

import io.wireshift.spi.FileFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.UnaryOperator;

/** Takes its records from the format that owns the file. */
final class OwnedReader extends RecordReader {
    private final FileFormat.Records records;
    private final UnaryOperator<byte[]> resolution;

    OwnedReader(FileFormat.Records records, UnaryOperator<byte[]> resolution, int limit) {
        super(new Window(InputStream.nullInputStream(), limit), limit);
        this.records = records;
        this.resolution = resolution;
    }

    @Override
    boolean next() throws IOException {
        byte[] record = records.next();
        if (record == null) {
            return false;
        }
        record = resolution.apply(record);
        window.replace(record);
        return accept(record.length);
    }

    @Override
    String position(long byteOffset) {
        return records.position();
    }
}
