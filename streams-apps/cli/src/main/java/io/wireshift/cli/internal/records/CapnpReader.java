package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/** Reads messages of Cap'n Proto that follow each other. Each one's segment table says how many words it has. */
final class CapnpReader extends SequenceReader {
    private final boolean packed;

    /** The words left in a packed run of zeros, and in one of words that stand as they are. */
    private int zeros;

    private int verbatim;

    CapnpReader(InputStream in, int limit, boolean packed) {
        super(in, limit, "Cap'n Proto");
        this.packed = packed;
    }

    @Override
    void takeRecord() throws IOException {
        long word = word();
        long segments = (word & 0xffffffffL) + 1;
        checkLimit(4 * segments);
        long words = word >>> 32;
        for (long left = segments - 1; left > 0; left -= 2) {
            word = word();
            words += (word & 0xffffffffL) + (left > 1 ? word >>> 32 : 0);
            checkLimit(8 * words);
        }
        checkLimit(8 * words);
        if (!packed) {
            take(8 * words);
            return;
        }
        for (; words > 0; words--) {
            word();
        }
        if (zeros + verbatim > 0) {
            throw damaged("a packed run goes past the message's end", 1);
        }
    }

    private long word() throws IOException {
        if (zeros > 0) {
            zeros--;
            return 0;
        } else if (!packed || verbatim > 0) {
            verbatim = Math.max(0, verbatim - 1);
            return Long.reverseBytes(bigEndian(8));
        }
        int tag = octet();
        long word = 0;
        for (int i = 0; i < 8; i++) {
            word |= (tag >> i & 1) == 0 ? 0 : (long) octet() << (8 * i);
        }
        zeros = tag == 0 ? octet() : 0;
        verbatim = tag == 0xff ? octet() : 0;
        return word;
    }
}
