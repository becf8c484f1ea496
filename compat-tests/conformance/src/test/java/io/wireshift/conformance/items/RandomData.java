package io.wireshift.conformance.items;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Seeded trees of lists, maps and scalars that follow no schema, and favour the sizes at which encodings change. */
final class RandomData {
    static final Scalar BIG_INTEGER = RandomData::bigInteger;
    static final Scalar DECIMAL = random -> new BigDecimal(bigInteger(random), random.nextInt(-5, 30));
    static final Scalar INSTANT = random -> Instant.ofEpochSecond(
            random.nextLong() >> random.nextInt(25, 40), random.nextBoolean() ? 0 : random.nextInt(1_000_000_000));

    private static final int[] LENGTHS = {0, 1, 2, 4, 15, 16, 23, 24, 31, 32, 255, 256, 1023, 1024, 32_767, 70_000};
    private static final double[] DOUBLES = {
        -0.0, 0, 1, 1.5, 127, -32_768, 0.001, 65_504, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE
    };

    private final Random random;
    private final List<Scalar> further;
    private boolean anyKeys;
    private int firstDouble;

    /** Makes one kind of scalar. */
    interface Scalar {
        Object next(Random random);
    }

    /** Makes nulls, booleans, longs, doubles, strings and bytes, and any further kinds. */
    RandomData(long seed, Scalar... further) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.further = List.of(further);
    }

    /** Lets keys be integers and booleans too. */
    RandomData withAnyKeys() {
        anyKeys = true;
        return this;
    }

    RandomData withoutNegativeZero() {
        firstDouble = 1;
        return this;
    }

    Object value() {
        return random.nextBoolean() ? list(0) : map(0);
    }

    private static BigInteger bigInteger(Random random) {
        BigInteger magnitude = new BigInteger(random.nextInt(60, 140), random);
        return random.nextBoolean() ? magnitude : magnitude.not();
    }

    private @Nullable Object value(int depth) {
        int kind = random.nextInt(depth > 2 ? 2 : 0, 8 + further.size());
        return switch (kind) {
            case 0 -> list(depth);
            case 1 -> map(depth);
            case 2 -> null;
            case 3 -> random.nextBoolean();
            case 4 -> random.nextLong() >> random.nextInt(64);
            case 5 ->
                random.nextBoolean() ? DOUBLES[random.nextInt(firstDouble, DOUBLES.length)] : random.nextGaussian();
            case 6 ->
                "x".repeat(random.nextInt(2))
                        + List.of("a", "é", "漢\0", "😀").get(random.nextInt(4)).repeat(length());
            case 7 -> {
                byte[] bytes = new byte[length()];
                random.nextBytes(bytes);
                yield bytes;
            }
            default -> further.get(kind - 8).next(random);
        };
    }

    private int length() {
        return LENGTHS[random.nextInt(LENGTHS.length - (random.nextInt(6) == 0 ? 0 : 4))];
    }

    private int size(int depth) {
        return depth == 0 ? random.nextInt(26) : random.nextInt(4);
    }

    private List<@Nullable Object> list(int depth) {
        List<@Nullable Object> list = new ArrayList<>();
        for (int left = size(depth); left > 0; left--) {
            list.add(value(depth + 1));
        }
        return list;
    }

    private Map<Object, @Nullable Object> map(int depth) {
        boolean mixed = anyKeys && random.nextInt(3) == 0;
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = size(depth); left > 0; left--) {
            List<Object> keys = List.of("k" + random.nextInt(30), (long) random.nextInt(-3, 3), random.nextBoolean());
            map.put(keys.get(mixed ? random.nextInt(3) : 0), value(depth + 1));
        }
        return map;
    }
}
