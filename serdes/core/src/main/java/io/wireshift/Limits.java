package io.wireshift;

import java.util.stream.IntStream;

/**
 * The most that one record may hold. A record that passes a limit is refused, with the limit's name.
 *
 * @param recordBytes {@code record-bytes}: its size, as read and as written
 * @param depth {@code depth}: how deep records, and the containers of untyped values, may nest
 * @param values {@code values}: its count of values, in which every declared field and every element counts
 * @param numberDigits {@code number-digits}: the digits of one number, and the size of its exponent
 */
public record Limits(int recordBytes, int depth, int values, int numberDigits) {
    /** 64 MiB, a depth of 200, 16 million values and 10,000 digits. */
    public static final Limits DEFAULT = new Limits(64 << 20, 200, 16_000_000, 10_000);

    /** Checks that each limit is from 1 to 2^30. */
    public Limits {
        if (IntStream.of(recordBytes, depth, values, numberDigits).anyMatch(limit -> limit < 1 || limit > 1 << 30)) {
            throw new IllegalArgumentException("each limit must be from 1 to " + (1 << 30));
        }
    }
}
