package io.wireshift.spi.row;

import io.wireshift.spi.model.RecordType;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How a new record starts: its count of fields, and which of them count as set from the start. A reader presets the
 * fields that it will always fill, and so needs only {@link Row#set} for them.
 *
 * @param first the presets among the first 64 fields, one bit each
 * @param further those of each further 64
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
public record Layout(int fields, long first, long[] further) {
    /** Presets the fields that cannot be empty. */
    public static Layout of(RecordType record) {
        return of(record.fields().size(), i -> !record.fields().get(i).mayBeEmpty());
    }

    /** Presets the fields whose indexes pass a test. */
    public static Layout of(int fields, IntPredicate preset) {
        long[] words = new long[Math.max(1, (fields + 63) / 64)];
        IntStream.range(0, fields).filter(preset).forEach(i -> words[i >> 6] |= 1L << i);
        return new Layout(fields, words[0], Arrays.copyOfRange(words, 1, words.length));
    }
}
