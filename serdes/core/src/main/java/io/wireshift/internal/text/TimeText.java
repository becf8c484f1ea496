package io.wireshift.internal.text;

import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ISO 8601 forms that the JDK's own {@code toString} and {@code parse} do not give. */
final class TimeText {
    private static final Pattern PERIOD =
            Pattern.compile("P(?=.)(?:(\\d{1,10})Y)?(?:(\\d{1,10})M)?(?:(\\d{1,10})W)?(?:(\\d{1,10})D)?(T\\d.*)?");
    private static final long UNSIGNED = 0xffff_ffffL;

    private TimeText() {}

    /** Always with seconds, as RFC 3339 asks. */
    static String print(LocalTime time) {
        return time.getSecond() == 0 && time.getNano() == 0 ? time + ":00" : time.toString();
    }

    static String print(LocalDateTime time) {
        return time.toLocalDate() + "T" + print(time.toLocalTime());
    }

    static String printPeriod(long monthsAndDays, long millis) {
        return "P" + (monthsAndDays >>> 32) + "M" + (monthsAndDays & UNSIGNED) + "DT"
                + BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + "S";
    }

    static long parsePeriod(Row row, String text) {
        Matcher parts = PERIOD.matcher(text);
        if (parts.matches()) {
            long months = part(parts, 1) * 12 + part(parts, 2);
            long days = part(parts, 3) * 7 + part(parts, 4);
            Duration time = parts.group(5) == null ? Duration.ZERO : Duration.parse("P" + parts.group(5));
            long millis = time.toMillis();
            if ((months | days | millis) >>> 32 == 0 && time.equals(Duration.ofMillis(millis))) {
                return row.pair(months << 32 | days, millis);
            }
        }
        throw new DateTimeException(text);
    }

    private static long part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
    }
}
