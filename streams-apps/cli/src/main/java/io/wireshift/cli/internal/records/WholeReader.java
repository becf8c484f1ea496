package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/** Reads the whole stream as one record. */
final class WholeReader extends RecordReader {
    WholeReader(InputStream in, int limit) {
        super(new Window(in, limit), limit);
    }

    @Override
    boolean next() throws IOException {
        if (number > 0) {
            return false;
        }
        begin(0);
        return accept(window.take(Long.MAX_VALUE));
    }
}
