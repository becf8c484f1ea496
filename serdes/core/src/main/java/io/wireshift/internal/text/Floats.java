package io.wireshift.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/**
 * Between decimal numbers and binary floats. A float <i>holds</i> a decimal if it prints as that decimal, either in
 * its shortest form or to as many digits as the decimal has. So a double holds 0.1 and 0.10000000000000001, but not
 * 9007199254740993.
 */
public final class Floats {
    private static final double[] POWERS = IntStream.rangeClosed(0, 22)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();
    private static final long FIFTEEN_DIGITS = 1_000_000_000_000_000L;
    private static final long SIX_DIGITS = 1_000_000L;

    private Floats() {}

    static double powerOfTen(int exponent) {
        return POWERS[exponent];
    }

    /** Returns the shortest text that reads back as the value. Before Java 19, {@code Double.toString} may not. */
    public static String shortest(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Returns the shortest text that reads back as the value. */
    public static String shortest(float value) {
        return NumberOutput.toString(value, true);
    }

    /** Returns the double that holds a number of the row, or NaN if none does. */
    public static double toDouble(Row row, long number) {
        long digits = Numbers.unscaled(row, number);
        int scale = Numbers.scale(row, number);
        if (Numbers.isSmall(row, number) && scale >= 0 && scale < POWERS.length && digits != 0) {
            if (digits < FIFTEEN_DIGITS && digits > -FIFTEEN_DIGITS) {
                return digits / POWERS[scale];
            }
            double value = ofManyDigits(digits, POWERS[scale]);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return toDoubleSlowly(row, number);
    }

    /** Corrects a first guess by its exact remainder, and returns NaN unless the result is clearly right. */
    private static double ofManyDigits(long digits, double power) {
        if (Math.abs((double) digits) > 1e18) {
            return Double.NaN;
        }
        double guess = digits / power;
        double value = guess + remainder(digits, guess, power) / power;
        double error = Math.abs(remainder(digits, value, power));
        return error < 0.499 && error < 0.499 * power * Math.ulp(Math.nextDown(Math.abs(value))) ? value : Double.NaN;
    }

    private static double remainder(long digits, double value, double power) {
        double product = value * power;
        long whole = (long) product;
        return (double) (digits - whole) - (product - (double) whole) - Math.fma(value, power, -product);
    }

    private static double toDoubleSlowly(Row row, long number) {
        double value = nearestDouble(row, number);
        return (value == 0 && isZero(row, number)) || holds(Numbers.toBigDecimal(row, number), value, shortest(value))
                ? value
                : Double.NaN;
    }

    /** Returns the float that holds a number of the row, or NaN if none does. */
    public static float toFloat(Row row, long number) {
        long digits = Numbers.unscaled(row, number);
        int scale = Numbers.scale(row, number);
        if (Numbers.isSmall(row, number)
                && scale >= 0
                && scale <= 10
                && digits != 0
                && digits < SIX_DIGITS
                && digits > -SIX_DIGITS) {
            return (float) digits / (float) POWERS[scale];
        }
        return toFloatSlowly(row, number);
    }

    private static float toFloatSlowly(Row row, long number) {
        double wide = toDouble(row, number);
        if ((float) wide == wide) {
            return (float) wide;
        }
        float value = nearestFloat(row, number);
        return holds(Numbers.toBigDecimal(row, number), value, shortest(value)) ? value : Float.NaN;
    }

    /** Rounds a number of the row. The result is infinite if the number is too large. */
    public static double nearestDouble(Row row, long number) {
        return isZero(row, number)
                ? Numbers.isNegativeZero(row, number) ? -0.0 : 0.0
                : Double.parseDouble(Numbers.toBigDecimal(row, number).toString());
    }

    /** Rounds a number of the row. The result is infinite if the number is too large. */
    public static float nearestFloat(Row row, long number) {
        return isZero(row, number)
                ? (float) nearestDouble(row, number)
                : Float.parseFloat(Numbers.toBigDecimal(row, number).toString());
    }

    private static boolean isZero(Row row, long number) {
        return Numbers.isSmall(row, number) && Numbers.unscaled(row, number) == 0;
    }

    private static boolean holds(BigDecimal decimal, double value, String shortest) {
        if (!Double.isFinite(value)) {
            return false;
        } else if (new BigDecimal(shortest).compareTo(decimal) == 0) {
            return true;
        }
        BigDecimal digits = decimal.stripTrailingZeros();
        return new BigDecimal(value)
                                .subtract(digits)
                                .abs()
                                .multiply(BigDecimal.valueOf(2))
                                .compareTo(digits.ulp())
                        <= 0
                && value != 0;
    }

    /** Tells whether a double holds a number and also prints as it, which is what comes back. */
    public static boolean survivesAsDouble(Row row, long number) {
        double value = toDouble(row, number);
        long digits = Numbers.unscaled(row, number);
        if (Double.isNaN(value)) {
            return false;
        }
        return (Numbers.isSmall(row, number)
                        && digits < FIFTEEN_DIGITS
                        && digits > -FIFTEEN_DIGITS
                        && Math.abs(value) >= Double.MIN_NORMAL)
                || new BigDecimal(shortest(value)).compareTo(Numbers.toBigDecimal(row, number)) == 0;
    }
}
