package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/** Reads values of BER that follow each other, each of which says its own length. */
final class BerReader extends SequenceReader {
    BerReader(InputStream in, int limit) {
        super(in, limit, "BER");
    }

    @Override
    void takeRecord() throws IOException {
        long open = 0;
        do {
            int first = octet();
            for (boolean more = (first & 0x1f) == 0x1f; more; ) {
                more = octet() >= 0x80;
            }
            long length = takeLength();
            if (first == 0 && (open == 0 || length != 0)) {
                throw damaged("expected a tag but found a zero", 2);
            }
            open += length < 0 ? 1 : first == 0 ? -1 : 0;
            take(Math.max(0, length));
        } while (open > 0);
    }

    /** Returns -1 for an indefinite length. */
    private long takeLength() throws IOException {
        int first = octet();
        long length = first < 0x80 ? first : first == 0x80 ? -1 : 0;
        for (int i = 0x80; i < first; i++) {
            length = length << 8 | octet();
            checkLimit(length);
        }
        return length;
    }
}
