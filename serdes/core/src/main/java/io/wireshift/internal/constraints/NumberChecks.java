package io.wireshift.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ranges and multiples. Each bound is worked into the type's own form once, so that a test is exact and allocates nothing. */
final class NumberChecks {
    private static final int USUAL_SCALES = 19;

    private NumberChecks() {}

    private record End(BigDecimal at, boolean included) {
        static @Nullable End of(Type type, Constraint.@Nullable Bound bound) {
            return bound == null
                    ? null
                    : new End(requireNonNull(Literals.position(type, bound.value())), bound.included());
        }

        /** Tells whether a number is on the inner side; {@code inward} is 1 for a lower end and -1 for an upper. */
        boolean admits(BigDecimal number, int inward) {
            int side = number.compareTo(at) * inward;
            return side > 0 || (side == 0 && included);
        }

        /** Returns the outermost unscaled value that it admits. */
        BigInteger unscaled(int scale, int inward) {
            BigDecimal near = at.setScale(scale, inward > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
            return near.unscaledValue().add(BigInteger.valueOf(admits(near, inward) ? 0 : inward));
        }
    }

    static Check range(Type type, Constraint.Range range) {
        if (!Literals.concerns(range, type)) {
            return Check.PASS;
        }
        End lower = End.of(type, range.lower());
        End upper = End.of(type, range.upper());
        if (Literals.isFloat(type)) {
            boolean single = type.kind() == Type.Kind.FLOAT32;
            return new FloatRange(single, nearest(lower, single, 1), nearest(upper, single, -1));
        } else if (type instanceof TimeType) {
            return Structure.all(List.of(time(lower, 1), time(upper, -1)));
        } else if (isNumber(type)) {
            return byScale(
                    scale -> whole(IntegerType.INT64, lower, upper, scale),
                    number ->
                            (lower == null || lower.admits(number, 1)) && (upper == null || upper.admits(number, -1)));
        }
        return whole(isUnsigned(type) ? IntegerType.UINT64 : IntegerType.INT64, lower, upper, 0);
    }

    static Check multiple(Type type, BigDecimal step) {
        Predicate<BigDecimal> exact = number -> number.remainder(step).signum() == 0;
        if (isNumber(type)) {
            return byScale(scale -> multiple(step, scale), exact);
        } else if (type instanceof IntegerType && !isUnsigned(type)) {
            return multiple(step, 0);
        } else if (!Literals.isNumeric(type)) {
            return Check.PASS;
        }
        return (row, value) -> {
            BigDecimal number = Literals.number(Values.read(row, type, value));
            return number != null && number.abs().compareTo(Literals.INFINITY) != 0 && exact.test(number);
        };
    }

    private static Check multiple(BigDecimal step, int scale) {
        BigDecimal units = step.movePointRight(scale);
        BigInteger digits = units.unscaledValue();
        BigInteger divisor = digits.divide(digits.gcd(BigInteger.TEN.pow(units.scale())));
        return divisor.bitLength() < 64
                ? new Multiple(divisor.longValue())
                : (row, value) -> BigInteger.valueOf(value).mod(divisor).signum() == 0;
    }

    /** Tells whether a check passes the integers from one to another, and no others. */
    static boolean isSpan(Check check) {
        return check instanceof WholeRange;
    }

    static boolean isNumber(Type type) {
        return type.kind() == Type.Kind.DECIMAL
                || (type instanceof IntegerType integer && integer.storage() == IntegerType.Storage.NUMBER);
    }

    private static boolean isUnsigned(Type type) {
        return type instanceof IntegerType integer && integer.storage() == IntegerType.Storage.UNSIGNED;
    }

    private static Check whole(IntegerType form, @Nullable End lower, @Nullable End upper, int scale) {
        BigInteger least = requireNonNull(form.min());
        BigInteger most = requireNonNull(form.max());
        least = lower == null ? least : least.max(lower.unscaled(scale, 1));
        most = upper == null ? most : most.min(upper.unscaled(scale, -1));
        return least.compareTo(most) > 0
                ? Check.FAIL
                : new WholeRange(least.longValue(), most.subtract(least).longValue() + Long.MIN_VALUE);
    }

    private static Check time(@Nullable End end, int inward) {
        if (end == null) {
            return Check.PASS;
        }
        BigDecimal at = new BigDecimal(end.unscaled(9, inward), 9);
        BigDecimal seconds = at.setScale(0, RoundingMode.FLOOR);
        return new TimeEnd(
                seconds.longValue(), at.subtract(seconds).unscaledValue().longValue(), inward);
    }

    /** Returns the outermost float whose shortest decimal the end admits; NaN, which nothing passes, if there is none. */
    private static double nearest(@Nullable End end, boolean single, int inward) {
        double far = inward * Double.POSITIVE_INFINITY;
        if (end == null) {
            return -far;
        }
        Number near =
                single ? (Number) end.at().floatValue() : (Number) end.at().doubleValue();
        if (end.admits(requireNonNull(Literals.number(Value.of(near))), inward)) {
            return near.doubleValue();
        }
        return near.doubleValue() == far ? Double.NaN : Math.nextAfter(near.doubleValue(), far);
    }

    private static Check byScale(IntFunction<Check> unscaled, Predicate<BigDecimal> otherwise) {
        return new ByScale(IntStream.range(0, USUAL_SCALES).mapToObj(unscaled).toList(), otherwise);
    }

    /** One unsigned comparison of the distance from the least value serves signed and unsigned integers alike. */
    private record WholeRange(long least, long biasedWidth) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return value - least + Long.MIN_VALUE <= biasedWidth;
        }
    }

    private record FloatRange(boolean single, double least, double most) implements Check {
        @Override
        public boolean holds(Row row, long bits) {
            double value = single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
            return value >= least && value <= most;
        }
    }

    private record TimeEnd(long seconds, long nanos, int inward) implements Check {
        @Override
        public boolean holds(Row row, long time) {
            int side = Long.compare(row.first(time), seconds);
            return (side != 0 ? side : Long.compare(row.second(time), nanos)) * inward >= 0;
        }
    }

    private record Multiple(long divisor) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return value % divisor == 0;
        }
    }

    private record ByScale(List<Check> unscaled, Predicate<BigDecimal> otherwise) implements Check {
        @Override
        public boolean holds(Row row, long number) {
            int scale = Numbers.scale(row, number);
            return (Numbers.isSmall(row, number) && scale >= 0 && scale < USUAL_SCALES)
                    ? unscaled.get(scale).holds(row, Numbers.unscaled(row, number))
                    : otherwise.test(Numbers.toBigDecimal(row, number));
        }
    }
}
