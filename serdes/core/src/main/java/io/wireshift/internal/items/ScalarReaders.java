package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.internal.plan.Scalars;
import io.wireshift.internal.plan.Site;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;

/** The readers of scalars and enums: a short cut for the usual encoding, before a general reader. */
final class ScalarReaders {
    private ScalarReaders() {}

    static Reader of(ItemIn source, Type type, Place place) {
        Reader general = general(source, type, place);
        return switch (type.kind()) {
            case BOOLEAN -> new BooleanReader(source, general);
            case INTEGER -> integer(source, (IntegerType) type, general);
            case FLOAT32 -> new Float32Reader(source, general);
            case FLOAT64 -> new Float64Reader(source, general);
            case STRING -> new TextReader(source, general);
            case ENUM ->
                new SymbolReader(
                        source, (EnumType) type, NameTable.of((EnumType) type), numbers((EnumType) type), general);
            default -> general;
        };
    }

    private static int[] numbers(EnumType type) {
        return type.symbols().stream().mapToInt(EnumType.Symbol::number).toArray();
    }

    private static Reader integer(ItemIn source, IntegerType type, Reader general) {
        long min = ItemIn.NONE + 1;
        long max = Long.MAX_VALUE;
        BigInteger least =
                type.min() == null ? BigInteger.valueOf(min) : type.min().max(BigInteger.valueOf(min));
        BigInteger most =
                type.max() == null ? BigInteger.valueOf(max) : type.max().min(BigInteger.valueOf(max));
        return least.compareTo(most) > 0
                ? general
                : new IntegerReader(
                        source,
                        least.longValue(),
                        most.longValue(),
                        type.storage() == IntegerType.Storage.NUMBER,
                        general);
    }

    private static Reader general(ItemIn source, Type type, Place place) {
        Conversion narrow = narrowing(type, place);
        Map<Item, Conversion> conversions = new EnumMap<>(Item.class);
        for (Item item : Item.values()) {
            if (Fit.of(item, type) != Fit.NONE) {
                conversions.put(
                        item,
                        item == Item.FLOAT32 && type != SimpleType.FLOAT32 && !source.meansFloatWidth()
                                ? new Widen().then(conversion(Item.FLOAT64, type, narrow))
                                : conversion(item, type, narrow));
            }
        }
        return new General(new Expected(source, type, place), conversions);
    }

    /** Returns the one step that may lose something: from the widest type of a kind to the schema's. */
    private static Conversion narrowing(Type type, Place place) {
        return switch (type.kind()) {
            case ENUM -> Conversion.IDENTITY;
            case FLOAT32, FLOAT64 -> place.conversion(DecimalType.EXACT, type);
            case INTEGER -> Site.EXACT.conversion(DecimalType.EXACT, type);
            case BYTES -> Site.EXACT.conversion(BytesType.BYTES, type);
            default -> place.conversion(Scalars.widest(type), type);
        };
    }

    private static Conversion conversion(Item item, Type type, Conversion narrow) {
        if (type instanceof EnumType symbols) {
            return item == Item.STRING ? symbol(symbols) : Site.EXACT.conversion(item.type(), IntegerType.INT32);
        } else if (item == Item.FLOAT32 || item == Item.FLOAT64) {
            return fromFloat(item.type(), type, narrow);
        } else if (item == Item.STRING && type instanceof DecimalType) {
            return (row, text) -> narrow.apply(row, Marks.number(row.string(text), row));
        } else if (item == Item.STRING && type != SimpleType.STRING) {
            return (row, text) -> narrow.apply(row, ScalarText.parse(row, type.kind(), row.string(text)));
        }
        return item.hasText() && type == SimpleType.STRING ? Site.EXACT.conversion(item.type(), type) : narrow;
    }

    private static Conversion fromFloat(Type from, Type to, Conversion narrow) {
        if (to instanceof IntegerType || from.equals(to)) {
            return Site.EXACT.conversion(from, to);
        } else if (to == SimpleType.FLOAT64) {
            return new Widen();
        }
        Conversion asPrinted = Site.EXACT.conversion(from, DecimalType.EXACT).then(narrow);
        // Many writers have only doubles, and mean the float that prints the same.
        return to instanceof DecimalType
                ? asPrinted
                : (row, bits) -> {
                    double value = Double.longBitsToDouble(bits);
                    return (float) value == value || Double.isNaN(value)
                            ? Float.floatToRawIntBits((float) value)
                            : asPrinted.apply(row, bits);
                };
    }

    private static Conversion symbol(EnumType type) {
        NameTable names = NameTable.of(type);
        return (row, name) -> {
            int index = names.find(row, name);
            if (index < 0) {
                throw noSymbol(type, row, name);
            }
            return type.symbols().get(index).number();
        };
    }

    private static BadRecordException noSymbol(EnumType type, Row row, long name) {
        return Faults.malformed("expected a symbol of " + type + " but found " + Faults.quote(row.string(name)));
    }

    private record Widen() implements Conversion {
        @Override
        public long apply(Row row, long bits) {
            return Double.doubleToRawLongBits(Float.intBitsToFloat((int) bits));
        }
    }

    private record General(Expected expected, Map<Item, Conversion> conversions) implements Reader {
        @Override
        public long read(Input in, Row row) {
            Item item = expected.next(in, row);
            Conversion conversion = conversions.get(item);
            if (conversion == null) {
                throw expected.mismatch(in, row);
            }
            int start = in.position();
            long value = expected.source().read(item, in, row);
            try {
                return conversion.apply(row, value);
            } catch (BadRecordException e) {
                in.position(start);
                throw in.locate(e);
            }
        }
    }

    private static long again(Reader general, Input in, int start, Row row) {
        in.position(start);
        return general.read(in, row);
    }

    private record BooleanReader(ItemIn source, Reader general) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long value = source.tryBoolean(in);
            return value != ItemIn.NONE ? value : again(general, in, start, row);
        }
    }

    /** Its least value is above {@link ItemIn#NONE}. */
    private record IntegerReader(ItemIn source, long min, long max, boolean asNumber, Reader general)
            implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long value = source.tryInteger(in);
            if (value < min || value > max) {
                return again(general, in, start, row);
            }
            return asNumber ? Numbers.of(row, value, 0) : value;
        }
    }

    private record Float32Reader(ItemIn source, Reader general) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long value = source.tryFloat32(in);
            return value != ItemIn.NONE ? value : again(general, in, start, row);
        }
    }

    private record Float64Reader(ItemIn source, Reader general) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long value = source.tryFloat64(in);
            return value != ItemIn.NONE ? value : again(general, in, start, row);
        }
    }

    private record TextReader(ItemIn source, Reader general) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long value = source.tryText(in);
            return value != ItemIn.NONE ? value : again(general, in, start, row);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    private record SymbolReader(ItemIn source, EnumType type, NameTable names, int[] numbers, Reader general)
            implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long name = source.tryText(in);
            if (name == ItemIn.NONE) {
                return again(general, in, start, row);
            }
            int index = names.find(row, name);
            if (index < 0) {
                in.position(start);
                throw noSymbol(type, row, name);
            }
            return numbers[index];
        }
    }
}
