package io.wireshift.csv.internal;

import io.wireshift.internal.text.Floats;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one column of a file holds, in memory that does not grow with its length. */
final class Profile {
    private static final Set<String> NULL_WORDS = Set.of("na", "n/a", "#n/a", "null", "\\n", "none", "-");
    private static final int SAMPLE = 100;
    private static final int MOST_DIGITS = 38;
    private static final int LONGEST_NUMBER = 100;
    /** Every decimal of this many digits comes back from a double. */
    private static final int DOUBLE_DIGITS = 15;

    /** A cell that a message can point at. */
    record Example(long line, String text) {
        @Override
        public String toString() {
            return Faults.quote(text) + " on line " + line;
        }
    }

    /** The evidence for two ways to read a column: with a decimal comma or a point, or with the day or the month first. */
    static final class Readings {
        /** A cell that only the first way reads. */
        @Nullable
        Example onlyFirst;

        @Nullable
        Example onlySecond;

        /** A cell that both ways read, as different values. */
        @Nullable
        Example differing;

        /** Some cell is read by neither. */
        boolean failed;

        void add(long line, String text, @Nullable Object first, @Nullable Object second) {
            if (first == null && second == null) {
                failed = true;
            } else if (second == null) {
                onlyFirst = onlyFirst == null ? new Example(line, text) : onlyFirst;
            } else if (first == null) {
                onlySecond = onlySecond == null ? new Example(line, text) : onlySecond;
            } else if (differing == null && !first.equals(second)) {
                differing = new Example(line, text);
            }
        }

        /** Tells whether one way reads every cell. */
        boolean fits() {
            return !failed && (onlyFirst == null || onlySecond == null);
        }
    }

    final Readings numbers = new Readings();
    final Readings dates = new Readings();
    /** The words met that may mean null. */
    final Map<String, Example> nullWords = new LinkedHashMap<>();

    boolean hasEmpty;
    boolean hasQuotedEmpty;
    boolean hasValue;
    /** Some value has no quotes, or only those that it needs. */
    boolean hasBare;
    /** Some number has a comma that can only be a decimal one. */
    boolean hasDecimalComma;

    private final boolean inferring;
    private final Set<Type.Kind> dateKinds = EnumSet.noneOf(Type.Kind.class);
    private final Extent withComma = new Extent();
    private final Extent withPoint = new Extent();
    private int sampled;
    private int typed;
    private @Nullable Example odd;
    private boolean allBooleans = true;
    private boolean hasNumber;
    private boolean hasNotFinite;
    private TimeType.Unit unit = TimeType.Unit.MILLIS;

    /** If not {@code inferring}, a schema gives the type, and a cell that does not fit is only a bad record. */
    Profile(boolean inferring) {
        this.inferring = inferring;
    }

    static boolean isNullWord(String text) {
        return text.length() <= 4 && NULL_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    private static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }

    /** Tells whether text could be taken for a number or a date. */
    static boolean looksTyped(String text) {
        return NumberText.parse(text, false) != null
                || NumberText.parse(text, true) != null
                || DateText.parse(text, true) != null
                || DateText.parse(text, false) != null;
    }

    /** Tells whether text needs quotes to be inferred as text. */
    static boolean needsQuotes(String text) {
        NumberText number = NumberText.parse(text, false);
        return (number != null && !number.loose())
                || isNullWord(text)
                || isBoolean(text)
                || NumberText.notFinite(text) != null;
    }

    /** Takes a cell that is not empty. One that is {@code textual} has quotes that nothing but its being text explains. */
    void add(long line, String text, boolean textual) {
        hasValue = true;
        if (inferring && (sampled < SAMPLE || (odd == null && typed == SAMPLE))) {
            sample(line, text, textual);
        }
        allBooleans &= !textual && isBoolean(text);
        if (!inferring || !numbers.failed) {
            addNumber(line, text, textual && inferring);
        }
        if (!inferring || !dates.failed) {
            addDate(line, text);
        }
    }

    /** Counts the first values that look like numbers or dates, and finds the first that does not. */
    private void sample(long line, String text, boolean textual) {
        boolean fits = looksTyped(text);
        odd = odd == null && !fits ? new Example(line, text) : odd;
        if (sampled < SAMPLE) {
            sampled++;
            typed += fits && !textual ? 1 : 0;
        }
    }

