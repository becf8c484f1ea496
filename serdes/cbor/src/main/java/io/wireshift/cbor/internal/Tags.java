package io.wireshift.cbor.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemIn;
import io.wireshift.internal.items.Marks;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.text.Floats;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tags that stand for a type of the model. One whose content that type would not hold exactly, such as a time with
 * an offset, stays a tag of no known meaning.
 */
final class Tags {
    static final int TIME_TEXT = 0;
    static final int TIME_NUMBER = 1;
    static final int BIG = 2;
    static final int NEGATIVE_BIG = 3;
    static final int DECIMAL = 4;
    static final int OBJECT = 27;
    static final int UUID = 37;
    static final int DATE_NUMBER = 100;
    static final int SET = 258;
    static final int TIME_MAP = 1001;
    static final int DATE_TEXT = 1004;
    static final int SELF_DESCRIBED = 55799;

    /** What stands between the tag {@link #OBJECT} and a mark: an array of two, and the name. */
    static final Literal BEFORE_MARK =
            Literal.of(("\u0082" + (char) (Head.TEXT + Marks.NAME.length()) + Marks.NAME).getBytes(ISO_8859_1));

    /** The keys of a {@link #TIME_MAP}. That of a fraction is minus its count of digits. */
    static final int SECONDS = 1;

    static final int NANOS = -9;

    private static final long NONE = ItemIn.NONE;
    private static final int NANOS_PER_SECOND = 1_000_000_000;

    private Tags() {}

    static Item peek(CborIn source, Input in, Row row) {
        int start = in.position();
        long tag = Head.argument(in.readByte(), in);
        Item item = switch (tag == (int) tag ? (int) tag : -1) {
            case TIME_TEXT, TIME_NUMBER, TIME_MAP -> Item.INSTANT;
            case BIG, NEGATIVE_BIG -> Item.INTEGER;
            case DECIMAL -> Item.DECIMAL;
            case UUID -> Item.UUID;
            case DATE_NUMBER, DATE_TEXT -> Item.DATE;
            default -> Item.TAG;
        };
        if (tag == OBJECT) {
            String mark = mark(source, in, row);
            item = mark == null || Marks.item(mark) == Item.TAG ? Item.TAG : Marks.item(mark);
        } else if (item != Item.TAG && read(source, tag, in, row) == NONE) {
            item = Item.TAG;
        }
        in.position(start);
        return item;
    }

    /** Reads the content of a known tag, or returns {@link ItemIn#NONE}. */
    static long read(CborIn source, long tag, Input in, Row row) {
        return switch ((int) tag) {
            case TIME_TEXT, DATE_TEXT -> text(string(source, Head.TEXT, in, row), tag == DATE_TEXT, row);
            case TIME_NUMBER -> seconds(source, in, row);
            case TIME_MAP -> timeMap(source, in, row);
            case BIG, NEGATIVE_BIG -> big(source, tag == NEGATIVE_BIG, in, row);
            case DECIMAL -> decimal(source, in, row);
            case UUID -> uuid(string(source, Head.BYTES, in, row), row);
            case DATE_NUMBER -> {
                long days = source.tryInteger(in);
                yield ChronoField.EPOCH_DAY.range().isValidValue(days) ? days : NONE;
            }
            default -> Marks.read(requireNonNull(mark(source, in, row)), row);
        };
    }

    private static byte @Nullable [] string(CborIn source, int major, Input in, Row row) {
        return Head.major(Head.peek(in)) == major ? row.bytes(source.read(Item.BYTES, in, row)) : null;
    }

    private static @Nullable String mark(CborIn source, Input in, Row row) {
        byte[] text = BEFORE_MARK.take(in) ? string(source, Head.TEXT, in, row) : null;
        return text == null ? null : new String(text, UTF_8);
    }

