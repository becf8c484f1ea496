package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/** Reads a CBOR sequence, as RFC 8742 has it. */
final class CborReader extends SequenceReader {
    private static final int BYTES = 2;
    private static final int TEXT = 3;
    private static final int ARRAY = 4;
    private static final int MAP = 5;
    private static final int TAG = 6;
    private static final int INDEFINITE = 31;
    private static final int BREAK = 0xff;

    CborReader(InputStream in, int limit) {
        super(in, limit, "CBOR");
    }

    /** Within an item of indefinite length only the breaks need counting, so no stack is needed. */
    @Override
    void takeRecord() throws IOException {
        long owed = 1;
        long open = 0;
        while (owed > 0 || open > 0) {
            int head = octet();
            int major = head >> 5;
            int info = head & 0x1f;
            boolean counted = open == 0;
            long parts = 0;
            if (head == BREAK && open > 0) {
                open--;
            } else if (info == INDEFINITE && major >= BYTES && major <= MAP) {
                open++;
            } else if (info > 27) {
                throw damaged("no item starts with the byte 0x" + Integer.toHexString(head), 1);
            } else {
                parts = takeBody(major, info < 24 ? info : bigEndian(1 << (info - 24)));
            }
            owed += counted ? parts - 1 : 0;
        }
    }

    /** Returns how many items the present one holds. */
    private long takeBody(int major, long argument) throws IOException {
        if (major == BYTES || major == TEXT) {
            take(argument);
        } else if (major == ARRAY || major == MAP) {
            checkLimit(argument);
            return major == MAP ? 2 * argument : argument;
        }
        return major == TAG ? 1 : 0;
    }
}
