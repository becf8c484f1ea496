package io.wireshift.internal.objects.plain;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.Value;
import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JDK's classes that have no parts. */
final class JdkTypes {
    private static final Map<Class<?>, Mapped> KNOWN = new HashMap<>();

    static {
        add(Boolean.class, SimpleType.BOOLEAN, Primitives.BOOLEAN);
        add(Byte.class, IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE), Primitives.BYTE);
        add(Short.class, IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE), Primitives.SHORT);
        add(Integer.class, IntegerType.INT32, Primitives.INT);
        add(Long.class, IntegerType.INT64, Primitives.LONG);
        add(Float.class, SimpleType.FLOAT32, Primitives.FLOAT);
        add(Double.class, SimpleType.FLOAT64, Primitives.DOUBLE);
        add(String.class, SimpleType.STRING, Slices.STRING);
        add(CharSequence.class, SimpleType.STRING, Slices.STRING);
        add(byte[].class, BytesType.BYTES, Slices.BYTES);
        add(ByteBuffer.class, BytesType.BYTES, Slices.BUFFER);
        add(BigDecimal.class, DecimalType.EXACT, Meanings.DECIMAL);
        add(
                BigInteger.class,
                IntegerType.UNBOUNDED,
                Adapted.of(
                        BigInteger.class,
                        Meanings.DECIMAL,
                        BigDecimal::new,
                        n -> ((BigDecimal) n).toBigIntegerExact()));
        add(UUID.class, SimpleType.UUID, Meanings.ID);
        add(LocalDate.class, SimpleType.DATE, Meanings.DATE);
        add(LocalTime.class, nanos(Type.Kind.TIME), Meanings.TIME);
        add(Instant.class, nanos(Type.Kind.INSTANT), Meanings.INSTANT);
        add(LocalDateTime.class, nanos(Type.Kind.LOCAL_DATE_TIME), Meanings.LOCAL_DATE_TIME);
        add(Duration.class, nanos(Type.Kind.DURATION), Meanings.DURATION);
        add(Date.class, IntegerType.INT64, Meanings.MILLIS);
        add(Object.class, SimpleType.ANY, new Untyped(Object.class));
        add(Value.class, SimpleType.ANY, new Untyped(Value.class));
        add(JsonNode.class, SimpleType.ANY, new Untyped(JsonNode.class));
        text(Character.class, JdkTypes::character);
        text(char[].class, String::valueOf, String::toCharArray);
        text(URI.class, URI::create);
        text(java.util.Currency.class, java.util.Currency::getInstance);
        // The model's instant has no offset or zone, so these keep theirs as ISO 8601 text.
        text(
                OffsetDateTime.class,
                java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME::format,
                OffsetDateTime::parse);
        text(ZonedDateTime.class, java.time.format.DateTimeFormatter.ISO_ZONED_DATE_TIME::format, ZonedDateTime::parse);
        text(OffsetTime.class, OffsetTime::parse);
        text(Period.class, Period::parse);
        text(YearMonth.class, YearMonth::parse);
        text(MonthDay.class, MonthDay::parse);
        text(ZoneId.class, ZoneId::of);
        text(ZoneOffset.class, ZoneOffset::of);
        add(
                Year.class,
                IntegerType.INT32,
                Adapted.of(Year.class, Primitives.INT, Year::getValue, n -> Year.of((Integer) n)));
    }

    private JdkTypes() {}

    /** Returns the mapping of a class or its primitive, or null. */
    static @Nullable Mapped of(Class<?> type) {
        return KNOWN.get(MethodType.methodType(type).wrap().returnType());
    }

    private static void add(Class<?> java, Type type, Shape shape) {
        KNOWN.put(java, new Mapped(type, shape));
    }

    private static <T> void text(Class<T> java, Function<String, T> parse) {
        text(java, Object::toString, parse);
    }

    private static <T> void text(Class<T> java, Function<T, String> print, Function<String, T> parse) {
        add(java, SimpleType.STRING, Adapted.of(java, Slices.STRING, print, text -> parse.apply((String) text)));
    }

    private static TimeType nanos(Type.Kind kind) {
        return new TimeType(kind, TimeType.Unit.NANOS);
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("not one character");
        }
        return text.charAt(0);
    }
}
