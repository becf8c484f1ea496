package io.wireshift.internal.items;

import io.wireshift.internal.members.Literal;
import io.wireshift.internal.text.Floats;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.math.BigDecimal;
import java.util.List;

/** The writers of scalars and enums. */
final class ScalarWriters {
    private ScalarWriters() {}

    /**
     * Returns a writer. What the format has no form for is plain text, which the schema restores. It is a {@linkplain Marks
     * mark} if {@code marked}, and for a number with no bounds, since that is what inference gives for numbers of any size.
     */
    static Writer of(ItemOut sink, Type type, boolean marked) {
        return switch (type.kind()) {
            case NULL -> (row, value, out) -> sink.writeNull(out);
            case BOOLEAN -> new BooleanWriter(sink);
            case INTEGER -> integer(sink, (IntegerType) type);
            case FLOAT32 -> new Float32Writer(sink);
            case FLOAT64 -> new Float64Writer(sink);
            case DECIMAL -> decimal(sink, (DecimalType) type, marked);
            case STRING -> new TextWriter(sink);
            case BYTES ->
                (row, value, out) -> sink.writeBytes(row.array(value), Row.offset(value), Row.length(value), out);
            case ENUM ->
                new SymbolWriter(
                        sink,
                        NumberTable.of((EnumType) type),
                        ((EnumType) type)
                                .symbols().stream()
                                        .map(symbol -> ItemWriters.label(sink, symbol.name()))
                                        .toList());
            case BITS, PERIOD -> (row, value, out) -> sink.writeText(ScalarText.print(row, type.kind(), value), out);
            default -> new OwnOrText(sink, Item.of(type.kind()), marked);
        };
    }

    private static Writer integer(ItemOut sink, IntegerType type) {
        return switch (type.storage()) {
            case SIGNED -> new IntegerWriter(sink, IntegerType.INT32.contains(type));
            case UNSIGNED ->
                (row, value, out) -> {
                    if (value >= 0) {
                        sink.writeInteger(value, out);
                    } else {
                        writeWhole(sink, row, Numbers.of(row, new BigDecimal(Long.toUnsignedString(value))), out);
                    }
                };
            case NUMBER -> (row, value, out) -> writeWhole(sink, row, value, out);
        };
    }

    private static void writeWhole(ItemOut sink, Row row, long number, Output out) {
        if (Numbers.isSmall(row, number)) {
            sink.writeInteger(Numbers.unscaled(row, number), out);
        } else {
            Marks.write(sink, Item.INTEGER, row, number, out);
        }
    }

    private static Writer decimal(ItemOut sink, DecimalType type, boolean marked) {
        if (type.bounded()) {
            return new OwnOrText(sink, Item.DECIMAL, marked);
        }
        return (row, number, out) -> {
            if (Numbers.isNegativeZero(row, number)) {
                sink.writeAnyWidth(Double.doubleToRawLongBits(-0.0), out);
            } else if (type.usuallyDouble() && Numbers.scale(row, number) == 0) {
                writeWhole(sink, row, number, out);
            } else if (type.usuallyDouble() && Floats.survivesAsDouble(row, number)) {
                sink.writeAnyWidth(Double.doubleToRawLongBits(Floats.toDouble(row, number)), out);
            } else {
                Marks.write(sink, Item.DECIMAL, row, number, out);
            }
        };
    }

    private record OwnOrText(ItemOut sink, Item item, boolean marked) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            if (marked) {
                Marks.write(sink, item, row, value, out);
            } else if (!sink.writeOwn(item, row, value, out)) {
                sink.writeText(Marks.text(item, row, value), out);
            }
        }
    }

    private record BooleanWriter(ItemOut sink) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            sink.writeBoolean(value != 0, out);
        }
    }

    private record IntegerWriter(ItemOut sink, boolean narrow) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            if (narrow) {
                sink.writeInt32((int) value, out);
            } else {
                sink.writeInteger(value, out);
            }
        }
    }

    private record Float32Writer(ItemOut sink) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            sink.writeFloat32((int) value, out);
        }
    }

    private record Float64Writer(ItemOut sink) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            sink.writeAnyWidth(value, out);
        }
    }

    private record TextWriter(ItemOut sink) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            sink.writeText(row.array(value), Row.offset(value), Row.length(value), out);
        }
    }

    private record SymbolWriter(ItemOut sink, NumberTable positions, List<Literal> names) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int position = positions.find(value);
            if (position < 0) {
                sink.writeInt32((int) value, out);
            } else {
                names.get(position).write(out);
            }
        }
    }
}
