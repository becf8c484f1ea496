package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.value.Constant;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A component's field in the row, and what holds of it under all rules.
 *
 * @param name as the model has it, for paths
 * @param always a record cannot be without it
 */
record Slot(
        int index,
        String name,
        boolean always,
        boolean keyed,
        @Nullable Fallback fallback) {
    /** A DEFAULT. */
    record Fallback(Constant value, Match match) {}

    /** Tells whether a value of the row is the default. */
    interface Match {
        boolean test(Row row, long value);
    }

    static Slot of(Structure owner, Component component) {
        Field field = owner.record().fields().get(component.index());
        Value value = component.fallback() == null ? null : field.defaultValue();
        return new Slot(
                component.index(),
                field.name(),
                !field.mayBeEmpty(),
                component.isKeyed(),
                value == null
                        ? null
                        : new Fallback(Constant.of(field.type(), value), match(component.type(), field.type(), value)));
    }

    static List<Slot> all(Structure owner) {
        return owner.components().stream()
                .map(component -> of(owner, component))
                .toList();
    }

    /** Returns how a structure's record starts: with nothing set. */
    static Layout layout(Structure structure) {
        return Layout.of(structure.components().size(), index -> false);
    }

    private static Match match(AsnType declared, Type type, Value value) {
        Row trial = new Row();
        long form = Values.write(trial, type, value);
        Type wire = type.wire();
        if (wire.kind() == Type.Kind.STRING || wire.kind() == Type.Kind.BYTES) {
            byte[] bytes = trial.bytes(form);
            return (row, slice) -> Arrays.equals(
                    bytes, 0, bytes.length, row.array(slice), Row.offset(slice), Row.offset(slice) + Row.length(slice));
        } else if (wire instanceof IntegerType integer
                && integer.storage() == IntegerType.Storage.NUMBER
                && Numbers.isSmall(trial, form)) {
            long small = Numbers.unscaled(trial, form);
            return (row, number) -> Numbers.isSmall(row, number) && Numbers.unscaled(row, number) == small;
        } else if (declared.body() instanceof Body.BitString bits
                && !bits.names().isEmpty()) {
            UnaryOperator<String> significant = text -> text.substring(0, text.lastIndexOf('1') + 1);
            String wanted = significant.apply(value.as(String.class));
            return (row, found) -> significant
                    .apply(Values.read(row, wire, found).as(String.class))
                    .equals(wanted);
        }
        boolean inline = switch (wire.kind()) {
            case NULL, BOOLEAN, FLOAT32, FLOAT64, ENUM -> true;
            case INTEGER -> ((IntegerType) wire).storage() != IntegerType.Storage.NUMBER;
            case LIST -> form == 0;
            default -> false;
        };
        Type physical = Types.physical(type);
        // What a newer sender added is no part of a value, but makes it differ from the default.
        return inline
                ? (row, found) -> found == form
                : (row, found) -> !(wire instanceof RecordType && row.unknown((int) found) != 0)
                        && Values.read(row, physical, found).equals(value);
    }

    /** Tells whether a canonical encoding has the component. */
    boolean isWritten(Row row, int record) {
        return row.has(record, index) && (fallback == null || !fallback.match.test(row, row.get(record, index)));
    }

    /** Deals with the component's absence from the encoding. */
    void absent(Row row, int record) {
        if (fallback != null) {
            row.put(record, index, fallback.value.place(row));
        } else if (always) {
            throw Faults.malformed("the component is required, but missing").inField(name);
        }
    }

    Reader.Step reading(Reader reader) {
        Reader.Step step = new Read(index, name, reader);
        return !keyed
                ? step
                : (in, row, record) -> {
                    long outer = row.scope();
                    row.scope(row.pair(record, outer));
                    step.read(in, row, record);
                    row.scope(outer);
                };
    }

    Writer.Step writing(Writer writer) {
        Writer.Step step = new Write(index, name, writer);
        return !keyed
                ? step
                : (row, record, out) -> {
                    long outer = row.scope();
                    row.scope(row.pair(record, outer));
                    step.write(row, record, out);
                    row.scope(outer);
                };
    }

    /** Returns a step that runs another unless the component is to be left out. */
    Writer.Step ifWritten(Writer.Step step) {
        return always && fallback == null ? step : new IfWritten(this, step);
    }

    /** Returns a step that runs another if a preamble has marked the component as there. */
    Reader.Step ifMarked(Reader.Step step) {
        return new IfMarked(this, step);
    }

    private record Read(int index, String name, Reader reader) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                row.put(record, index, reader.read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    private record Write(int index, String name, Writer writer) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            try {
                writer.write(row, row.get(record, index), out);
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    private record IfWritten(Slot slot, Writer.Step step) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (slot.isWritten(row, record)) {
                step.write(row, record, out);
            }
        }
    }

    private record IfMarked(Slot slot, Reader.Step step) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (row.has(record, slot.index)) {
                step.read(in, row, record);
            } else {
                slot.absent(row, record);
            }
        }
    }
}
