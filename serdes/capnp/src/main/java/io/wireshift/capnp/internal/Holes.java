package io.wireshift.capnp.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gaps left in a stretch of data that is filled in powers of two. A size is the logarithm of a count of bits, and an offset
 * counts in units of its size. There is at most one gap of each size, and its offset is odd.
 */
final class Holes {
    static final int WORD = 6;
    static final int NONE = -1;

    private final int[] offsets = new int[WORD];

    /** Returns the size of the smallest gap that holds a size, or {@link #NONE}. */
    int smallest(int size) {
        return IntStream.range(size, WORD)
                .filter(each -> offsets[each] != 0)
                .findFirst()
                .orElse(NONE);
    }

    /** Takes the start of the smallest gap that holds a size, and returns its offset. There must be one. */
    int take(int size) {
        int gap = smallest(size);
        int offset = offsets[gap] << (gap - size);
        offsets[gap] = 0;
        leave(size, offset, gap);
        return offset;
    }

    /** Notes the gaps after a value that starts a block of a larger size. */
    void leave(int size, int offset, int blockSize) {
        for (int each = size; each < blockSize; each++) {
            offsets[each] = (offset >> (each - size)) + 1;
        }
    }

    /** Grows a value into the gaps straight after it, if there are such. */
    boolean grow(int size, int offset, int newSize) {
        if (newSize > WORD
                || IntStream.range(size, newSize).anyMatch(each -> offsets[each] != (offset >> (each - size)) + 1)) {
            return false;
        }
        Arrays.fill(offsets, size, newSize, 0);
        return true;
    }
}
