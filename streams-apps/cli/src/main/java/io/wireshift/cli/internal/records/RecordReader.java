package io.wireshift.cli.internal.records;

import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.Arrays;

/** Cuts a stream into records, in memory that does not grow with their count. */
public abstract class RecordReader {
    final Window window;
    final int limit;

    /** The count of records begun. */
    long number;

    /** The line on which the present record starts; 0 where there are no lines. */
    long firstLine;

    private int length;

    RecordReader(Window window, int limit) {
        this.window = window;
        this.limit = limit;
    }

    /**
     * Moves to the next record, and returns false if there is none.
     *
     * @throws BadRecordException if it cannot be cut out; the next call goes on after it
     */
    abstract boolean next() throws IOException;

    /** Returns the array that holds the record until the next one is read. */
    public final byte[] array() {
        return window.array();
    }

    /** Returns the index of the record's first byte. */
    public final int offset() {
        return window.start();
    }

    /** Returns the record's size. */
    public final int length() {
        return length;
    }

    /** Returns a copy of the record. */
    public final byte[] copy() {
        try {
            return Arrays.copyOfRange(array(), offset(), offset() + length);
        } catch (OutOfMemoryError e) {
            throw Faults.outOfHeap();
        }
    }

    /** Says where a byte of the record is in the stream; -1 stands for the record as a whole. */
    String position(long byteOffset) {
        return "record " + number + (firstLine == 0 ? "" : ", line " + lineOf(byteOffset));
    }

    long lineOf(long byteOffset) {
        return firstLine;
    }

    /** Returns the line of a byte of a record that is text. */
    final long lineInText(long byteOffset) {
        long found = firstLine;
        for (int i = 0; i < Math.min(byteOffset, length()); i++) {
            found += array()[offset() + i] == '\n' ? 1 : 0;
        }
        return found;
    }

    /** Starts a record at the window's next byte. */
    final void begin(long line) {
        window.begin();
        number++;
        firstLine = line;
        length = 0;
    }

    /** Makes the first bytes of the window the record, and returns true. */
    final boolean accept(long size) {
        checkLimit(size);
        if (!window.isWhole()) {
            throw Faults.outOfHeap();
        }
        length = (int) size;
        return true;
    }

    final void checkLimit(long size) {
        if (Long.compareUnsigned(size, limit) > 0) {
            throw Faults.limit(
                            "the record has " + Long.toUnsignedString(size) + " bytes, more than " + limit,
                            "record-bytes")
                    .atOffset(limit);
        }
    }
}
