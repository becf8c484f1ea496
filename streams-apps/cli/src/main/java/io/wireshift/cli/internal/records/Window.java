package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/**
 * The part of a stream that holds the present record. It grows only as bytes arrive. A record that outgrows the limit
 * or the heap is let go of, and only counted from then on, so that its reader can still find where it ends.
 */
final class Window {
    /** What {@link #peek} gives at the end of the stream. */
    static final int END = -1;

    /** So much of a record is kept whatever the limit, which lets a reader look ahead. */
    static final int ALWAYS_KEPT = 2 << 20;

    private static final int CHUNK = 64 << 10;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 2 * CHUNK;

    private final InputStream in;
    private final int mostKept;
    private byte[] bytes = new byte[CHUNK];
    private int start;
    private int at;
    private int end;
    private long dropped;
    private boolean ended;

    Window(InputStream in, long mostKept) {
        this.in = in;
        this.mostKept = (int) Math.min(LARGEST_ARRAY, Math.max(ALWAYS_KEPT, mostKept));
    }

    /** Starts a record at the next byte. */
    void begin() {
        start = at;
        dropped = 0;
    }

    /** Makes a record that came from elsewhere the present one. */
    void replace(byte[] record) {
        bytes = record;
        start = 0;
        at = record.length;
        end = record.length;
    }

    int peek() throws IOException {
        return at < end || fill() ? bytes[at] & 0xff : END;
    }

    /** Looks a few bytes past the next one. */
    int peek(int ahead) throws IOException {
        while (at + ahead >= end) {
            if (!fill()) {
                return END;
            }
        }
        return bytes[at + ahead] & 0xff;
    }

    /** Takes bytes, and returns how many there were. */
    long take(long count) throws IOException {
        long left = count;
        while (left > 0 && peek() != END) {
            int step = (int) Math.min(left, end - at);
            at += step;
            left -= step;
        }
        return count - left;
    }

    /** Takes the byte that {@link #peek} gave. */
    void take() {
        at++;
    }

    /** Takes those of the bytes already read that come before the first one marked in a table of 256. */
    void takeUntil(boolean[] stops) {
        int next = at;
        while (next < end && !stops[bytes[next] & 0xff]) {
            next++;
        }
        at = next;
    }

    /** Takes all up to the next line feed. */
    void takeLine() throws IOException {
        for (int next = peek(); next != END && next != '\n'; next = peek()) {
            at++;
        }
    }

    /** Returns how many bytes were taken since {@link #begin}. */
    long length() {
        return dropped + at - start;
    }

    /** Tells whether all of them are still in {@link #array()}. */
    boolean isWhole() {
        return dropped == 0;
    }

    /** Gives back all that was taken after the first {@code length} bytes. The record must be whole. */
    void rewind(long length) {
        at = start + (int) length;
    }

    byte[] array() {
        return bytes;
    }

    int start() {
        return start;
    }

    private boolean fill() throws IOException {
        if (ended) {
            return false;
        }
        if (end == bytes.length) {
            makeRoom();
        }
        int count = in.read(bytes, end, Math.min(CHUNK, bytes.length - end));
        ended = count < 0;
        end += Math.max(count, 0);
        return !ended;
    }

    private void makeRoom() {
        if (dropped > 0 || at - start > mostKept) {
            drop();
        } else if (start > 0) {
            moveTo(bytes.length > ALWAYS_KEPT && end - start < CHUNK ? new byte[CHUNK] : bytes);
        } else {
            try {
                moveTo(new byte[2L * end >= mostKept ? mostKept + CHUNK : 2 * end]);
            } catch (OutOfMemoryError reportedWithTheRecord) {
                drop();
            }
        }
    }

    private void drop() {
        dropped += at - start;
        start = at;
        moveTo(bytes.length > CHUNK ? new byte[CHUNK] : bytes);
    }

    private void moveTo(byte[] next) {
        System.arraycopy(bytes, start, next, 0, end - start);
        bytes = next;
        at -= start;
        end -= start;
        start = 0;
    }
}
