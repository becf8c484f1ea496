package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.Base64Text;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;

/** The readers of scalars and enums. */
final class ScalarReaders {
    /** Every number of this many digits fits in a {@code long}. */
    private static final int LONG_DIGITS = 18;

    private ScalarReaders() {}

    /** Returns a reader. One that is {@code verbatim} refuses a text that it would write back in another way. */
    static Reader of(Type type, Place place, boolean verbatim) {
        return switch (type.kind()) {
            case NULL -> new NullReader();
            case BOOLEAN -> new BooleanReader();
            case INTEGER -> IntegerReader.of((IntegerType) type);
            case DECIMAL -> decimal((DecimalType) type, place);
            case FLOAT32 -> new FloatReader(place.conversion(DecimalType.EXACT, type));
            case FLOAT64 -> new DoubleReader(place.conversion(DecimalType.EXACT, type));
            case STRING -> new StringReader();
            case ANY -> new AnyReader(place);
            case ENUM ->
                new EnumReader((EnumType) type, NameTable.of((EnumType) type), IntegerReader.of(IntegerType.INT32));
            default ->
                new TextReader(
                        type.kind(),
                        type instanceof BytesType bytes ? bytes.size() : -1,
                        verbatim,
                        type instanceof TimeType time && time.unit() != TimeType.Unit.NANOS
                                ? place.conversion(time.in(TimeType.Unit.NANOS), time)
                                : Conversion.IDENTITY);
        };
    }

    private static Reader decimal(DecimalType type, Place place) {
        return type.bounded()
                ? new DecimalReader(
                        type.scale(),
                        BigInteger.TEN
                                .pow(Math.min(type.precision(), LONG_DIGITS))
                                .longValue(),
                        place.conversion(DecimalType.EXACT, type))
                : new NumberReader();
    }

    private record NullReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (!JsonIn.takeNull(in)) {
                throw JsonIn.unexpected(in, "null");
            }
            return 0;
        }
    }

    private record BooleanReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return JsonIn.readBoolean(in) ? 1 : 0;
        }
    }

    private record StringReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return JsonIn.readString(in, row);
        }
    }

    private record NumberReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return JsonIn.readNumber(in, row);
        }
    }

    /** JSON's grammar allows a name twice, and with no type there is no more than the grammar to hold it to. */
    private record AnyReader(Place place) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.addObject(ValueJson.read(in, row, name -> place.count(row)));
        }
    }

    private record DecimalReader(int scale, long bound, Conversion narrow) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long number = JsonIn.readNumber(in, row);
            long digits = Numbers.unscaled(row, number);
            boolean fits = Numbers.isSmall(row, number)
                    && Numbers.scale(row, number) == scale
                    && digits != 0
                    && digits < bound
                    && digits > -bound;
            return fits ? number : narrow.apply(row, number);
        }
    }

    private record DoubleReader(Conversion narrow) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (JsonIn.peek(in) == '"') {
                return Double.doubleToRawLongBits(readNotFinite(in, row));
            }
            long number = JsonIn.readNumber(in, row);
            double value = Floats.toDouble(row, number);
            return Double.isNaN(value) ? narrow.apply(row, number) : Double.doubleToRawLongBits(value);
        }
    }

    private record FloatReader(Conversion narrow) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (JsonIn.peek(in) == '"') {
                return Float.floatToIntBits((float) readNotFinite(in, row));
            }
            long number = JsonIn.readNumber(in, row);
            float value = Floats.toFloat(row, number);
            return Float.isNaN(value) ? narrow.apply(row, number) : Float.floatToRawIntBits(value);
        }
    }

    private static double readNotFinite(Input in, Row row) {
        int start = in.position();
        String text = row.string(JsonIn.readString(in, row));
        return switch (text) {
            case "NaN" -> Double.NaN;
            case "Infinity" -> Double.POSITIVE_INFINITY;
            case "-Infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw in.malformedAt(start, "expected a number but found the string " + Faults.quote(text));
        };
    }

    private record EnumReader(EnumType type, NameTable names, Reader unnamed) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (JsonIn.peek(in) != '"' && type.open() && JsonIn.startsNumber(JsonIn.peek(in))) {
                return unnamed.read(in, row);
            }
            int start = in.position();
            long name = JsonIn.readString(in, row);
            int index = names.find(row, name);
            if (index < 0) {
                throw in.malformedAt(
                        start, "expected a symbol of " + type + " but found " + Faults.quote(row.string(name)));
            }
            return type.symbols().get(index).number();
        }
    }

    private record TextReader(Type.Kind kind, int size, boolean verbatim, Conversion narrow) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (JsonIn.peek(in) != '"') {
                throw JsonIn.unexpected(in, ScalarText.describe(kind));
            }
            int start = in.position();
            long text = JsonIn.readString(in, row);
            try {
                return narrow.apply(row, parse(row, text));
            } catch (BadRecordException e) {
                in.position(start);
                throw in.locate(e);
            }
        }

        private long parse(Row row, long text) {
            long value = kind == Type.Kind.BYTES
                    ? Base64Text.decode(row, text)
                    : ScalarText.parse(row, kind, row.string(text));
            if (size >= 0 && Row.length(value) != size) {
                throw Faults.malformed("expected " + size + " bytes but found " + Row.length(value));
            } else if (verbatim && !ScalarText.print(row, kind, value).equals(row.string(text))) {
                throw Faults.loss(Faults.quote(row.string(text)) + " would not come back as it is written");
            }
            return value;
        }
    }
}
