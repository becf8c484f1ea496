package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/**
 * How the records of a stream are told apart.
 *
 * @param hex binary records are written in hex; it means nothing for text
 * @param single the whole stream is one record
 */
public record Framing(boolean text, boolean hex, boolean single) {
    RecordReader reader(InputStream in, int limit, int listDepth) throws IOException {
        if (text) {
            return single ? new WholeReader(Text.utf8(in), limit) : new JsonReader(Text.utf8(in), limit, listDepth);
        } else if (hex) {
            return new HexReader(Text.utf8(in), limit, single);
        }
        return single ? new WholeReader(in, limit) : new DelimitedReader(in, limit);
    }
}
