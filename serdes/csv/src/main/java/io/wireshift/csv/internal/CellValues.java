package io.wireshift.csv.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.Base64Text;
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
import io.wireshift.spi.row.Row;
import java.util.Map;

/** From a cell's text, as a slice, to a value in the row. Values are spelled as in JSON. */
final class CellValues {
    private static final int LONG_DIGITS = 18;
    private static final NameTable BOOLEANS = new NameTable(Map.of("false", 0, "true", 1));
    private static final NameTable NOT_FINITE = new NameTable(Map.of("NaN", 0, "Infinity", 1, "-Infinity", 2));
    private static final double[] NOT_FINITE_VALUES = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

    private CellValues() {}

    static Conversion of(Type type, Place place) {
        return switch (type.kind()) {
            case STRING -> Conversion.IDENTITY;
            case NULL ->
                (row, text) -> {
                    throw unexpected("an empty cell", row, text);
                };
            case BOOLEAN -> CellValues::readBoolean;
            case INTEGER, DECIMAL -> new Exact(place.conversion(DecimalType.EXACT, type));
            case FLOAT32, FLOAT64 ->
                new Floating(type.kind() == Type.Kind.FLOAT32, place.conversion(DecimalType.EXACT, type));
            case ANY -> (row, text) -> row.addObject(ValueJson.parse(row, text));
            case ENUM ->
                new Symbol(
                        (EnumType) type,
                        NameTable.of((EnumType) type),
                        new Exact(place.exact().conversion(DecimalType.EXACT, IntegerType.INT32)));
            case BYTES -> new Binary(((BytesType) type).size());
            default ->
                new Spelled(
                        type.kind(),
                        type instanceof TimeType time && time.unit() != TimeType.Unit.NANOS
                                ? place.conversion(time.in(TimeType.Unit.NANOS), time)
                                : Conversion.IDENTITY);
        };
    }

    /** Tells what a cell with no quotes looks like. */
    static Column.Sort sortOf(Row row, long text) {
        if (BOOLEANS.find(row, text) >= 0) {
            return Column.Sort.BOOLEAN;
        }
        return NOT_FINITE.find(row, text) >= 0 || NumberText.isPlain(row.string(text))
                ? Column.Sort.NUMBER
                : Column.Sort.TEXT;
    }

    private static BadRecordException unexpected(String what, Row row, long text) {
        return Faults.malformed("expected " + what + " but found " + Faults.quote(row.string(text)));
    }

    private static long readBoolean(Row row, long text) {
        int value = BOOLEANS.find(row, text);
        if (value < 0) {
            throw unexpected("true or false", row, text);
        }
        return value;
    }

    private static long readNumber(Row row, long text) {
        byte[] bytes = row.array(text);
        int at = Row.offset(text);
        int end = at + Row.length(text);
        boolean negative = at < end && bytes[at] == '-';
        int first = negative ? at + 1 : at;
        int point = -1;
        long digits = 0;
        boolean simple = first < end && end - first <= LONG_DIGITS;
        for (int i = first; simple && i < end; i++) {
            if (bytes[i] == '.' && point < 0 && i > first && i < end - 1) {
                point = i;
            } else {
                simple = bytes[i] >= '0' && bytes[i] <= '9';
                digits = digits * 10 + bytes[i] - '0';
            }
        }
        if (simple && !(negative && digits == 0)) {
            return Numbers.of(row, negative ? -digits : digits, point < 0 ? 0 : end - point - 1);
        } else if (!NumberText.isPlain(row.string(text))) {
            throw unexpected("a number", row, text);
        }
        return JsonIn.readNumber(new Input().reset(row, text), row);
    }

    private record Exact(Conversion narrow) implements Conversion {
        @Override
        public long apply(Row row, long text) {
            return narrow.apply(row, readNumber(row, text));
        }
    }

    private record Floating(boolean single, Conversion narrow) implements Conversion {
        @Override
        public long apply(Row row, long text) {
            int special = NOT_FINITE.find(row, text);
            if (special < 0) {
                return narrow.apply(row, readNumber(row, text));
            }
            double value = NOT_FINITE_VALUES[special];
            return single ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        }
    }

    private record Symbol(EnumType type, NameTable names, Conversion unnamed) implements Conversion {
        @Override
        public long apply(Row row, long text) {
            int index = names.find(row, text);
            if (index >= 0) {
                return type.symbols().get(index).number();
            } else if (type.open() && NumberText.isPlain(row.string(text))) {
                return unnamed.apply(row, text);
            }
            throw unexpected("a symbol of " + type, row, text);
        }
    }

    private record Binary(int size) implements Conversion {
        @Override
        public long apply(Row row, long text) {
            long bytes = Base64Text.decode(row, text);
            if (size >= 0 && Row.length(bytes) != size) {
                throw Faults.malformed("expected " + size + " bytes but found " + Row.length(bytes));
            }
            return bytes;
        }
    }

    private record Spelled(Type.Kind kind, Conversion narrow) implements Conversion {
        @Override
        public long apply(Row row, long text) {
            return narrow.apply(row, ScalarText.parse(row, kind, row.string(text)));
        }
    }
}
