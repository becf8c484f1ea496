package io.wireshift.avro.internal.objects;

import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.jspecify.annotations.Nullable;

/**
 * Logical types as objects. Apache Avro's own conversions only say which class is meant: they cut off digits silently, and
 * one gets instants before 1970 wrong, so the model's exact carriers do the work. A user's own conversion is run as it is.
 */
final class Logical {
    private static final Map<Class<?>, Shape> EXACT = Map.of(
            BigDecimal.class, Meanings.DECIMAL,
            UUID.class, Meanings.ID,
            LocalDate.class, Meanings.DATE,
            LocalTime.class, Meanings.TIME,
            Instant.class, Meanings.INSTANT,
            LocalDateTime.class, Meanings.LOCAL_DATE_TIME);

    private Logical() {}

    /** Adds the conversions of {@code avro.use.logical.type.converters}. */
    static <D extends GenericData> D withConversions(D data) {
        // Where several share a class, reflection takes the first for a field that names none.
        Stream.of(
                        new Conversions.BigDecimalConversion(),
                        new Conversions.DecimalConversion(),
                        new Conversions.DurationConversion(),
                        new Conversions.UUIDConversion(),
                        new TimeConversions.DateConversion(),
                        new TimeConversions.TimeMillisConversion(),
                        new TimeConversions.TimeMicrosConversion(),
                        new TimeConversions.TimestampMillisConversion(),
                        new TimeConversions.TimestampMicrosConversion(),
                        new TimeConversions.TimestampNanosConversion(),
                        new TimeConversions.LocalTimestampMillisConversion(),
                        new TimeConversions.LocalTimestampMicrosConversion(),
                        new TimeConversions.LocalTimestampNanosConversion())
                .forEach(data::addLogicalTypeConversion);
        return data;
    }

    /** Returns the shape of a type, from that of its underlying type. A writer may give an object of either. */
    static Shape shape(
            Schema schema, Type type, Shape raw, org.apache.avro.@Nullable Conversion<?> conversion, Place place) {
        if (conversion == null || schema.getLogicalType() == null) {
            return type instanceof Carried ? new Unconverted(raw) : raw;
        }
        Shape exact = EXACT.get(conversion.getConvertedType());
        if (exact != null
                && type instanceof Carried carried
                && conversion.getClass().getName().startsWith("org.apache.avro.")) {
            Type widest = carried.logical() instanceof TimeType time
                    ? time.in(TimeType.Unit.NANOS)
                    : carried.logical() instanceof DecimalType ? DecimalType.EXACT : carried.logical();
            Conversion lower = place.conversion(widest, carried.logical()).then(carried.lower());
            return new Either(exact, lower, carried.lift(), raw);
        }
        Shape custom = Adapted.of(
                conversion.getConvertedType(),
                raw,
                object -> Conversions.convertToRawType(object, schema, schema.getLogicalType(), conversion),
                object -> Conversions.convertToLogicalType(object, schema, schema.getLogicalType(), conversion));
        return new Either(custom, Conversion.IDENTITY, Conversion.IDENTITY, raw);
    }

    private record Either(Shape logical, Conversion lower, Conversion lift, Shape raw) implements Shape {
        @Override
        public boolean takes(Object object) {
            return logical.takes(object) || raw.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return object == null || logical.takes(object) || !(raw.takes(object) || object instanceof Integer)
                    ? lower.apply(row, logical.put(object, row))
                    : raw.put(object, row);
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return logical.get(row, lift.apply(row, value));
        }
    }

    /** Says which setting is missing when an object is of the logical type's class. */
    private record Unconverted(Shape raw) implements Shape {
        @Override
        public boolean takes(Object object) {
            return raw.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object != null && !raw.takes(object) && EXACT.containsKey(object.getClass())) {
                throw Faults.malformed("found a " + object.getClass().getName()
                        + ", which needs avro.use.logical.type.converters=true; or give the underlying type");
            }
            return raw.put(object, row);
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return raw.get(row, value);
        }
    }
}
