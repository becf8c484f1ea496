package io.wireshift.protobuf.internal.json;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** Timestamp and Duration, whose forms are stricter than ISO 8601 and have 0, 3, 6 or 9 digits after the point. */
final class TimeForms {
    private static final long FIRST_SECOND = -62_135_596_800L;
    private static final long LAST_SECOND = 253_402_300_799L;
    private static final long LONGEST = 315_576_000_000L;
    private static final int BILLION = 1_000_000_000;
    private static final int DAY = 86_400;
    private static final long BAD = Long.MIN_VALUE;
    private static final String DATE_TIME = "0000-00-00T00:00:00";
    private static final String OFFSET = "00:00";

    private TimeForms() {}

    static void readTimestamp(Input in, Row row, int record) {
        JsonIn.peek(in);
        int start = in.position();
        long text = JsonIn.readString(in, row);
        byte[] bytes = row.array(text);
        int from = Row.offset(text);
        int end = from + Row.length(text);
        int point = from + DATE_TIME.length();
        if (matches(bytes, from, end, DATE_TIME)) {
            int zone = fractionEnd(bytes, point, end);
            long local = localSeconds(bytes, from);
            long offset = offset(bytes, zone, end);
            if (local != BAD && offset != BAD && local - offset >= FIRST_SECOND && local - offset <= LAST_SECOND) {
                row.set(record, 0, local - offset);
                row.set(record, 1, nanos(bytes, point, zone));
                return;
            }
        }
        throw Scalars.unexpected(
                in, start, "a time of the years 0001 to 9999, such as \"2024-02-29T12:30:00Z\",", row, text);
    }

    static void readDuration(Input in, Row row, int record) {
        JsonIn.peek(in);
        int start = in.position();
        long text = JsonIn.readString(in, row);
        byte[] bytes = row.array(text);
        int end = Row.offset(text) + Row.length(text);
        int sign = Row.length(text) > 0 && bytes[Row.offset(text)] == '-' ? -1 : 1;
        int first = Row.offset(text) + (sign < 0 ? 1 : 0);
        int point = first;
        long seconds = 0;
        for (; point < end && isDigit(bytes[point]) && seconds <= LONGEST; point++) {
            seconds = seconds * 10 + (bytes[point] - '0');
        }
        int unit = fractionEnd(bytes, point, end);
        if (point == first || seconds > LONGEST || unit != end - 1 || bytes[unit] != 's') {
            throw Scalars.unexpected(in, start, "a duration of at most 10,000 years, such as \"1.5s\",", row, text);
        }
        row.set(record, 0, sign * seconds);
        row.set(record, 1, sign * nanos(bytes, point, unit));
    }

    /** Tells whether a range starts with a pattern, in which a zero stands for any digit. */
    private static boolean matches(byte[] bytes, int from, int end, String pattern) {
        if (end - from < pattern.length()) {
            return false;
        }
        for (int i = 0; i < pattern.length(); i++) {
            if (pattern.charAt(i) == '0' ? !isDigit(bytes[from + i]) : bytes[from + i] != pattern.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static long localSeconds(byte[] bytes, int at) {
        int year = twoDigits(bytes, at) * 100 + twoDigits(bytes, at + 2);
        int month = twoDigits(bytes, at + 5);
        int day = twoDigits(bytes, at + 8);
        long clock = clock(bytes, at + 11);
        int second = twoDigits(bytes, at + 17);
        boolean valid =
                month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
        return valid && clock != BAD && second < 60
                ? LocalDate.of(year, month, day).toEpochDay() * DAY + clock + second
                : BAD;
    }

    private static long offset(byte[] bytes, int at, int end) {
        if (at == end - 1 && bytes[at] == 'Z') {
            return 0;
        }
        long size = at + 1 + OFFSET.length() == end && matches(bytes, at + 1, end, OFFSET) ? clock(bytes, at + 1) : BAD;
        return size == BAD ? BAD : bytes[at] == '+' ? size : bytes[at] == '-' ? -size : BAD;
    }

    /** Returns hours and minutes as seconds. */
    private static long clock(byte[] bytes, int at) {
        int hour = twoDigits(bytes, at);
        int minute = twoDigits(bytes, at + 3);
        return hour < 24 && minute < 60 ? hour * 3600L + minute * 60L : BAD;
    }

    /** Returns the index after a point and its one to nine digits, or {@code point} if they are not there. */
    private static int fractionEnd(byte[] bytes, int point, int end) {
        int at = point + 1;
        while (at < end && at <= point + 9 && isDigit(bytes[at])) {
            at++;
        }
        return at > point + 1 && bytes[point] == '.' ? at : point;
    }

    private static long nanos(byte[] bytes, int point, int end) {
        long nanos = 0;
        for (int at = point + 1; at <= point + 9; at++) {
            nanos = nanos * 10 + (at < end ? bytes[at] - '0' : 0);
        }
        return nanos;
    }

    private static int twoDigits(byte[] bytes, int at) {
        return (bytes[at] - '0') * 10 + (bytes[at + 1] - '0');
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    static void writeTimestamp(Row row, long record, Output out) {
        long seconds = row.get((int) record, 0);
        long nanos = row.get((int) record, 1);
        if (seconds < FIRST_SECOND || seconds > LAST_SECOND || nanos < 0 || nanos >= BILLION) {
            throw Faults.loss("Protobuf JSON has no form for a Timestamp of " + seconds + " seconds and " + nanos
                    + " nanos; it takes the years 0001 to 9999, and nanos from 0 to 999999999");
        }
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY));
        int time = Math.floorMod(seconds, DAY);
        writeDigits('"', date.getYear(), 4, out);
        writeDigits('-', date.getMonthValue(), 2, out);
        writeDigits('-', date.getDayOfMonth(), 2, out);
        writeDigits('T', time / 3600, 2, out);
        writeDigits(':', time / 60 % 60, 2, out);
        writeDigits(':', time % 60, 2, out);
        writeEnd((int) nanos, 'Z', out);
    }

    static void writeDuration(Row row, long record, Output out) {
        long seconds = row.get((int) record, 0);
        long nanos = row.get((int) record, 1);
        if (seconds < -LONGEST
                || seconds > LONGEST
                || Math.abs(nanos) >= BILLION
                || Long.signum(seconds) * Long.signum(nanos) < 0) {
            throw Faults.loss("Protobuf JSON has no form for a Duration of " + seconds + " seconds and " + nanos
                    + " nanos; it takes up to 10,000 years, and up to 999999999 nanos of the same sign");
        }
        out.writeByte('"');
        if (seconds < 0 || nanos < 0) {
            out.writeByte('-');
        }
        JsonOut.writeLong(Math.abs(seconds), out);
        writeEnd((int) Math.abs(nanos), 's', out);
    }

    private static void writeEnd(int nanos, char letter, Output out) {
        if (nanos % 1000 != 0) {
            writeDigits('.', nanos, 9, out);
        } else if (nanos % 1_000_000 != 0) {
            writeDigits('.', nanos / 1000, 6, out);
        } else if (nanos != 0) {
            writeDigits('.', nanos / 1_000_000, 3, out);
        }
        out.writeByte(letter);
        out.writeByte('"');
    }

    private static void writeDigits(char lead, int value, int count, Output out) {
        byte[] bytes = out.ensure(count + 1);
        int at = out.position();
        bytes[at] = (byte) lead;
        for (int i = count, rest = value; i > 0; i--, rest /= 10) {
            bytes[at + i] = (byte) ('0' + rest % 10);
        }
        out.position(at + count + 1);
    }
}
