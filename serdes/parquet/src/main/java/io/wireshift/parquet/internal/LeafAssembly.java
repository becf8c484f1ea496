package io.wireshift.parquet.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Reads a column's values.
 *
 * @param meaning takes a value as it is stored: a number, a float's bits or a slice
 */
record LeafAssembly(String name, Conversion meaning) implements Assembly {
    private static final long NANOS_TO_A_SECOND = 1_000_000_000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long SECONDS_TO_A_DAY = 86_400;

    static Assembly of(Type type, PrimitiveType column) {
        return new LeafAssembly(column.getName(), meaning(type, column));
    }

    private static Conversion meaning(Type type, PrimitiveType column) {
        PrimitiveTypeName stored = column.getPrimitiveTypeName();
        LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
        boolean sliced = stored == PrimitiveTypeName.BINARY || stored == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
        if (type.kind() != Type.Kind.STRING
                && LogicalTypeAnnotation.stringType().equals(logical)) {
            return (row, text) -> spelled(type, row, text);
        }
        return switch (type.kind()) {
            case STRING -> LeafAssembly::text;
            case ANY -> (row, text) -> row.addObject(ValueJson.parse(row, text));
            case INTEGER -> {
                IntegerType integer = (IntegerType) type;
                if (sliced || logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation) {
                    yield (row, value) -> sliced ? Numbers.fromBytes(row, value, 0) : Numbers.of(row, value, 0);
                } else if (integer.storage() == IntegerType.Storage.NUMBER) {
                    yield (row, value) -> Numbers.of(row, value, 0);
                }
                yield stored == PrimitiveTypeName.INT32
                                && logical instanceof IntLogicalTypeAnnotation bits
                                && !bits.isSigned()
                        ? (row, value) -> value & 0xffff_ffffL
                        : Conversion.IDENTITY;
            }
            case DECIMAL -> {
                int scale = ((DecimalType) type).scale();
                yield stored == PrimitiveTypeName.DOUBLE
                        ? LeafAssembly::decimalOfDouble
                        : (row, value) -> sliced ? Numbers.fromBytes(row, value, scale) : Numbers.of(row, value, scale);
            }
            case FLOAT32 -> sliced ? LeafAssembly::half : Conversion.IDENTITY;
            case UUID ->
                (row, slice) -> {
                    ByteBuffer bytes = ByteBuffer.wrap(row.bytes(slice));
                    return row.pair(bytes.getLong(), bytes.getLong());
                };
            case PERIOD ->
                (row, slice) -> row.pair(word(row, slice, 0) << 32 | word(row, slice, 1), word(row, slice, 2));
            case TIME, INSTANT, LOCAL_DATE_TIME ->
                stored == PrimitiveTypeName.INT96 ? LeafAssembly::int96 : time((TimeType) type);
            default -> Conversion.IDENTITY;
        };
    }

    private static long spelled(Type type, Row row, long slice) {
        String text = row.string(text(row, slice));
        if (type instanceof EnumType symbols) {
            EnumType.Symbol symbol = symbols.symbol(text);
            if (symbol == null && !(symbols.open() && text.matches("-?\\d{1,10}"))) {
                throw Faults.malformed("expected a symbol of " + type + " but found " + Faults.quote(text));
            }
            return symbol == null ? Long.parseLong(text) : symbol.number();
        }
        return ScalarText.covers(type.kind())
                ? ScalarText.parse(row, type.kind(), text)
                : JsonIn.readNumber(new Input().reset(row, slice), row);
    }

    private static long text(Row row, long slice) {
        if (Bytes.firstInvalidUtf8(row.array(slice), Row.offset(slice), Row.length(slice)) >= 0) {
            throw Faults.malformed("the text is not valid UTF-8");
        }
        return slice;
    }

    private static long decimalOfDouble(Row row, long bits) {
        int start = row.scratch().position();
        JsonOut.writeDouble(Double.longBitsToDouble(bits), row.scratch());
        return JsonIn.readNumber(new Input().reset(row, row.scratchSince(start)), row);
    }

    private static long half(Row row, long slice) {
        byte[] bytes = row.bytes(slice);
        int exponent = bytes[1] >> 2 & 0x1f;
        int fraction = (bytes[1] & 3) << 8 | (bytes[0] & 0xff);
        float size = exponent == 0x1f
                ? fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN
                : Math.scalb((float) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return Float.floatToIntBits(bytes[1] < 0 ? -size : size);
    }

    private static long word(Row row, long slice, int index) {
        return Integer.toUnsignedLong(Bytes.intAt(row.array(slice), Row.offset(slice) + index * Integer.BYTES));
    }

    private static Conversion time(TimeType type) {
        long nanos = Leaves.unit(type).nanos();
        long perSecond = NANOS_TO_A_SECOND / nanos;
        return (row, count) -> {
            if (type.kind() == Type.Kind.TIME && (count < 0 || count / perSecond >= SECONDS_TO_A_DAY)) {
                throw Faults.malformed("expected a time of day but found " + count + " " + Leaves.unit(type));
            }
            return row.pair(Math.floorDiv(count, perSecond), Math.floorMod(count, perSecond) * nanos);
        };
    }

    /** Hive's and Impala's instant: the nanoseconds of the day, and then its Julian number. */
    private static long int96(Row row, long slice) {
        long nanos = Bytes.longAt(row.array(slice), Row.offset(slice));
        long days = (int) word(row, slice, 2) - JULIAN_DAY_OF_1970;
        return row.pair(
                days * SECONDS_TO_A_DAY + Math.floorDiv(nanos, NANOS_TO_A_SECOND),
                Math.floorMod(nanos, NANOS_TO_A_SECOND));
    }

    @Override
    public Converter converter(Bench bench, LongConsumer result) {
        return new PrimitiveConverter() {
            @Override
            public void addLong(long value) {
                try {
                    result.accept(meaning.apply(bench.row, value));
                } catch (BadRecordException e) {
                    bench.fault = bench.fault == null ? e.inField(Faults.show(name)) : bench.fault;
                }
            }

            @Override
            public void addInt(int value) {
                addLong(value);
            }

            @Override
            public void addBoolean(boolean value) {
                addLong(value ? 1 : 0);
            }

            @Override
            public void addFloat(float value) {
                addLong(Float.floatToRawIntBits(value));
            }

            @Override
            public void addDouble(double value) {
                addLong(Double.doubleToRawLongBits(value));
            }

            @Override
            public void addBinary(Binary value) {
                addLong(bench.row.copy(value.getBytesUnsafe()));
            }
        };
    }
}
