package io.wireshift.parquet.internal;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.FLOAT;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import io.wireshift.Value;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** The column that holds each scalar of the model. What Parquet has no type for is text, as JSON spells it. */
final class Leaves {
    private static final int INT_DIGITS = 9;
    private static final int LONG_DIGITS = 18;
    private static final int UUID_SIZE = 16;

    private static final Shredding INT = (row, value, out) -> out.addInteger(Math.toIntExact(value));
    private static final Shredding LONG = (row, value, out) -> out.addLong(value);
    private static final Shredding SLICE = (row, value, out) ->
            out.addBinary(Binary.fromReusedByteArray(row.array(value), Row.offset(value), Row.length(value)));

    private Leaves() {}

    /** A column's type, and what writes it. {@code size} is that of a fixed length. */
    record Leaf(
            PrimitiveTypeName stored, int size, @Nullable LogicalTypeAnnotation logical, Shredding shredding) {
        Leaf(PrimitiveTypeName stored, @Nullable LogicalTypeAnnotation logical, Shredding shredding) {
            this(stored, 0, logical, shredding);
        }

        PrimitiveType column(String name, Repetition repetition) {
            return Types.primitive(stored, repetition).length(size).as(logical).named(name);
        }
    }

    private interface Spelling {
        String of(Row row, long value);
    }

    /** Returns the column of a type, as Avro carries it. */
    static Leaf of(Type carried) {
        Type type = carried.logical();
        return switch (type.kind()) {
            case NULL -> new Leaf(INT32, null, INT);
            case BOOLEAN -> new Leaf(BOOLEAN, null, (row, value, out) -> out.addBoolean(value != 0));
            case INTEGER -> integer((IntegerType) type, carried.wire());
            case DECIMAL -> decimal((DecimalType) type);
            case FLOAT32 -> new Leaf(FLOAT, null, (row, value, out) -> out.addFloat(Float.intBitsToFloat((int) value)));
            case FLOAT64 -> new Leaf(DOUBLE, null, (row, value, out) -> out.addDouble(Double.longBitsToDouble(value)));
            case STRING -> new Leaf(BINARY, LogicalTypeAnnotation.stringType(), SLICE);
            case BYTES -> {
                int size = ((BytesType) type).size();
                yield size > 0 ? new Leaf(FIXED_LEN_BYTE_ARRAY, size, null, SLICE) : new Leaf(BINARY, null, SLICE);
            }
            case UUID -> new Leaf(FIXED_LEN_BYTE_ARRAY, UUID_SIZE, LogicalTypeAnnotation.uuidType(), Leaves::writeUuid);
            case DATE -> new Leaf(INT32, LogicalTypeAnnotation.dateType(), INT);
            case TIME, INSTANT, LOCAL_DATE_TIME -> time((TimeType) type);
            case ANY ->
                new Leaf(
                        BINARY,
                        LogicalTypeAnnotation.jsonType(),
                        spelled((row, value) -> ValueJson.print((Value) row.object(value))));
            case ENUM ->
                text((row, value) -> {
                    EnumType.Symbol symbol = ((EnumType) type).symbol(value);
                    return symbol == null ? Long.toString(value) : symbol.name();
                });
            // A period too: the library marks an INTERVAL column in a way that DuckDB reads as all null.
            default -> text((row, value) -> ScalarText.print(row, type.kind(), value));
        };
    }

    private static Leaf text(Spelling spelling) {
        return new Leaf(BINARY, LogicalTypeAnnotation.stringType(), spelled(spelling));
    }

    private static Shredding spelled(Spelling spelling) {
        return (row, value, out) -> out.addBinary(Binary.fromString(spelling.of(row, value)));
    }

    private static Leaf integer(IntegerType type, Type wire) {
        return switch (type.storage()) {
            case SIGNED -> IntegerType.INT32.contains(type) ? new Leaf(INT32, null, INT) : new Leaf(INT64, null, LONG);
            case UNSIGNED -> new Leaf(INT64, LogicalTypeAnnotation.intType(Long.SIZE, false), LONG);
            case NUMBER -> {
                if (wire instanceof IntegerType narrow && IntegerType.INT64.contains(narrow)) {
                    yield new Leaf(
                            INT64,
                            null,
                            (row, value, out) ->
                                    out.addLong(Numbers.toBigDecimal(row, value).longValueExact()));
                }
                yield decimal(
                        type.min() == null || type.max() == null
                                ? DecimalType.EXACT
                                : DecimalType.of(type.digits(), 0));
            }
        };
    }

    private static Leaf decimal(DecimalType type) {
        if (type.usuallyDouble()) {
            return new Leaf(DOUBLE, null, (row, value, out) -> out.addDouble(Floats.nearestDouble(row, value)));
        } else if (!type.bounded() || type.scale() < 0 || type.scale() > type.precision()) {
            return text((row, value) ->
                    (Numbers.isNegativeZero(row, value) ? "-" : "") + JsonOut.text(Numbers.toBigDecimal(row, value)));
        }
        LogicalTypeAnnotation logical = LogicalTypeAnnotation.decimalType(type.scale(), type.precision());
        if (type.precision() <= LONG_DIGITS) {
            Shredding digits = type.precision() <= INT_DIGITS ? INT : LONG;
            return new Leaf(
                    type.precision() <= INT_DIGITS ? INT32 : INT64,
                    logical,
                    (row, value, out) -> digits.write(
                            row,
                            Numbers.toBigDecimal(row, value).unscaledValue().longValueExact(),
                            out));
        }
        int size = BigInteger.TEN.pow(type.precision()).bitLength() / Byte.SIZE + 1;
        return new Leaf(
                FIXED_LEN_BYTE_ARRAY,
                size,
                logical,
                (row, value, out) -> SLICE.write(row, Numbers.toBytes(row, value, size), out));
    }

    /** Returns the unit in which a type is stored. Parquet has no seconds. */
    static TimeType.Unit unit(TimeType type) {
        return type.unit() == TimeType.Unit.SECONDS ? TimeType.Unit.MILLIS : type.unit();
    }

    private static Leaf time(TimeType type) {
        long nanos = unit(type).nanos();
        long perSecond = TimeType.Unit.SECONDS.nanos() / nanos;
        LogicalTypeAnnotation.TimeUnit unit =
                LogicalTypeAnnotation.TimeUnit.valueOf(unit(type).name());
        boolean ofDay = type.kind() == Type.Kind.TIME;
        boolean small = ofDay && unit == LogicalTypeAnnotation.TimeUnit.MILLIS;
        return new Leaf(
                small ? INT32 : INT64,
                ofDay
                        ? LogicalTypeAnnotation.timeType(false, unit)
                        : LogicalTypeAnnotation.timestampType(type.kind() == Type.Kind.INSTANT, unit),
                (row, value, out) -> {
                    // The floored seconds of the earliest instant are themselves out of range.
                    long borrow = row.first(value) < 0 ? 1 : 0;
                    long whole = Math.multiplyExact(row.first(value) + borrow, perSecond);
                    (small ? INT : LONG)
                            .write(row, Math.addExact(whole, row.second(value) / nanos - borrow * perSecond), out);
                });
    }

    private static void writeUuid(Row row, long value, RecordConsumer out) {
        out.addBinary(Binary.fromConstantByteArray(ByteBuffer.allocate(UUID_SIZE)
                .putLong(row.first(value))
                .putLong(row.second(value))
                .array()));
    }
}
