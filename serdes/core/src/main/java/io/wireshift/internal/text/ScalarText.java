package io.wireshift.internal.text;

import io.wireshift.Value;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The text forms of the scalars that JSON writes as strings: bytes as base64, bits as ones and zeros, UUIDs, and dates,
 * times and periods as ISO 8601. A time that is read has nanoseconds, whatever its type's unit.
 */
public final class ScalarText {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern BITS_TEXT = Pattern.compile("[01]*+");

    private ScalarText() {}

    /** Tells whether a kind has a text form here. */
    public static boolean covers(Type.Kind kind) {
        return switch (kind) {
            case BYTES, BITS, UUID, DATE, TIME, INSTANT, LOCAL_DATE_TIME, DURATION, PERIOD -> true;
            default -> false;
        };
    }

    /** Returns the text of a value in the row. It is ASCII and needs no escapes. */
    public static String print(Row row, Type.Kind kind, long value) {
        return ValueJson.text(toValue(row, kind, value));
    }

    /** Returns a value in the row as a {@link Value}; bits and periods are their text. */
    public static Value toValue(Row row, Type.Kind kind, long value) {
        try {
            return Value.of(
                    switch (kind) {
                        case BYTES -> row.bytes(value);
                        case BITS -> printBits(row.bytes(row.first(value)), (int) row.second(value));
                        case UUID -> new UUID(row.first(value), row.second(value));
                        case DATE -> LocalDate.ofEpochDay(value);
                        case TIME -> LocalTime.ofSecondOfDay(row.first(value)).withNano((int) row.second(value));
                        case INSTANT -> Instant.ofEpochSecond(row.first(value), row.second(value));
                        case LOCAL_DATE_TIME ->
                            LocalDateTime.ofEpochSecond(row.first(value), (int) row.second(value), ZoneOffset.UTC);
                        case DURATION -> Duration.ofSeconds(row.first(value), row.second(value));
                        case PERIOD -> TimeText.printPeriod(row.first(value), row.second(value));
                        default -> throw new IllegalArgumentException(kind + " has no text form");
                    });
        } catch (DateTimeException e) {
            throw Faults.loss("the time is outside the calendar's range");
        }
    }

    /** Parses text into the row, or throws {@code BadRecordException}. */
    public static long parse(Row row, Type.Kind kind, String text) {
        try {
            return switch (kind) {
                case BYTES ->
                    row.copy(Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/')));
                case BITS -> parseBits(row, matching(BITS_TEXT, text));
                case UUID -> {
                    UUID uuid = UUID.fromString(matching(UUID_TEXT, text));
                    yield row.pair(uuid.getMostSignificantBits(), uuid.getLeastSignificantBits());
                }
                case DATE -> LocalDate.parse(text).toEpochDay();
                case TIME -> {
                    LocalTime time = LocalTime.parse(text);
                    yield row.pair(time.toSecondOfDay(), time.toNanoOfDay() % 1_000_000_000);
                }
                case INSTANT ->
                    pair(row, OffsetDateTime.parse(text.replace(' ', 'T')).toInstant());
                case LOCAL_DATE_TIME ->
                    pair(row, LocalDateTime.parse(text.replace(' ', 'T')).toInstant(ZoneOffset.UTC));
                case DURATION -> {
                    Duration duration = Duration.parse(text);
                    yield row.pair(duration.toSeconds(), duration.toNanosPart());
                }
                case PERIOD -> TimeText.parsePeriod(row, text);
                default -> throw new IllegalStateException(kind + " has no text form");
            };
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            throw Faults.malformed("expected " + describe(kind) + " but found " + Faults.quote(text));
        }
    }

    /** Says what text of a kind looks like. */
    public static String describe(Type.Kind kind) {
        return switch (kind) {
            case BYTES -> "bytes in base64";
            case BITS -> "bits such as \"0110\"";
            case UUID -> "a UUID of 36 characters";
            case DATE -> "a date such as \"2024-02-29\"";
            case TIME -> "a time such as \"12:30:00\"";
            case INSTANT -> "an instant such as \"2024-02-29T12:30:00Z\"";
            case LOCAL_DATE_TIME -> "a date and time with no zone, such as \"2024-02-29T12:30:00\"";
            case DURATION -> "a duration such as \"PT1.5S\"";
            case PERIOD -> "a period such as \"P1M2DT0.5S\"";
            default -> throw new IllegalArgumentException(kind + " has no text form");
        };
    }

    private static long pair(Row row, Instant instant) {
        return row.pair(instant.getEpochSecond(), instant.getNano());
    }

    private static String matching(Pattern pattern, String text) {
        if (!pattern.matcher(text).matches()) {
            throw new IllegalArgumentException(text);
        }
        return text;
    }

    private static String printBits(byte[] bytes, int count) {
        StringBuilder text = new StringBuilder(count);
        for (int i = 0; i < count; i++) {
            text.append((bytes[i >> 3] >> (7 - (i & 7))) & 1);
        }
        return text.toString();
    }

    private static long parseBits(Row row, String text) {
        byte[] bytes = new byte[(text.length() + 7) / 8];
        for (int i = 0; i < text.length(); i++) {
            bytes[i >> 3] |= (byte) ((text.charAt(i) - '0') << (7 - (i & 7)));
        }
        return row.pair(row.copy(bytes), text.length());
    }
}
