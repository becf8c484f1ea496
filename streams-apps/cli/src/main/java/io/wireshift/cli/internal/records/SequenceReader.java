package io.wireshift.cli.internal.records;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;

/** Reads records that follow each other with nothing between them, each of which says where it ends. */
abstract class SequenceReader extends RecordReader {
    private final String advice;

    /** A record's end could not be found, and so no later record can. */
    private boolean lost;

    SequenceReader(InputStream in, int limit, String format) {
        super(new Window(in, limit), limit);
        this.advice = "; records of " + format + " follow each other with nothing between them";
    }

    /** Takes one record's bytes. */
    abstract void takeRecord() throws IOException;

    @Override
    final boolean next() throws IOException {
        window.begin();
        if (lost || window.peek() == Window.END) {
            return false;
        }
        begin(0);
        lost = true;
        takeRecord();
        lost = false;
        return accept(window.length());
    }

    final int octet() throws IOException {
        int next = window.peek();
        if (next == Window.END) {
            throw cutShort();
        }
        checkLimit(window.length());
        window.take();
        return next;
    }

    /** Takes an unsigned number whose highest byte comes first. */
    final long bigEndian(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value << 8 | octet();
        }
        return value;
    }

    /** Takes an unsigned count of bytes. */
    final void take(long count) throws IOException {
        checkLimit(count);
        checkLimit(window.length() + count);
        if (window.take(count) < count) {
            throw cutShort();
        }
    }

    /** Returns the fault of the bytes just taken. */
    final BadRecordException damaged(String problem, int bytes) {
        return Faults.malformed(problem + advice).atOffset(window.length() - bytes);
    }

    private BadRecordException cutShort() {
        return damaged("the input ends within the record, or a length is damaged", 0);
    }
}
