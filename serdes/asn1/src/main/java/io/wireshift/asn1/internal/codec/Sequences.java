package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The SEQUENCE and SET of PER and OER, which have one plan: a bit for extensions and one for each component that may be
 * left out; the root; and then a bit for each addition, and those that are there, each after its length.
 */
final class Sequences {
    private Sequences() {}

    /** What differs between PER and OER. */
    interface Framing {
        Kept kept();

        /** Tells whether a run of presence bits is filled to a whole octet. */
        boolean padsBits();

        /** Reads the count of the additions' presence bits. */
        int readCount(Input in);

        void writeCount(int count, Output out);

        /** Returns a step that reads within a length. */
        Reader.Step enclosed(Reader.Step contents);

        /** Returns a step that writes a length and then its contents. */
        Writer.Step enclosed(Writer.Step contents);

        /** Reads a length and as many octets. */
        long readOctets(Input in, Row row);

        void writeOctets(Row row, long slice, Output out);
    }

    static Reader reader(Structure structure, Framing framing, Steps steps, Function<AsnType, Reader> readers) {
        Function<Component, Reader.Step> plain = c -> Slot.of(structure, c).reading(readers.apply(c.type()));
        Function<List<Component>, Reader.Step> marked = components -> {
            List<Reader.Step> all = new ArrayList<>();
            int[] optional = components.stream()
                    .filter(Component::mayBeOmitted)
                    .mapToInt(Component::index)
                    .toArray();
            for (int from = 0; from < optional.length; from += 56) {
                all.add(new ReadMarks(Arrays.copyOfRange(optional, from, Math.min(optional.length, from + 56))));
            }
            if (framing.padsBits()) {
                all.add((in, row, record) -> in.align());
            }
            components.forEach(
                    c -> all.add(c.mayBeOmitted() ? Slot.of(structure, c).ifMarked(plain.apply(c)) : plain.apply(c)));
            return steps.reads(all);
        };
        Reader.Step root = marked.apply(structure.root());
        if (!structure.extensible()) {
            return Records.reader(structure, root);
        }
        List<Reader.Step> additions = structure.additions().stream()
                .map(group ->
                        framing.enclosed(group.get(0).group() == 0 ? plain.apply(group.get(0)) : marked.apply(group)))
                .toList();
        List<Slot> defaults = structure.components().stream()
                .filter(c -> c.isAddition() && c.fallback() != null)
                .map(c -> Slot.of(structure, c))
                .toList();
        return Records.reader(structure, new ReadExtensible(root, framing, additions, defaults));
    }

    static Writer writer(Structure structure, Framing framing, Steps steps, Function<AsnType, Writer> writers) {
        Function<Component, Writer.Step> plain = c -> Slot.of(structure, c).writing(writers.apply(c.type()));
        Function<List<Component>, Writer.Step> marked = components -> {
            List<Writer.Step> all = new ArrayList<>();
            components.stream()
                    .filter(Component::mayBeOmitted)
                    .forEach(c -> all.add(new WriteMark(Slot.of(structure, c))));
            if (framing.padsBits()) {
                all.add((row, record, out) -> out.align());
            }
            for (Component c : components) {
                Slot slot = Slot.of(structure, c);
                all.add(
                        c.mayBeOmitted()
                                ? slot.ifWritten(plain.apply(c))
                                : c.isAddition() ? needed(slot, plain.apply(c)) : plain.apply(c));
            }
            return steps.writes(all);
        };
        List<Addition> additions = structure.additions().stream()
                .map(group -> new Addition(
                        group.stream().map(c -> Slot.of(structure, c)).toList(),
                        framing.enclosed(group.get(0).group() == 0 ? plain.apply(group.get(0)) : marked.apply(group))))
                .toList();
        return new Write(marked.apply(structure.root()), structure.extensible(), framing, additions);
    }

