package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.internal.text.Base64Text;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The readers of values that are not messages. */
final class Scalars {
    static final Node BOOLEAN = (in, row, any) -> JsonIn.readBoolean(in) ? 1 : 0;
    static final Node STRING = (in, row, any) -> JsonIn.readString(in, row);
    static final Node BYTES = (in, row, any) -> Base64Text.decode(row, JsonIn.readString(in, row));

    static final Integral INT32 = new Integral(IntegerType.INT32, Integer.MIN_VALUE, Integer.MAX_VALUE);
    static final Integral UINT32 = new Integral(IntegerType.UINT32, 0, 0xffff_ffffL);
    static final Integral INT64 = new Integral(IntegerType.INT64, Long.MIN_VALUE, Long.MAX_VALUE);
    static final Integral UINT64 = new Integral(IntegerType.UINT64, 0, Long.MAX_VALUE);

    private static final NameTable BOOLEANS = new NameTable(Map.of("false", 0, "true", 1));

    /** A map's key of type bool. */
    static final Node QUOTED_BOOLEAN = (in, row, any) -> {
        int start = in.position();
        long text = JsonIn.readString(in, row);
        int value = BOOLEANS.find(row, text);
        if (value < 0) {
            throw unexpected(in, start, "\"true\" or \"false\"", row, text);
        }
        return value;
    };

    private Scalars() {}

    /** Returns the fault of a string that starts at {@code start} and is not {@code what} was expected. */
    static BadRecordException unexpected(Input in, int start, String what, Row row, long text) {
        return in.malformedAt(start, "expected " + what + " but found " + Faults.quote(row.string(text)));
    }

    /** Reads the number that is the whole of a string. */
    private static long numberIn(Input in, int start, Row row, long text) {
        Input digits = new Input().reset(row, text);
        if (Row.length(text) > 0 && JsonIn.startsNumber(digits.array()[digits.position()])) {
            try {
                long number = JsonIn.readNumber(digits, row);
                if (digits.remaining() == 0) {
                    return number;
                }
            } catch (BadRecordException e) {
                if (e.kind() != BadRecordException.Kind.MALFORMED) {
                    in.position(start);
                    throw in.locate(new BadRecordException(e.kind(), e.reason()));
                }
            }
        }
        throw unexpected(in, start, "a number", row, text);
    }

    /** An integer, in quotes or not. {@code least} and {@code most} bound those of its values that fit a long. */
    record Integral(IntegerType type, long least, long most) implements Node {
        private static final int LONG_DIGITS = 19;

        @Override
        public long read(Input in, Row row, @Nullable AnyScope any) {
            boolean quoted = JsonIn.peek(in) == '"';
            int start = in.position();
            return quoted
                    ? fromText(in, start, row, JsonIn.readString(in, row))
                    : fromNumber(in, start, row, JsonIn.readNumber(in, row));
        }

        long fromText(Input in, int start, Row row, long text) {
            byte[] bytes = row.array(text);
            int end = Row.offset(text) + Row.length(text);
            boolean negative = Row.length(text) > 0 && bytes[Row.offset(text)] == '-';
            int first = Row.offset(text) + (negative ? 1 : 0);
            int at = first;
            long size = 0;
            for (; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
                size = size * 10 + (bytes[at] - '0');
            }
            boolean plain = at == end && at > first && at - first <= LONG_DIGITS;
            long value = negative ? -size : size;
            return plain && size >= 0 && value >= least && value <= most
                    ? value
                    : fromNumber(in, start, row, numberIn(in, start, row, text));
        }

        private long fromNumber(Input in, int start, Row row, long number) {
            long value = Numbers.unscaled(row, number);
            return Numbers.isSmall(row, number) && Numbers.scale(row, number) == 0 && value >= least && value <= most
                    ? value
                    : fromDecimal(in, start, Numbers.toBigDecimal(row, number));
        }

        private long fromDecimal(Input in, int start, BigDecimal value) {
            if (value.signum() == 0) {
                return 0;
            } else if (value.precision() - value.scale() <= type.digits()) {
                BigInteger whole = value.toBigInteger();
                if (type.contains(whole) && new BigDecimal(whole).compareTo(value) == 0) {
                    return whole.longValue();
                }
            }
            throw in.malformedAt(
                    start, "expected an integer in " + type.range() + " but found " + Faults.show(value.toString()));
        }
    }