    /** Returns the first cell that is neither a number nor a date, if most are. */
    @Nullable
    Example stray() {
        return typed * 2 > sampled ? odd : null;
    }

    private void addNumber(long line, String text, boolean textual) {
        if (textual || text.length() > LONGEST_NUMBER) {
            numbers.failed = true;
        } else if (NumberText.notFinite(text) != null) {
            hasNotFinite = true;
        } else {
            String comma = withComma.add(plain(text, true));
            String point = withPoint.add(plain(text, false));
            numbers.add(line, text, comma, point);
            hasNumber = true;
            hasDecimalComma |= comma != null && point == null && text.indexOf(',') >= 0;
        }
    }

    private @Nullable String plain(String text, boolean decimalComma) {
        NumberText number = NumberText.parse(text, decimalComma);
        return number == null || (inferring && number.loose()) ? null : number.plain();
    }

    private void addDate(long line, String text) {
        DateText dayFirst = DateText.parse(text, true);
        DateText monthFirst = DateText.hasEitherOrder(text) ? DateText.parse(text, false) : dayFirst;
        dates.add(line, text, dayFirst, monthFirst);
        DateText date = dayFirst == null ? monthFirst : dayFirst;
        if (date != null) {
            dateKinds.add(date.kind());
            // An instant would not give the offset back.
            dates.failed |= date.offset() != null && date.offset().getTotalSeconds() != 0;
            LocalTime time = date.time();
            while (time != null && time.toNanoOfDay() % unit.nanos() != 0) {
                unit = unit == TimeType.Unit.MILLIS ? TimeType.Unit.MICROS : TimeType.Unit.NANOS;
            }
        }
    }

    boolean isBooleans() {
        return hasValue && allBooleans;
    }

    boolean isNumbers() {
        return hasNumber && numbers.fits();
    }

    boolean isDates() {
        return dates.fits() && dateKinds.size() == 1;
    }

    Type dateType() {
        Type.Kind kind = dateKinds.iterator().next();
        return kind == Type.Kind.DATE ? SimpleType.DATE : new TimeType(kind, unit);
    }

    /** Returns a type that holds every number exactly, which is text if no other does. */
    Type numberType(boolean decimalComma) {
        Extent extent = decimalComma ? withComma : withPoint;
        if (hasNotFinite) {
            return extent.allDoubles ? SimpleType.FLOAT64 : SimpleType.STRING;
        } else if (extent.allLongs) {
            return IntegerType.INT64;
        } else if (extent.allDoubles && !extent.allIntegers) {
            return DecimalType.NUMBER;
        }
        long digits = extent.wholeDigits + extent.scale;
        return digits <= MOST_DIGITS ? DecimalType.of((int) digits, (int) extent.scale) : SimpleType.STRING;
    }

    /** The size of a column's numbers. */
    private static final class Extent {
        boolean allLongs = true;
        boolean allIntegers = true;
        boolean allDoubles = true;
        long wholeDigits = 1;
        long scale;

        /** Takes a number into account and returns it; null if there is none, or its exponent is beyond all use. */
        @Nullable
        String add(@Nullable String plain) {
            if (plain == null) {
                return null;
            } else if (NumberText.isSimple(plain) && plain.length() <= DOUBLE_DIGITS) {
                wholeDigits = Math.max(wholeDigits, plain.length());
                return plain;
            }
            BigDecimal value;
            try {
                value = new BigDecimal(plain);
            } catch (NumberFormatException e) {
                return null;
            }
            allIntegers &= plain.chars().allMatch(c -> c == '-' || (c >= '0' && c <= '9'))
                    && (value.signum() != 0 || plain.length() == 1);
            allLongs &= allIntegers && value.unscaledValue().bitLength() < Long.SIZE;
            if (value.precision() > DOUBLE_DIGITS || Math.abs((long) value.scale()) > MOST_DIGITS) {
                double near = Double.parseDouble(plain);
                allDoubles &= Double.isFinite(near) && new BigDecimal(Floats.shortest(near)).compareTo(value) == 0;
            }
            wholeDigits = Math.max(wholeDigits, (long) value.precision() - value.scale());
            scale = Math.max(scale, value.scale());
            return plain;
        }
    }
}
