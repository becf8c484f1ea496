package io.wireshift.internal.plan;

import io.wireshift.internal.text.Floats;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;

/** Conversions to and from binary floats. {@link Floats} says when one holds a decimal; an integer must be exact. */
final class FloatConversions {
    private FloatConversions() {}

    /** Converts a float of the other size to {@code to}. */
    static Conversion resize(Type to, Site site) {
        if (to.kind() == Type.Kind.FLOAT64) {
            return (row, bits) -> Double.doubleToRawLongBits(Float.intBitsToFloat((int) bits));
        }
        Loss loss = site.loss("a number that float32 does not hold", "rounded");
        return (row, bits) -> {
            double value = Double.longBitsToDouble(bits);
            if ((float) value != value && !Double.isNaN(value)) {
                return rounded(row, loss, Floats.shortest(value), (float) value, true);
            }
            return Float.floatToRawIntBits((float) value);
        };
    }

    /** Converts a float to a number: its exact value, or else the shortest decimal that reads back as it. */
    static Conversion toNumber(Type from, boolean exact, Site site) {
        site.refuses("NaN and the infinities");
        boolean single = from.kind() == Type.Kind.FLOAT32;
        return (row, bits) -> {
            double value = single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
            if (!Double.isFinite(value)) {
                throw Faults.loss("expected a finite number but found " + value);
            } else if (value == 0) {
                return bits == 0 ? Numbers.of(row, 0, 0) : Numbers.negativeZero(row, 1);
            } else if (exact) {
                return Numbers.of(row, new BigDecimal(value));
            }
            BigDecimal shortest = new BigDecimal(single ? Floats.shortest((float) value) : Floats.shortest(value))
                    .stripTrailingZeros();
            return Numbers.of(row, shortest.scale() < 0 && shortest.scale() > -16 ? shortest.setScale(0) : shortest);
        };
    }

    /** Converts a number, which was of the type {@code from}, to a float. */
    static Conversion fromNumber(Type from, Type to, Site site) {
        boolean single = to.kind() == Type.Kind.FLOAT32;
        long sure = 1L << (single ? 24 : 53);
        boolean always = from instanceof IntegerType integer
                && IntegerType.of(-sure, sure).contains(integer);
        Loss loss = (always ? Site.EXACT : site).loss("a number that " + to + " does not hold", "rounded");
        if (!(from instanceof IntegerType)) {
            return single ? new ToFloat(loss) : new ToDouble(loss);
        }
        return (row, number) -> {
            long small = Numbers.unscaled(row, number);
            if (Numbers.isSmall(row, number) && small >= -sure && small <= sure) {
                return bits((double) small, single);
            }
            double nearest = single ? Floats.nearestFloat(row, number) : Floats.nearestDouble(row, number);
            boolean exact = Double.isFinite(nearest)
                    && new BigDecimal(nearest).compareTo(Numbers.toBigDecimal(row, number)) == 0;
            return exact ? bits(nearest, single) : round(row, number, loss, single);
        };
    }

    private record ToDouble(Loss loss) implements Conversion {
        @Override
        public long apply(Row row, long number) {
            double value = Floats.toDouble(row, number);
            return Double.isNaN(value) ? round(row, number, loss, false) : Double.doubleToRawLongBits(value);
        }
    }

    private record ToFloat(Loss loss) implements Conversion {
        @Override
        public long apply(Row row, long number) {
            float value = Floats.toFloat(row, number);
            return Float.isNaN(value) ? round(row, number, loss, true) : Float.floatToRawIntBits(value);
        }
    }

    private static long round(Row row, long number, Loss loss, boolean single) {
        double nearest = single ? Floats.nearestFloat(row, number) : Floats.nearestDouble(row, number);
        return rounded(row, loss, Numerics.show(Numbers.toBigDecimal(row, number)), nearest, single);
    }

    private static long rounded(Row row, Loss loss, String original, double nearest, boolean single) {
        String type = single ? "float32" : "float64";
        if (Double.isInfinite(nearest)) {
            throw Faults.loss(original + " is too large for " + type);
        }
        loss.accept(
                row,
                () -> original + " would be rounded to the " + type + " "
                        + (single ? Floats.shortest((float) nearest) : Floats.shortest(nearest)));
        return bits(nearest, single);
    }

    private static long bits(double value, boolean single) {
        return single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }
}
