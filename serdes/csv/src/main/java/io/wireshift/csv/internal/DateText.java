package io.wireshift.csv.internal;

import io.wireshift.spi.model.Type;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A date as people write it, perhaps with a time and an offset. A year has four digits, since two leave the century open. */
record DateText(
        LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
    private static final int LONGEST = 64;
    private static final String CLOCK =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "(?:[ \u202f]?(?<half>[ap])\\.?m\\.?)?";
    private static final String TIME = "(?:(?:T|,? +)" + CLOCK + " ?(?<offset>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final Pattern TIME_ALONE = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern EITHER_ORDER =
            form("(?<day>\\d\\d?)(?<mark>[-/])(?<month>\\d\\d?)\\k<mark>(?<year>\\d{4})");
    private static final List<Pattern> FORMS = List.of(
            form("(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"),
            EITHER_ORDER,
            form("(?<day>\\d\\d?)\\. ?(?<month>\\d\\d?)\\. ?(?<year>\\d{4})"),
            form("(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[- ](?<month>[a-z]{3,9})\\.?,?[- ](?<year>\\d{4})"),
            form("(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?)(?:st|nd|rd|th)?,? (?<year>\\d{4})"));

    private static Pattern form(String date) {
        return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
    }

    /** Reads text, and returns null if it is no date. {@code dayFirst} settles one such as {@code 01/02/2024}. */
    static @Nullable DateText parse(String text, boolean dayFirst) {
        if (text.length() > LONGEST) {
            return null;
        }
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                try {
                    return of(parts, form.equals(EITHER_ORDER) && !dayFirst);
                } catch (DateTimeException e) {
                    return null;
                }
            }
        }
        return null;
    }

    /** Tells whether text has a form in which some put the day first, and others the month. */
    static boolean hasEitherOrder(String text) {
        return EITHER_ORDER.matcher(text).matches();
    }

    /** Reads a time of day, and returns null if it is none. */
    static @Nullable LocalTime parseTime(String text) {
        Matcher parts = TIME_ALONE.matcher(text);
        try {
            return parts.matches() ? time(parts) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static DateText of(Matcher parts, boolean swapped) {
        int day = Integer.parseInt(parts.group("day"));
        int month = month(parts.group("month"));
        String offset = parts.group("offset");
        return new DateText(
                LocalDate.of(Integer.parseInt(parts.group("year")), swapped ? day : month, swapped ? month : day),
                parts.group("hour") == null ? null : time(parts),
                offset == null ? null : Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(text))
                .getValue();
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null && (hour < 1 || hour > 12)) {
            throw new DateTimeException(parts.group());
        }
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")),
                Integer.parseInt(
                        (Objects.requireNonNullElse(parts.group("fraction"), "") + "000000000").substring(0, 9)));
    }

    Type.Kind kind() {
        return time == null ? Type.Kind.DATE : offset == null ? Type.Kind.LOCAL_DATE_TIME : Type.Kind.INSTANT;
    }
}
