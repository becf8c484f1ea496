package io.wireshift.json.internal;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types of {@code integer} and {@code number}. */
final class NumberTypes {
    /** The keyword in which Confluent's converter keeps a Connect type. */
    static final String CONNECT_TYPE = "connect.type";

    private NumberTypes() {}

    static Type of(Conjunction schema) {
        String connect = schema.text(CONNECT_TYPE);
        if (!schema.onlyIntegers()) {
            return switch (connect) {
                case "float32" -> SimpleType.FLOAT32;
                case "float64" -> SimpleType.FLOAT64;
                // The converter writes a decimal under this schema as a number or as base64, as it is set.
                case "bytes" -> UnionType.of(List.of(DecimalType.EXACT, BytesType.BYTES));
                default -> DecimalType.NUMBER;
            };
        }
        IntegerType range = switch (connect) {
            case "int8" -> IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "int16" -> IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE);
            case "int32" -> IntegerType.INT32;
            case "int64" -> IntegerType.INT64;
            default -> IntegerType.UNBOUNDED;
        };
        for (Node part : schema.parts()) {
            range = within(range, part);
        }
        return range.min() != null && range.max() != null && range.min().compareTo(range.max()) > 0
                ? Modeler.NOTHING
                : hinted(range);
    }

    /** Returns a range with the hint that a schema of just these bounds has. */
    static IntegerType hinted(IntegerType range) {
        boolean usual = (range.min() == null || range.max() == null)
                && Stream.of(range.min(), range.max()).allMatch(end -> end == null || end.bitLength() < 64);
        return range.with(usual ? IntegerType.Hint.USUALLY_64_BITS : IntegerType.Hint.NONE);
    }

    /** Narrows a range to a schema's bounds. In draft 4 the exclusive keywords are flags on the others. */
    static IntegerType within(IntegerType range, Node schema) {
        BigInteger min = least(range.min(), schema.number("minimum"), schema.isTrue("exclusiveMinimum"));
        min = least(min, schema.number("exclusiveMinimum"), true);
        BigInteger max = most(range.max(), schema.number("maximum"), schema.isTrue("exclusiveMaximum"));
        max = most(max, schema.number("exclusiveMaximum"), true);
        return new IntegerType(min, max, IntegerType.Hint.NONE);
    }

    private static @Nullable BigInteger least(@Nullable BigInteger soFar, @Nullable BigDecimal bound, boolean open) {
        if (bound == null) {
            return soFar;
        }
        BigInteger first = open
                ? bound.setScale(0, RoundingMode.FLOOR).toBigInteger().add(BigInteger.ONE)
                : bound.setScale(0, RoundingMode.CEILING).toBigInteger();
        return soFar == null ? first : soFar.max(first);
    }

    private static @Nullable BigInteger most(@Nullable BigInteger soFar, @Nullable BigDecimal bound, boolean open) {
        BigInteger mirrored = least(soFar == null ? null : soFar.negate(), bound == null ? null : bound.negate(), open);
        return mirrored == null ? null : mirrored.negate();
    }
}