    private static long text(byte @Nullable [] bytes, boolean date, Row row) {
        String text = bytes == null ? "" : new String(bytes, UTF_8);
        try {
            if (date) {
                return LocalDate.parse(text).toEpochDay();
            }
            OffsetDateTime time = OffsetDateTime.parse(text);
            return time.getOffset().equals(ZoneOffset.UTC) ? instant(time.toEpochSecond(), time.getNano(), row) : NONE;
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    private static long instant(long seconds, long nanos, Row row) {
        boolean valid = seconds >= Instant.MIN.getEpochSecond()
                && seconds <= Instant.MAX.getEpochSecond()
                && nanos >= 0
                && nanos < NANOS_PER_SECOND;
        return valid ? row.pair(seconds, nanos) : NONE;
    }

    /** A float means the shortest decimal that prints as it, as everywhere. */
    private static long seconds(CborIn source, Input in, Row row) {
        if (Head.peek(in) < Head.BYTES) {
            return instant(source.tryInteger(in), 0, row);
        }
        long bits = source.tryFloat64(in);
        double value = Double.longBitsToDouble(bits);
        if (bits == NONE || Double.isNaN(value) || Math.abs(value) > Instant.MAX.getEpochSecond()) {
            return NONE;
        }
        BigDecimal seconds = new BigDecimal(Floats.shortest(value)).stripTrailingZeros();
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        return seconds.scale() > -NANOS
                ? NONE
                : instant(
                        whole.longValue(),
                        seconds.subtract(whole).movePointRight(-NANOS).longValue(),
                        row);
    }

    private static long timeMap(CborIn source, Input in, Row row) {
        long count = source.tryMap(in);
        long seconds = (count == 1 || count == 2) && source.tryInteger(in) == SECONDS ? source.tryInteger(in) : NONE;
        if (count == 1 || seconds == NONE) {
            return instant(seconds, 0, row);
        }
        long key = source.tryInteger(in);
        long step = key == NANOS ? 1 : key == -6 ? 1_000 : key == -3 ? 1_000_000 : 0;
        long fraction = step == 0 ? NONE : source.tryInteger(in);
        return fraction < 0 || fraction >= NANOS_PER_SECOND ? NONE : instant(seconds, fraction * step, row);
    }

    private static long big(CborIn source, boolean negative, Input in, Row row) {
        byte[] bytes = string(source, Head.BYTES, in, row);
        if (bytes == null) {
            return NONE;
        }
        BigInteger magnitude = new BigInteger(1, bytes);
        return Numbers.of(row, new BigDecimal(negative ? magnitude.not() : magnitude));
    }

    private static long decimal(CborIn source, Input in, Row row) {
        long count = source.tryList(in);
        long exponent = count == 2 || count == ItemIn.UNTIL_END ? source.tryInteger(in) : NONE;
        if (exponent == NONE) {
            return NONE;
        }
        int first = Head.peek(in);
        long digits = NONE;
        if (first < Head.BYTES) {
            digits = source.read(Item.INTEGER, in, row);
        } else if (first == Head.TAG + BIG || first == Head.TAG + NEGATIVE_BIG) {
            digits = big(source, in.readByte() == Head.TAG + NEGATIVE_BIG, in, row);
        }
        if (digits == NONE || source.more(in, count, 2)) {
            return NONE;
        } else if (Math.abs(exponent) > row.limits().numberDigits()) {
            throw Numbers.tooLong(row);
        }
        return Numbers.isSmall(row, digits)
                ? Numbers.of(row, Numbers.unscaled(row, digits), (int) -exponent)
                : Numbers.of(row, Numbers.toBigDecimal(row, digits).scaleByPowerOfTen((int) exponent));
    }

    private static long uuid(byte @Nullable [] bytes, Row row) {
        return bytes == null || bytes.length != 16
                ? NONE
                : row.pair(Long.reverseBytes(Bytes.longAt(bytes, 0)), Long.reverseBytes(Bytes.longAt(bytes, 8)));
    }
}
