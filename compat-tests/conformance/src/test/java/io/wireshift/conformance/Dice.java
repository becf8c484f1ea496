package io.wireshift.conformance;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded values that favour the extremes. */
final class Dice {
    private static final List<String> TEXTS = List.of(
            "",
            "a",
            "plain text",
            "Zürich",
            "😀 \"quoted\" \\ \n\t",
            "\0",
            "x".repeat(127),
            "é".repeat(64),
            "y".repeat(20_000));

    private final Random random;

    Dice(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int count) {
        return below(count) == 0;
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** Returns how many elements a collection gets at a depth, so that recursion ends. */
    int size(int depth) {
        return depth > 3 ? 0 : depth < 2 && oneIn(12) ? 40 : below(4);
    }

    long anyLong() {
        return oneIn(4)
                ? pick(List.of(0L, -1L, 1L, 63L, 64L, 127L, 128L, Long.MIN_VALUE, Long.MAX_VALUE))
                : random.nextLong() >> below(64);
    }

    int anyInt() {
        return oneIn(4) ? pick(List.of(0, -1, Integer.MIN_VALUE, Integer.MAX_VALUE)) : random.nextInt() >> below(32);
    }

    long between(long min, long max) {
        return oneIn(4) ? pick(List.of(min, max)) : random.nextLong(min, max);
    }

    BigInteger between(BigInteger min, BigInteger max) {
        return oneIn(3)
                ? pick(List.of(min, max))
                : BigInteger.valueOf(anyLong())
                        .shiftLeft(oneIn(2) ? below(40) : 0)
                        .subtract(min)
                        .mod(max.subtract(min).add(BigInteger.ONE))
                        .add(min);
    }

    BigInteger digits(int count) {
        BigInteger most = BigInteger.TEN.pow(count).subtract(BigInteger.ONE);
        return between(most.negate(), most);
    }

    double anyDouble() {
        double any = Double.longBitsToDouble(random.nextLong());
        return switch (below(4)) {
            case 0 ->
                pick(List.of(
                        0.0,
                        -0.0,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        Double.MIN_VALUE,
                        Double.MAX_VALUE,
                        Double.parseDouble("2e23")));
            case 1 -> below(1_000_000) / 100.0;
            case 2 -> random.nextDouble() * 1000;
            default -> Double.isNaN(any) ? 1 : any;
        };
    }

    float anyFloat() {
        return oneIn(8) ? pick(List.of(Float.MIN_VALUE, Float.MAX_VALUE)) : (float) anyDouble();
    }

    String text() {
        return oneIn(2) ? "t" + below(1000) : TEXTS.get(below(TEXTS.size() - (oneIn(10) ? 0 : 1)));
    }

    byte[] bytes(int size) {
        byte[] bytes = new byte[size < 0 ? below(20) : size];
        random.nextBytes(bytes);
        return bytes;
    }
}
