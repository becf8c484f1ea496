package io.wireshift.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.internal.plan.Scalars;
import io.wireshift.internal.plan.Site;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;

/** Puts a scalar {@link Value} into the row: first in its own form, then converted exactly. */
final class ScalarValues {
    private static final Set<String> FLOAT_WORDS = Set.of("NaN", "Infinity", "-Infinity");

    private ScalarValues() {}

    /** Tells whether reading the type gives values of this one's kind. */
    static boolean isNatural(Type type, Value value) {
        if (value.kind() == Value.Kind.NUMBER) {
            boolean whole = value.as(BigDecimal.class).scale() == 0;
            return type instanceof DecimalType decimal
                    ? !whole || (decimal.bounded() && decimal.scale() == 0)
                    : whole && type instanceof IntegerType;
        } else if (type instanceof EnumType symbols) {
            return symbols.symbols().stream()
                    .anyMatch(symbol -> Value.of(symbol.name()).equals(value));
        }
        return type.kind() == ownType(value).kind();
    }

    static long write(Row row, Type type, Value value) {
        boolean isFloat = type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
        if (value.kind() == Value.Kind.STRING && isFloat && FLOAT_WORDS.contains(value.as(String.class))) {
            return write(row, type, Value.of(Double.valueOf(value.as(String.class))));
        }
        boolean text = value.kind() == Value.Kind.STRING && ScalarText.covers(type.kind());
        Type own = text ? Scalars.widest(type) : ownType(value);
        boolean numeric = own.kind() == Type.Kind.DECIMAL || value.kind() == Value.Kind.FLOAT;
        boolean related = own.kind() == type.kind()
                || (numeric && (isFloat || type instanceof IntegerType || type instanceof DecimalType));
        if (!related) {
            throw ValueWriter.mismatch(type, value);
        }
        return Site.EXACT
                .conversion(own, type)
                .apply(row, text ? ScalarText.parse(row, type.kind(), value.as(String.class)) : place(row, own, value));
    }

    private static Type ownType(Value value) {
        return switch (value.kind()) {
            case NULL -> SimpleType.NULL;
            case BOOLEAN -> SimpleType.BOOLEAN;
            case NUMBER -> DecimalType.EXACT;
            case FLOAT -> value.as(Number.class) instanceof Float ? SimpleType.FLOAT32 : SimpleType.FLOAT64;
            case STRING -> SimpleType.STRING;
            case BYTES -> BytesType.BYTES;
            case UUID -> SimpleType.UUID;
            case DATE -> SimpleType.DATE;
            case TIME -> new TimeType(Type.Kind.TIME, TimeType.Unit.NANOS);
            case INSTANT -> new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS);
            case LOCAL_DATE_TIME -> new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.NANOS);
            case DURATION -> new TimeType(Type.Kind.DURATION, TimeType.Unit.NANOS);
            case LIST, MAP -> SimpleType.ANY;
        };
    }

    private static long place(Row row, Type own, Value value) {
        return switch (own.kind()) {
            case NULL -> 0;
            case BOOLEAN -> value.as(Boolean.class) ? 1 : 0;
            case DECIMAL -> Numbers.of(row, value.as(BigDecimal.class));
            case FLOAT32 -> Float.floatToRawIntBits(value.as(Float.class));
            case FLOAT64 -> Double.doubleToRawLongBits(value.as(Double.class));
            case STRING -> row.copy(utf8(value.as(String.class)));
            case BYTES -> row.copy(value.as(byte[].class));
            case INSTANT -> {
                Instant instant = value.as(Instant.class);
                yield row.pair(instant.getEpochSecond(), instant.getNano());
            }
            default -> ScalarText.parse(row, own.kind(), ValueJson.text(value));
        };
    }

    private static byte[] utf8(String text) {
        if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw Faults.loss("the text has half of a surrogate pair, which UTF-8 cannot hold");
        }
        return text.getBytes(UTF_8);
    }
}
