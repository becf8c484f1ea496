package io.wireshift.internal.plan;

import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.stream.LongStream;

/** Conversions among integers, decimals and floats. Rounding is a loss that can be allowed; overflow never is. */
final class Numerics {
    private static final long[] POWERS =
            LongStream.iterate(1, n -> n * 10).limit(19).toArray();

    private Numerics() {}

    static boolean covers(Type type) {
        return type instanceof IntegerType || type instanceof DecimalType || isFloat(type);
    }

    private static boolean isFloat(Type type) {
        return type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
    }

    static Conversion between(Type from, Type to, Site site) {
        if (isFloat(from) && isFloat(to)) {
            return FloatConversions.resize(to, site);
        } else if (from instanceof IntegerType source && to instanceof IntegerType target) {
            return integers(source, target, site);
        }
        Conversion number = from instanceof IntegerType source
                ? toNumber(source)
                : isFloat(from)
                        ? FloatConversions.toNumber(from, to instanceof IntegerType, site)
                        : Conversion.IDENTITY;
        if (isFloat(to)) {
            return number.then(FloatConversions.fromNumber(from, to, site));
        }
        DecimalType source = from instanceof DecimalType decimal
                ? decimal
                : from instanceof IntegerType integer ? DecimalType.of(integer.digits(), 0) : DecimalType.EXACT;
        boolean whole = from instanceof IntegerType;
        if (to instanceof IntegerType target) {
            return number.then(rescale(source, whole, 0, site))
                    .then(integers(range(source), target, site, IntegerType.Storage.NUMBER));
        }
        DecimalType target = (DecimalType) to;
        if (!target.bounded()) {
            return number;
        }
        boolean fits = source.bounded()
                && source.scale() <= target.scale()
                && source.precision() - source.scale() <= target.precision() - target.scale();
        return number.then(rescale(source, whole, target.scale(), site))
                .then(fits ? Conversion.IDENTITY : precision(target, site));
    }

    private static IntegerType range(DecimalType type) {
        if (!type.bounded() || type.precision() - type.scale() > 100) {
            return IntegerType.UNBOUNDED;
        }
        BigInteger most = BigInteger.TEN.pow(Math.max(0, type.precision() - type.scale()));
        return new IntegerType(most.negate(), most, IntegerType.Hint.NONE);
    }

    private static Conversion integers(IntegerType from, IntegerType to, Site site) {
        return integers(from, to, site, from.storage());
    }

    private static Conversion integers(IntegerType from, IntegerType to, Site site, IntegerType.Storage storage) {
        boolean toNumber = to.storage() == IntegerType.Storage.NUMBER;
        boolean fromNumber = storage == IntegerType.Storage.NUMBER;
        if (to.contains(from) && fromNumber == toNumber) {
            return Conversion.IDENTITY;
        } else if (!to.contains(from)) {
            site.refuses("an integer outside " + to.range());
        }
        BigInteger least = to.min() == null
                ? BigInteger.valueOf(Long.MIN_VALUE)
                : to.min().max(BigInteger.valueOf(Long.MIN_VALUE));
        BigInteger most = to.max() == null
                ? BigInteger.valueOf(Long.MAX_VALUE)
                : to.max().min(BigInteger.valueOf(Long.MAX_VALUE));
        boolean any = least.compareTo(most) <= 0;
        long min = any ? least.longValue() : 1;
        return new Ranged(
                storage,
                storage == IntegerType.Storage.UNSIGNED ? Math.max(0, min) : min,
                any ? most.longValue() : 0,
                toNumber,
                to);
    }

    /** Checks an integer's range and changes its storage. {@code min} and {@code max} bound the case that needs no object. */
    private record Ranged(IntegerType.Storage from, long min, long max, boolean toNumber, IntegerType to)
            implements Conversion {
        @Override
        public long apply(Row row, long value) {
            boolean boxed = from == IntegerType.Storage.NUMBER;
            long small = boxed ? Numbers.unscaled(row, value) : value;
            if (small >= min && small <= max && (!boxed || Numbers.isSmall(row, value))) {
                return toNumber ? Numbers.of(row, small, 0) : small;
            }
            return large(row, value);
        }

        private long large(Row row, long value) {
            BigInteger integer = Values.integer(row, from, value);
            if (!to.contains(integer)) {
                throw Faults.loss("expected " + to.range() + " but found " + Faults.show(integer.toString()));
            }
            return toNumber ? Numbers.of(row, new BigDecimal(integer)) : integer.longValue();
        }
    }

    private static Conversion toNumber(IntegerType from) {
        return integers(from, IntegerType.UNBOUNDED, Site.EXACT);
    }

    private static Conversion rescale(DecimalType from, boolean whole, int scale, Site site) {
        boolean known = whole || from.bounded();
        if (known && from.scale() == scale) {
            return Conversion.IDENTITY;
        }
        Site reported = known && from.scale() < scale ? Site.EXACT : site;
        return new Rescale(
                scale,
                reported.loss(
                        scale == 0 ? "a number with a fraction" : "a number with more than " + scale + " decimals",
                        "rounded"));
    }

    private record Rescale(int scale, Loss loss) implements Conversion {
        @Override
        public long apply(Row row, long number) {
            long shift = (long) scale - Numbers.scale(row, number);
            if (Numbers.isSmall(row, number) && shift >= 0 && shift < POWERS.length) {
                long digits = Numbers.unscaled(row, number);
                long product = digits * POWERS[(int) shift];
                if (Math.multiplyHigh(digits, POWERS[(int) shift]) == product >> 63) {
                    return Numbers.of(row, product, scale);
                }
            }
            return slowly(row, number);
        }

        private long slowly(Row row, long number) {
            if (Math.abs((long) scale) > row.limits().numberDigits()) {
                throw Numbers.tooLong(row);
            }
            BigDecimal exact = Numbers.toBigDecimal(row, number);
            BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_EVEN);
            if (rounded.compareTo(exact) != 0) {
                loss.accept(row, () -> show(exact) + " would be rounded to " + show(rounded));
            }
            return Numbers.of(row, rounded);
        }
    }

    private static Conversion precision(DecimalType to, Site site) {
        site.refuses("a number too large for " + to);
        long bound = to.precision() < POWERS.length ? POWERS[to.precision()] : Long.MAX_VALUE;
        return (row, number) -> {
            boolean small = Numbers.isSmall(row, number)
                    && Numbers.unscaled(row, number) < bound
                    && Numbers.unscaled(row, number) > -bound;
            if (!small && Numbers.toBigDecimal(row, number).precision() > to.precision()) {
                throw Faults.loss("expected " + to + " but found " + show(Numbers.toBigDecimal(row, number))
                        + ", which has too many digits");
            }
            return number;
        };
    }

    static String show(BigDecimal number) {
        return Faults.show(JsonOut.text(number));
    }
}
