package io.wireshift.spi.model;

/**
 * An exact decimal number.
 *
 * @param precision the most digits; zero means any count of digits, at any scale
 * @param scale the digits after the point
 * @param usuallyDouble the language sets no bound, but its users mean a 64-bit float. A derived schema has that, and
 *     refuses what it would round.
 */
public record DecimalType(int precision, int scale, boolean usuallyDouble) implements Type {
    /** Any decimal, kept exactly by every derived schema. */
    public static final DecimalType EXACT = new DecimalType(0, 0, false);

    /** JSON Schema's {@code number}. */
    public static final DecimalType NUMBER = new DecimalType(0, 0, true);

    /** Returns {@code decimal(precision,scale)}. */
    public static DecimalType of(int precision, int scale) {
        return new DecimalType(precision, scale, false);
    }

    /** Tells whether precision and scale are set. */
    public boolean bounded() {
        return precision > 0;
    }

    @Override
    public Kind kind() {
        return Kind.DECIMAL;
    }

    @Override
    public String toString() {
        return bounded() ? "decimal(" + precision + "," + scale + ")" : usuallyDouble ? "number" : "decimal";
    }
}
