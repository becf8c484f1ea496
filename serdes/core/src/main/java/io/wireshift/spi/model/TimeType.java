package io.wireshift.spi.model;

import java.util.Locale;

/**
 * A time of day, an instant, a local date and time, or a duration. All four have one form in the row, whatever the
 * unit, and every value is a whole count of the unit.
 */
public record TimeType(@Override Kind kind, Unit unit) implements Type {
    /** The finest step that a time can take. */
    public enum Unit {
        SECONDS(1_000_000_000),
        MILLIS(1_000_000),
        MICROS(1_000),
        NANOS(1);

        private final int nanos;

        Unit(int nanos) {
            this.nanos = nanos;
        }

        /** Returns the length of one step, in nanoseconds. */
        public int nanos() {
            return nanos;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Checks that the kind is one of the four. */
    public TimeType {
        if (kind != Kind.TIME && kind != Kind.INSTANT && kind != Kind.LOCAL_DATE_TIME && kind != Kind.DURATION) {
            throw new IllegalArgumentException(kind + " has no unit");
        }
    }

    /** Returns the same kind in another unit. */
    public TimeType in(Unit other) {
        return new TimeType(kind, other);
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + "(" + unit + ")";
    }
}
