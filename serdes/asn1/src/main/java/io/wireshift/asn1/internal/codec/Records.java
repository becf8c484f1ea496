package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The nodes for records that all rules share. */
final class Records {
    private Records() {}

    /** Makes a structure's record, one level down, and fills it by a step. */
    static Reader reader(Structure structure, Reader.Step fill) {
        return new Read(Slot.layout(structure), fill);
    }

    private record Read(Layout layout, Reader.Step fill) implements Reader {
        @Override
        public long read(Input in, Row row) {
            row.enter(in);
            int record = row.newRecord(layout);
            fill.read(in, row, record);
            row.leave();
            return record;
        }
    }

    record Write(Writer.Step step) implements Writer {
        @Override
        public void write(Row row, long record, Output out) {
            step.write(row, (int) record, out);
        }
    }

    /** Writes the alternative that is set, or else by {@code unknown} the one that a newer sender chose. */
    static Writer choice(
            Structure choice, Function<Component, Writer.Step> alternative, Writer.@Nullable Step unknown) {
        return new Choice(choice, choice.components().stream().map(alternative).toArray(Writer.Step[]::new), unknown);
    }

    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    private record Choice(Structure choice, Writer.Step[] steps, Writer.@Nullable Step unknown) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int record = (int) value;
            int chosen = -1;
            int count = Row.size(row.unknown(record)) / 2;
            for (int word = 0; word << 6 < steps.length; word++) {
                long set = row.presence(record, word);
                chosen = set == 0 ? chosen : (word << 6) + Long.numberOfTrailingZeros(set);
                count += Long.bitCount(set);
            }
            Writer.Step step = chosen < 0 ? unknown : steps[chosen];
            if (count != 1 || step == null) {
                throw Faults.loss("expected exactly one alternative of " + choice + " but found " + count);
            }
            step.write(row, record, out);
        }
    }

    /** Writes an open type, whose value must be of the type that its key selects. */
    static Writer openWriter(
            Body.Open open, Function<Component, Writer.Step> alternative, Writer.@Nullable Step unknown) {
        Selector selector = Selector.of(open);
        Writer choice = choice(open.alternatives(), alternative, unknown);
        return (row, record, out) -> {
            int selected = selector.select(row);
            if (selected < 0 ? row.unknown((int) record) == 0 : !row.has((int) record, selected)) {
                throw Faults.loss(selector.describe(row)
                        + (selected < 0
                                ? " selects no type that this schema has"
                                : " selects "
                                        + open.alternatives()
                                                .components()
                                                .get(selected)
                                                .name() + ", but the value is not that"));
            }
            choice.write(row, record, out);
        };
    }

    /** Reads an open type by the step that its key selects, or by {@code unknown} if a newer sender may have added the key. */
    static Reader openReader(Body.Open open, Function<Component, Reader.Step> alternative, Reader.Step unknown) {
        Selector selector = Selector.of(open);
        Structure choice = open.alternatives();
        Reader.Step[] steps = choice.components().stream().map(alternative).toArray(Reader.Step[]::new);
        return reader(choice, (in, row, record) -> {
            int selected = selector.select(row);
            if (selected < 0 && !choice.extensible()) {
                throw in.malformed(selector.describe(row) + " is in no object of the set");
            }
            (selected < 0 ? unknown : steps[selected]).read(in, row, record);
        });
    }

    /** Reads a value from the octets or bits of a string. */
    static Reader containing(Body.Containing type, Reader string, Reader whole) {
        return (in, row) -> {
            long value = string.read(in, row);
            Input inner = new Input().reset(row, type.bits() ? row.first(value) : value);
            try {
                long contained = whole.read(inner, row);
                if (inner.remaining() > 0) {
                    throw inner.malformed("found " + inner.remaining() + " more bytes after the contained value");
                }
                return contained;
            } catch (BadRecordException e) {
                // An offset within the contents would mislead.
                BadRecordException outer = new BadRecordException(e.kind(), e.reason());
                throw e.path().isEmpty() ? outer : outer.inField(e.path());
            }
        };
    }

    /** Writes a value as the octets or bits of a string. */
    static Writer containing(Body.Containing type, Writer string, Writer whole) {
        return (row, value, out) -> {
            long mark = divert(out);
            whole.write(row, value, out);
            long slice = takeBack(row, out, mark);
            string.write(row, type.bits() ? row.pair(slice, 8L * Row.length(slice)) : slice, out);
        };
    }

    /** Starts an encoding whose length must come before it, and returns the mark for {@link #takeBack}. */
    static long divert(Output out) {
        long mark = out.bitPosition();
        out.align();
        return mark;
    }

    /** Moves what was written since {@link #divert} into the row. */
    static long takeBack(Row row, Output out, long mark) {
        int from = (int) ((mark + 7) >> 3);
        int start = row.scratch().position();
        row.scratch().writeBytes(out.array(), from, out.position() - from);
        out.bitPosition(mark);
        return row.scratchSince(start);
    }

    /** Returns the fault of a component that its version brackets need. */
    static BadRecordException missingInGroup(Slot slot) {
        return Faults.loss("the component is required where others of its [[ ]] are present")
                .inField(slot.name());
    }
}
