package io.wireshift.streams.internal.offsets;

import java.util.Arrays;

/** Pairs of source and target offsets in rising order, held as runs in which both go up by one. */
final class Runs {
    private static final int WIDTH = 3;

    private long[] cells = new long[4 * WIDTH];
    private int size;

    /** Adds {@code length} pairs, which must lie after all that came before. */
    void add(long source, long target, long length) {
        if (size > 0 && source == sourceEnd(size - 1) && target == targetEnd(size - 1)) {
            cells[size * WIDTH - 1] += length;
            return;
        }
        if (size * WIDTH == cells.length) {
            cells = Arrays.copyOf(cells, cells.length * 2);
        }
        cells[size * WIDTH] = source;
        cells[size * WIDTH + 1] = target;
        cells[size * WIDTH + 2] = length;
        size++;
    }

    int size() {
        return size;
    }

    long source(int run) {
        return cells[run * WIDTH];
    }

    long target(int run) {
        return cells[run * WIDTH + 1];
    }

    long length(int run) {
        return cells[run * WIDTH + 2];
    }

    long sourceEnd(int run) {
        return source(run) + length(run);
    }

    long targetEnd(int run) {
        return target(run) + length(run);
    }
}
