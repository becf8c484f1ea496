package io.wireshift.cli.internal.records;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;

/** Reads values of BER that follow each other, each of which says its own length. */
final class BerReader extends RecordReader {
    private static final String ADVICE = "; records of BER follow each other with nothing between them";

    /** A record's end could not be found, and so no later record can. */
    private boolean lost;

    BerReader(InputStream in, int limit) {
        super(new Window(in, limit), limit);
    }

    @Override
    boolean next() throws IOException {
        window.begin();
        if (lost || window.peek() == Window.END) {
            return false;
        }
        begin(0);
        lost = true;
        long open = 0;
        do {
            int first = octet();
            for (boolean more = (first & 0x1f) == 0x1f; more; ) {
                more = octet() >= 0x80;
            }
            long length = takeLength();
            if (first == 0 && (open == 0 || length != 0)) {
                throw Faults.malformed("expected a tag but found a zero" + ADVICE)
                        .atOffset(window.length() - 2);
            }
            open += length < 0 ? 1 : first == 0 ? -1 : 0;
            checkLimit(window.length() + Math.max(0, length));
            if (window.take(length) < length) {
                throw cutShort();
            }
        } while (open > 0);
        lost = false;
        return accept(window.length());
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

    private int octet() throws IOException {
        int next = window.peek();
        if (next == Window.END) {
            throw cutShort();
        }
        checkLimit(window.length());
        window.take();
        return next;
    }

    private BadRecordException cutShort() {
        return Faults.malformed("the input ends within the record, or a length is damaged" + ADVICE)
                .atOffset(window.length());
    }
}
