package io.wireshift.java.internal;

import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import io.wireshift.spi.row.Row;
import java.io.DataInput;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;

/** Reads the values of {@code java.time}. Those that the model has no type for are their ISO 8601 text, zone included. */
record JdkTimes(Nodes nodes, Row row, DataInput data) {
    private static final int DURATION = 1;
    private static final int INSTANT = 2;
    private static final int DATE = 3;
    private static final int TIME = 4;
    private static final int DATE_TIME = 5;
    private static final int ZONED = 6;
    private static final int REGION = 7;
    private static final int OFFSET = 8;
    private static final int OFFSET_TIME = 9;
    private static final int OFFSET_DATE_TIME = 10;
    private static final int YEAR = 11;
    private static final int YEAR_MONTH = 12;
    private static final int MONTH_DAY = 13;
    private static final int PERIOD = 14;
    private static final int QUARTER_HOUR = 900;

    Node read(int at) throws IOException {
        int type = data.readByte();
        return switch (type) {
            case DURATION, INSTANT ->
                nodes.scalar(
                        type == DURATION ? Item.DURATION : Item.INSTANT,
                        at,
                        row.pair(data.readLong(), ChronoField.NANO_OF_SECOND.checkValidValue(data.readInt())));
            case DATE -> nodes.scalar(Item.DATE, at, date().toEpochDay());
            case TIME -> {
                LocalTime time = time();
                yield nodes.scalar(Item.TIME, at, row.pair(time.toSecondOfDay(), time.toNanoOfDay() % 1_000_000_000));
            }
            case DATE_TIME -> {
                Instant time = date().atTime(time()).toInstant(ZoneOffset.UTC);
                yield nodes.scalar(Item.LOCAL_DATE_TIME, at, row.pair(time.getEpochSecond(), time.getNano()));
            }
            default -> nodes.text(at, text(type));
        };
    }

    private String text(int type) throws IOException {
        return switch (type) {
            case ZONED -> text(OFFSET_DATE_TIME) + region();
            case REGION -> data.readUTF();
            case OFFSET -> offset().toString();
            case OFFSET_TIME -> DateTimeFormatter.ISO_OFFSET_TIME.format(time().atOffset(offset()));
            case OFFSET_DATE_TIME ->
                DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        date().atTime(time()).atOffset(offset()));
            case YEAR -> Year.of(data.readInt()).toString();
            case YEAR_MONTH -> YearMonth.of(data.readInt(), data.readByte()).toString();
            case MONTH_DAY -> MonthDay.of(data.readByte(), data.readByte()).toString();
            case PERIOD ->
                Period.of(data.readInt(), data.readInt(), data.readInt()).toString();
            default -> throw new ClassData.Unexpected();
        };
    }

    /** A zone that is no region is the offset again. */
    private String region() throws IOException {
        return data.readByte() == REGION ? "[" + data.readUTF() + "]" : "";
    }

    private LocalDate date() throws IOException {
        return LocalDate.of(data.readInt(), data.readByte(), data.readByte());
    }

    /** The last part that is not zero is written with its bits flipped. */
    private LocalTime time() throws IOException {
        int[] parts = new int[3];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = data.readByte();
            if (parts[i] < 0) {
                parts[i] = ~parts[i];
                return LocalTime.of(parts[0], parts[1], parts[2]);
            }
        }
        return LocalTime.of(parts[0], parts[1], parts[2], data.readInt());
    }

    private ZoneOffset offset() throws IOException {
        int quarters = data.readByte();
        return ZoneOffset.ofTotalSeconds(quarters == Byte.MAX_VALUE ? data.readInt() : quarters * QUARTER_HOUR);
    }
}
