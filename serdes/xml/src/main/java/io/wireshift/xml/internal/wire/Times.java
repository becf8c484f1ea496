package io.wireshift.xml.internal.wire;

import io.wireshift.internal.plan.Site;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates, times and exact durations. Years count as in XML Schema 1.1 and ISO 8601, so 0000 is the one before 0001. */
public record Times(Type.Kind kind, Conversion narrow) implements Simple {
    private static final String DAY = "(?<year>-?(?:[1-9]\\d{4,8}|\\d{4}))-(?<month>\\d\\d)-(?<day>\\d\\d)";
    private static final String CLOCK =
            "(?<clock>\\d\\d:\\d\\d:\\d\\d)(?:\\.(?=\\d)(?<fraction>\\d{1,9}+)(?<finer>\\d*+))?";
    private static final String ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
    private static final Pattern DATE = Pattern.compile(DAY + ZONE);
    private static final Pattern TIME = Pattern.compile(CLOCK + ZONE);
    private static final Pattern DATE_TIME = Pattern.compile(DAY + "T" + CLOCK + ZONE);
    private static final Pattern DURATION = Pattern.compile(
            "-?P(?=.)(?:0++Y)?(?:0++M)?(?:\\d++D)?(?:T(?=.)(?:\\d++H)?(?:\\d++M)?(?:\\d++(?:\\.\\d++)?S)?)?");
    private static final int SECONDS_A_DAY = 86_400;

    /** Returns the simple type for a date or a {@link TimeType}. */
    public static Times of(Type type) {
        return new Times(
                type.kind(),
                type instanceof TimeType time
                        ? Site.EXACT.conversion(time.in(TimeType.Unit.NANOS), time)
                        : Conversion.IDENTITY);
    }

    @Override
    public long parse(Row row, String written, Scope scope) {
        String text = written.trim();
        Matcher parts = (switch (kind) {
                    case DATE -> DATE;
                    case TIME -> TIME;
                    case DURATION -> DURATION;
                    default -> DATE_TIME;
                })
                .matcher(text);
        if (!parts.matches()) {
            throw Scalar.expected(ScalarText.describe(kind), text);
        } else if (kind == Type.Kind.DURATION) {
            return narrow.apply(
                    row,
                    ScalarText.parse(
                            row, kind, text.replaceFirst("P(0+Y)?(0+M)?", "P").replaceFirst("P$", "P0D")));
        }
        String zone = parts.group("zone");
        if (zone != null && (kind == Type.Kind.DATE || kind == Type.Kind.TIME)) {
            scope.lose(row, "the zone of " + Faults.quote(text) + " has no place in a date or a time of day");
        } else if ((zone != null) != (kind == Type.Kind.INSTANT)) {
            throw Scalar.expected(ScalarText.describe(kind), text);
        }
        try {
            if (kind == Type.Kind.DATE) {
                return day(parts);
            }
            long nanos = nanos(row, parts, scope);
            long seconds = parts.group("clock").equals("24:00:00") && nanos == 0
                    ? SECONDS_A_DAY
                    : LocalTime.parse(parts.group("clock")).toSecondOfDay();
            seconds = kind == Type.Kind.TIME
                    ? seconds % SECONDS_A_DAY
                    : seconds
                            + day(parts) * SECONDS_A_DAY
                            - (zone == null ? 0 : ZoneOffset.of(zone).getTotalSeconds());
            return narrow.apply(row, row.pair(seconds, nanos));
        } catch (DateTimeException e) {
            throw Scalar.expected(ScalarText.describe(kind), text);
        }
    }

    private static long day(Matcher parts) {
        return LocalDate.of(
                        Integer.parseInt(parts.group("year")),
                        Integer.parseInt(parts.group("month")),
                        Integer.parseInt(parts.group("day")))
                .toEpochDay();
    }

    private static long nanos(Row row, Matcher parts, Scope scope) {
        String fraction = parts.group("fraction");
        if (fraction == null) {
            return 0;
        } else if (!parts.group("finer").replace("0", "").isEmpty()) {
            scope.lose(row, Faults.quote(parts.group()) + " is finer than a nanosecond");
        }
        return Long.parseLong(fraction + "0".repeat(9 - fraction.length()));
    }

    @Override
    public String print(Row row, long value, XmlOut out) {
        String text = ScalarText.print(row, kind, value);
        if (kind == Type.Kind.DURATION) {
            // The JDK puts a sign before each part.
            return text.contains("-") ? "-" + text.replace("-", "") : text;
        }
        return text.startsWith("+") ? text.substring(1) : text;
    }

    /** An {@code xs:dateTime}, which is an instant if it has a zone and otherwise a local date and time. */
    public record Either(Times instant, Times local) implements Simple {
        @Override
        public long parse(Row row, String written, Scope scope) {
            String text = written.trim();
            int sign = text.length() - "+00:00".length();
            boolean zoned = text.endsWith("Z") || text.startsWith("+", sign) || text.startsWith("-", sign);
            return row.pair(zoned ? 0 : 1, (zoned ? instant : local).parse(row, text, scope));
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            return (row.first(value) == 0 ? instant : local).print(row, row.second(value), out);
        }
    }
}
