package io.wireshift.csv.internal;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.spi.FileFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** CSV files, with a header, as people and programs save them. */
public final class CsvFileFormat implements FileFormat {
    @Override
    public String name() {
        return CsvFormat.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv");
    }

    @Override
    public String recordFormat() {
        return CsvFormat.NAME;
    }

    @Override
    public Set<String> readOptions() {
        return CsvOptions.READING;
    }

    @Override
    public Set<String> writeOptions() {
        return CsvOptions.WRITING;
    }

    @Override
    public Source open(Content content, Reading reading) throws IOException {
        // The last row may be the one that shows how to read the first, so a pipe is kept for a second pass.
        content.channel();
        return new CsvSource(content, reading);
    }

    @Override
    public Sink create(OutputStream out, Schema schema, Map<String, String> options, Limits limits) throws IOException {
        return new CsvSink(out, schema, new CsvOptions(options));
    }
}
