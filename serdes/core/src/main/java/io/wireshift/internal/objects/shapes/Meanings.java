package io.wireshift.internal.objects.shapes;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The JDK's classes for the model's logical types. Times have nanoseconds, and decimals any scale. */
public final class Meanings {
    public static final Shape DECIMAL = new Decimal();
    public static final Shape DATE = Adapted.of(
            LocalDate.class, Primitives.LONG, LocalDate::toEpochDay, days -> LocalDate.ofEpochDay((Long) days));
    public static final Shape ID =
            new Paired<>(UUID.class, UUID::getMostSignificantBits, UUID::getLeastSignificantBits, UUID::new);
    public static final Shape INSTANT =
            new Paired<>(Instant.class, Instant::getEpochSecond, Instant::getNano, Instant::ofEpochSecond);
    public static final Shape DURATION =
            new Paired<>(Duration.class, Duration::getSeconds, Duration::getNano, Duration::ofSeconds);
    public static final Shape TIME = new Paired<>(
            LocalTime.class,
            LocalTime::toSecondOfDay,
            LocalTime::getNano,
            (seconds, nanos) -> LocalTime.ofSecondOfDay(seconds).withNano((int) nanos));
    public static final Shape LOCAL_DATE_TIME = new Paired<>(
            LocalDateTime.class,
            time -> time.toEpochSecond(ZoneOffset.UTC),
            LocalDateTime::getNano,
            (seconds, nanos) -> LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC));

    /** A {@code Date} as milliseconds since 1970, which is how both Jackson and Avro write it. */
    @SuppressWarnings("JavaUtilDate")
    public static final Shape MILLIS =
            Adapted.of(Date.class, Primitives.LONG, Date::getTime, millis -> new Date((Long) millis));

    private Meanings() {}

    /** Returns the shape of a Java enum whose symbols are numbered by their positions. */
    public static Shape enumeration(Class<?> type) {
        return new Constants(type, List.of(type.getEnumConstants()));
    }

    private record Constants(Class<?> type, List<?> constants) implements Shape {
        @Override
        public boolean takes(Object object) {
            return type.isInstance(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof Enum<?> constant && takes(constant)) {
                @SuppressWarnings("EnumOrdinal") // The schema's symbols were listed from this very class.
                int position = constant.ordinal();
                return position;
            }
            throw Shape.mismatch("a " + type.getName(), object);
        }

        @Override
        public Object get(Row row, long position) {
            return constants.get((int) position);
        }
    }

    private record Decimal() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof BigDecimal;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof BigDecimal number) {
                return Numbers.of(row, number);
            }
            throw Shape.mismatch("a BigDecimal", object);
        }

        @Override
        public Object get(Row row, long number) {
            return Numbers.toBigDecimal(row, number);
        }
    }

    private interface Maker {
        Object make(long first, long second);
    }

    private record Paired<T>(Class<T> type, ToLongFunction<T> first, ToLongFunction<T> second, Maker maker)
            implements Shape {
        @Override
        public boolean takes(Object object) {
            return type.isInstance(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!type.isInstance(object)) {
                throw Shape.mismatch("a " + type.getName(), object);
            }
            T value = type.cast(object);
            return row.pair(first.applyAsLong(value), second.applyAsLong(value));
        }

        @Override
        public Object get(Row row, long pair) {
            try {
                return maker.make(row.first(pair), row.second(pair));
            } catch (DateTimeException e) {
                throw Faults.loss("a " + type.getName() + " cannot hold a time so far from 1970");
            }
        }
    }
}