    private static Writer.Step needed(Slot slot, Writer.Step step) {
        return (row, record, out) -> {
            if (!row.has(record, slot.index())) {
                throw Records.missingInGroup(slot);
            }
            step.write(row, record, out);
        };
    }

    /** Marks the fields whose bits are set; their steps then fill them. */
    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    private record ReadMarks(int[] fields) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            for (long bits = in.readBits(fields.length); bits != 0; bits &= bits - 1) {
                row.put(record, fields[fields.length - 1 - Long.numberOfTrailingZeros(bits)], 0);
            }
        }
    }

    private record WriteMark(Slot slot) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            out.writeBits(slot.isWritten(row, record) ? 1 : 0, 1);
        }
    }

    private record ReadExtensible(Reader.Step root, Framing framing, List<Reader.Step> additions, List<Slot> defaults)
            implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            boolean extended = in.readBits(1) != 0;
            root.read(in, row, record);
            if (extended) {
                readAdditions(in, row, record);
            }
            for (int i = 0; i < defaults.size(); i++) {
                if (!row.has(record, defaults.get(i).index())) {
                    defaults.get(i).absent(row, record);
                }
            }
        }

        private void readAdditions(Input in, Row row, int record) {
            int count = framing.readCount(in);
            Per.need(in, count);
            long marks = in.bitPosition();
            in.bitPosition(marks + count);
            if (framing.padsBits()) {
                in.align();
            }
            for (int i = 0; i < count; i++) {
                boolean there = (in.array()[(int) ((marks + i) >> 3)] << ((marks + i) & 7) & 0x80) != 0;
                if (there && i < additions.size()) {
                    additions.get(i).read(in, row, record);
                } else if (there) {
                    // The sender's count of additions goes with each, so that the same bits can be written again.
                    long slice = framing.readOctets(in, row);
                    int start = row.scratch().position();
                    row.scratch().writeInt(count);
                    row.scratch().writeSlice(row, slice);
                    framing.kept().add(row, record, i, row.scratchSince(start));
                }
            }
        }
    }

    private record Addition(List<Slot> slots, Writer.Step step) {
        boolean isWritten(Row row, int record) {
            for (int i = 0; i < slots.size(); i++) {
                if (slots.get(i).isWritten(row, record)) {
                    return true;
                }
            }
            return false;
        }
    }

    private record Write(Writer.Step root, boolean extensible, Framing framing, List<Addition> additions)
            implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int record = (int) value;
            boolean extended = row.unknown(record) != 0;
            for (int i = 0; i < additions.size() && !extended; i++) {
                extended = additions.get(i).isWritten(row, record);
            }
            if (extensible) {
                out.writeBits(extended ? 1 : 0, 1);
            }
            root.write(row, record, out);
            if (extended) {
                writeAdditions(row, record, out);
            }
        }

        private void writeAdditions(Row row, int record, Output out) {
            int unknown = Kept.count(row, record);
            int count = additions.size();
            if (unknown > 0) {
                long first = unknown(row, record, 0);
                count = Bytes.intAt(row.array(first), Row.offset(first));
            }
            framing.writeCount(count, out);
            for (int i = 0, next = 0; i < count; i++) {
                boolean kept = next < unknown && Kept.number(row, record, next) == i;
                next += kept ? 1 : 0;
                out.writeBits(kept || (i < additions.size() && additions.get(i).isWritten(row, record)) ? 1 : 0, 1);
            }
            if (framing.padsBits()) {
                out.align();
            }
            for (int i = 0; i < additions.size(); i++) {
                if (additions.get(i).isWritten(row, record)) {
                    additions.get(i).step().write(row, record, out);
                }
            }
            for (int i = 0; i < unknown; i++) {
                framing.writeOctets(row, unknown(row, record, i) + (4L << 32) - 4, out);
            }
        }

        private long unknown(Row row, int record, int index) {
            return framing.kept()
                    .slice(row, record, index, extensible && Kept.number(row, record, index) >= additions.size());
        }
    }
}