    /** A float or a double. {@code inexact} decides on a number that the type does not hold. */
    record Floating(boolean single, Conversion inexact) implements Node {
        private static final NameTable WORDS = new NameTable(Map.of("NaN", 0, "Infinity", 1, "-Infinity", 2));

        @Override
        public long read(Input in, Row row, @Nullable AnyScope any) {
            boolean quoted = JsonIn.peek(in) == '"';
            int start = in.position();
            if (!quoted) {
                return fromNumber(in, start, row, JsonIn.readNumber(in, row));
            }
            long text = JsonIn.readString(in, row);
            return switch (WORDS.find(row, text)) {
                case 0 -> bits(Double.NaN);
                case 1 -> bits(Double.POSITIVE_INFINITY);
                case 2 -> bits(Double.NEGATIVE_INFINITY);
                default -> fromNumber(in, start, row, numberIn(in, start, row, text));
            };
        }

        private long fromNumber(Input in, int start, Row row, long number) {
            double value = single ? Floats.toFloat(row, number) : Floats.toDouble(row, number);
            if (!Double.isNaN(value)) {
                return bits(value);
            } else if (Double.isInfinite(
                    single ? Floats.nearestFloat(row, number) : Floats.nearestDouble(row, number))) {
                throw in.malformedAt(
                        start,
                        Faults.show(Numbers.toBigDecimal(row, number).toString()) + " is outside the range of a "
                                + (single ? "float" : "double"));
            }
            return inexact.apply(row, number);
        }

        private long bits(double value) {
            return single ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        }
    }

    /**
     * An enum's value, by name or number.
     *
     * @param closed the numbers that it may have; null if it may have any
     * @param takesNull it is NullValue
     */
    record Symbol(
            NameTable names,
            List<EnumValueDescriptor> values,
            @Nullable NumberTable closed,
            boolean takesNull) implements Node {
        private static final long UNKNOWN = 1L << 32;

        static Symbol of(EnumDescriptor type, boolean closed, boolean takesNull) {
            List<EnumValueDescriptor> values = type.getValues();
            return new Symbol(
                    new NameTable(values.stream()
                            .collect(Collectors.toMap(EnumValueDescriptor::getName, EnumValueDescriptor::getIndex))),
                    values,
                    closed
                            ? NumberTable.of(values.stream()
                                    .mapToInt(EnumValueDescriptor::getNumber)
                                    .distinct()
                                    .toArray())
                            : null,
                    takesNull);
        }

        /** Tells whether a node gave no value, since its enum lacks what the text has. It is then noted in the row. */
        static boolean passedOver(Node node, long value, Row row, int record, String field, @Nullable AnyScope any) {
            if (value < UNKNOWN || !(node instanceof Symbol)) {
                return false;
            }
            AnyScope.addUnknown(row, record, field, row.first(value - UNKNOWN), any);
            return true;
        }

        @Override
        public long read(Input in, Row row, @Nullable AnyScope any) {
            int first = JsonIn.peek(in);
            int start = in.position();
            if (first == '"') {
                long text = JsonIn.readString(in, row);
                int index = names.find(row, text);
                if (index >= 0) {
                    return values.get(index).getNumber();
                }
                return Row.length(text) > 0 && JsonIn.startsNumber(row.array(text)[Row.offset(text)])
                        ? check(INT32.fromText(in, start, row, text), row, text)
                        : UNKNOWN + row.box(text);
            } else if (JsonIn.startsNumber(first)) {
                return check(INT32.read(in, row, any), row, in.slice(start, in.position() - start));
            } else if (takesNull && JsonIn.takeNull(in)) {
                return 0;
            }
            throw JsonIn.unexpected(in, "the name or number of an enum's value");
        }

        private long check(long number, Row row, long text) {
            return closed == null || closed.find(number) >= 0 ? number : UNKNOWN + row.box(text);
        }
    }
}
