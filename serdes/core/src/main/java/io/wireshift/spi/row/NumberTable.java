package io.wireshift.spi.row;

import io.wireshift.spi.model.EnumType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the position of a number, such as a field's or a symbol's, in a list of them. */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
public record NumberTable(int[] dense, int[] sorted, int[] positions) {
    private static final int DENSE = 1024;

    /** Indexes distinct numbers. */
    public static NumberTable of(int... numbers) {
        int[] dense = new int
                [IntStream.of(numbers).filter(n -> n >= 0 && n < DENSE).max().orElse(-1) + 1];
        Arrays.fill(dense, -1);
        int[] positions = IntStream.range(0, numbers.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> numbers[i]))
                .mapToInt(i -> i)
                .toArray();
        IntStream.of(positions)
                .filter(i -> numbers[i] >= 0 && numbers[i] < DENSE)
                .forEach(i -> dense[numbers[i]] = i);
        return new NumberTable(
                dense, IntStream.of(positions).map(i -> numbers[i]).toArray(), positions);
    }

    /** Indexes an enum's symbols. */
    public static NumberTable of(EnumType type) {
        return of(type.symbols().stream().mapToInt(EnumType.Symbol::number).toArray());
    }

    /** Returns the number's position, or -1. */
    public int find(long number) {
        return number >= 0 && number < dense.length ? dense[(int) number] : search(number);
    }

    private int search(long number) {
        int found = number == (int) number ? Arrays.binarySearch(sorted, (int) number) : -1;
        return found < 0 ? -1 : positions[found];
    }
}
