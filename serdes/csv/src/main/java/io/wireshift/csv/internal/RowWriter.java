package io.wireshift.csv.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.Base64Text;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a row, with no line ending. */
record RowWriter(Writer.Step cells) implements Writer {
    private static final String TWO_EMPTIES = "CSV has one empty cell for absent and null, which reads as null";

    static Writer of(Format.Context context) {
        List<Column> columns = Column.of(context.type());
        RecordType record = (RecordType) context.type();
        Place inside = context.place().enter(record);
        List<Writer.Step> steps = new ArrayList<>();
        for (Column column : columns) {
            Place place = inside.field(column.name());
            if (column.hasTwoEmpties()) {
                place.refuses("a record without this field, unless the loss is allowed: " + TWO_EMPTIES);
            }
            Field field = column.field();
            Writer value = column.type().kind() == Type.Kind.ANY && !field.mayBeEmpty()
                    ? emptyIfNull(cell(column.type(), false))
                    : cell(field.slotType(), false);
            steps.add(new CellStep(
                    column.name(),
                    column.index(),
                    steps.isEmpty(),
                    field.mayBeEmpty(),
                    column.hasTwoEmpties() ? place : null,
                    value));
        }
        for (int i = 0; i < record.fields().size(); i++) {
            if (record.fields().get(i).isRest()) {
                Place place = inside.field(record.fields().get(i).name());
                place.refuses("undeclared members, unless the loss is allowed: CSV has no column for them");
                steps.add(new RestStep(record.fields().get(i).name(), i, place));
            }
        }
        return new RowWriter(context.steps().writes(steps));
    }

    private static Writer emptyIfNull(Writer any) {
        return (row, value, out) -> {
            if (!Value.NULL.equals(row.object(value))) {
                any.write(row, value, out);
            }
        };
    }

    /** Text that is a branch of a union always has quotes, which tell it from a number or a boolean. */
    private static Writer cell(Type type, boolean branch) {
        return switch (type.kind()) {
            case NULL -> (row, value, out) -> {};
            case NULLABLE -> {
                Writer inner = cell(((NullableType) type).inner(), false);
                yield (row, value, out) -> {
                    if (value != 0) {
                        inner.write(row, row.first(value), out);
                    }
                };
            }
            case UNION -> {
                List<Writer> branches = ((UnionType) type)
                        .branches().stream()
                                .map(each -> cell(each.type(), true))
                                .toList();
                yield (row, value, out) -> branches.get((int) row.first(value)).write(row, row.second(value), out);
            }
            case BOOLEAN -> (row, value, out) -> out.writeText(value == 0 ? "false" : "true");
            case INTEGER ->
                switch (((IntegerType) type).storage()) {
                    case SIGNED -> (row, value, out) -> JsonOut.writeLong(value, out);
                    case UNSIGNED -> (row, value, out) -> JsonOut.writeUnsigned(value, out);
                    case NUMBER -> JsonOut::writeNumber;
                };
            case DECIMAL -> JsonOut::writeNumber;
            case FLOAT32, FLOAT64 -> new FloatCell(type.kind() == Type.Kind.FLOAT32);
            default -> new TextCell(text(type), branch);
        };
    }

    private static Writer text(Type type) {
        return switch (type.kind()) {
            case STRING -> (row, value, out) -> out.writeSlice(row, value);
            case BYTES -> Base64Text::write;
            case ANY -> (row, value, out) -> ValueJson.write((Value) row.object(value), out);
            case ENUM -> {
                EnumType symbols = (EnumType) type;
                NumberTable positions = NumberTable.of(symbols);
                yield (row, value, out) -> {
                    int position = positions.find(value);
                    out.writeText(
                            position < 0
                                    ? Long.toString(value)
                                    : symbols.symbols().get(position).name());
                };
            }
            default -> (row, value, out) -> out.writeText(ScalarText.print(row, type.kind(), value));
        };
    }

    @Override
    public void write(Row row, long value, Output out) {
        cells.write(row, (int) value, out);
    }

    /** To be absent is a loss at {@code absence}, if there is one. */
    private record CellStep(
            String name,
            int index,
            boolean first,
            boolean mayBeEmpty,
            @Nullable Place absence,
            Writer value) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (!first) {
                out.writeByte(',');
            }
            try {
                if (!mayBeEmpty || row.has(record, index)) {
                    value.write(row, row.get(record, index), out);
                } else if (absence != null) {
                    absence.lose(row, "the field is absent, but " + TWO_EMPTIES);
                }
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(name));
            }
        }
    }

    private record RestStep(String field, int index, Place place) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.has(record, index) && Row.size(row.get(record, index)) > 0) {
                String name = row.string(row.element(row.get(record, index), 0));
                try {
                    place.lose(row, "CSV has no column for the undeclared member " + Faults.quote(name));
                } catch (BadRecordException e) {
                    throw e.inField(field);
                }
            }
        }
    }

    private record TextCell(Writer text, boolean alwaysQuoted) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = out.position();
            text.write(row, value, out);
            Cells.quoteSince(start, out, alwaysQuoted);
        }
    }

    private record FloatCell(boolean single) implements Writer {
        @Override
        public void write(Row row, long bits, Output out) {
            double value = single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
            if (!Double.isFinite(value)) {
                out.writeText(Double.toString(value));
            } else if (single) {
                JsonOut.writeFloat((float) value, out);
            } else {
                JsonOut.writeDouble(value, out);
            }
        }
    }
}
