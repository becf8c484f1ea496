package io.wireshift.protobuf.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.time.DateTimeException;
import java.time.LocalDate;

/** Converts between the messages for times and dates and those values' forms in the row. */
final class Times {
    private static final long FIRST_SECOND = -62_135_596_800L;
    private static final long LAST_SECOND = 253_402_300_799L;
    private static final long LONGEST_DURATION = 315_576_000_000L;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long NANOS = 1_000_000_000;
    private static final Layout TWO_FIELDS = Layout.of(2, field -> true);
    private static final Layout THREE_FIELDS = Layout.of(3, field -> true);
    private static final Layout FOUR_FIELDS = Layout.of(4, field -> true);

    private Times() {}

    record FromTimestamp() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int record = (int) value;
            return row.pair(
                    within(row.get(record, 0), FIRST_SECOND, LAST_SECOND, "seconds of a Timestamp"),
                    within(row.get(record, 1), 0, NANOS - 1, "nanos of a Timestamp"));
        }
    }

    record ToTimestamp() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            long seconds = row.first(value);
            if (seconds < FIRST_SECOND || seconds > LAST_SECOND) {
                throw Faults.loss("a " + WellKnown.TIMESTAMP + " holds the years 1 to 9999, but the instant is "
                        + seconds + " seconds from 1970");
            }
            return message(row, seconds, row.second(value));
        }
    }

    /** The message's parts share a sign, while the row floors its seconds. */
    record FromDuration() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int record = (int) value;
            long seconds = within(row.get(record, 0), -LONGEST_DURATION, LONGEST_DURATION, "seconds of a Duration");
            long nanos = within(
                    row.get(record, 1),
                    seconds > 0 ? 0 : 1 - NANOS,
                    seconds < 0 ? 0 : NANOS - 1,
                    "nanos of a Duration");
            return nanos < 0 ? row.pair(seconds - 1, nanos + NANOS) : row.pair(seconds, nanos);
        }
    }

    record ToDuration() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            boolean floored = row.first(value) < 0 && row.second(value) > 0;
            long seconds = row.first(value) + (floored ? 1 : 0);
            if (seconds < -LONGEST_DURATION || seconds > LONGEST_DURATION) {
                throw Faults.loss("a " + WellKnown.DURATION + " holds up to 10,000 years, but the duration is "
                        + seconds + " seconds");
            }
            return message(row, seconds, row.second(value) - (floored ? NANOS : 0));
        }
    }

    record FromDate() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int record = (int) value;
            int year = (int) within(row.get(record, 0), 0, 9999, "year of a Date");
            int month = (int) within(row.get(record, 1), 0, 12, "month of a Date");
            int day = (int) within(row.get(record, 2), 0, 31, "day of a Date");
            if (year == 0 || month == 0 || day == 0) {
                throw Faults.loss("found a partial " + WellKnown.DATE + " with no "
                        + (year == 0 ? "year" : month == 0 ? "month" : "day") + ", which a date cannot hold");
            }
            try {
                return LocalDate.of(year, month, day).toEpochDay();
            } catch (DateTimeException e) {
                throw Faults.malformed("there is no day " + day + " in month " + month + " of " + year);
            }
        }
    }

    record ToDate() implements Conversion {
        @Override
        public long apply(Row row, long days) {
            if (days < FIRST_SECOND / SECONDS_PER_DAY || days > LAST_SECOND / SECONDS_PER_DAY) {
                throw Faults.loss("a " + WellKnown.DATE + " holds the years 1 to 9999, but the date is " + days
                        + " days from 1970");
            }
            LocalDate date = LocalDate.ofEpochDay(days);
            int record = row.newRecord(THREE_FIELDS);
            row.set(record, 0, date.getYear());
            row.set(record, 1, date.getMonthValue());
            row.set(record, 2, date.getDayOfMonth());
            return record;
        }
    }

    record FromTimeOfDay() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int record = (int) value;
            return row.pair(
                    within(row.get(record, 0), 0, 23, "hours of a TimeOfDay") * 3600
                            + within(row.get(record, 1), 0, 59, "minutes of a TimeOfDay") * 60
                            + within(row.get(record, 2), 0, 59, "seconds of a TimeOfDay"),
                    within(row.get(record, 3), 0, NANOS - 1, "nanos of a TimeOfDay"));
        }
    }

    record ToTimeOfDay() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            long seconds = row.first(value);
            int record = row.newRecord(FOUR_FIELDS);
            row.set(record, 0, seconds / 3600);
            row.set(record, 1, seconds / 60 % 60);
            row.set(record, 2, seconds % 60);
            row.set(record, 3, row.second(value));
            return record;
        }
    }

    private static long message(Row row, long seconds, long nanos) {
        int record = row.newRecord(TWO_FIELDS);
        row.set(record, 0, seconds);
        row.set(record, 1, nanos);
        return record;
    }

    private static long within(long value, long least, long most, String part) {
        if (value < least || value > most) {
            throw outside(value, least, most, part);
        }
        return value;
    }

    private static BadRecordException outside(long value, long least, long most, String part) {
        return Faults.malformed("expected " + least + ".." + most + " as the " + part + " but found " + value);
    }
}
