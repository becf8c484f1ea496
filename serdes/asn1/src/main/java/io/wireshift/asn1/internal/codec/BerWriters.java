package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Builds writers of DER. Without {@code strict} they also pass the times and open types that only BER allows. */
final class BerWriters {
    private final Steps steps;
    private final boolean strict;
    private final Kept kept;
    private final Memo memo = new Memo();

    BerWriters(Steps steps, boolean strict) {
        this.steps = steps;
        this.strict = strict;
        this.kept = new Kept(strict ? Rules.DER : Rules.BER);
    }

    Writer of(AsnType type) {
        List<Integer> tags = type.tags();
        int wrappers = type.hasOwnTag() ? tags.size() - 1 : tags.size();
        Writer writer = type.hasOwnTag() ? tagged(type, tags.get(wrappers)) : untagged(type.body());
        for (int i = wrappers - 1; i >= 0; i--) {
            writer = new Enclosed(Ber.Header.of(tags.get(i), true), writer);
        }
        return writer;
    }

    private Writer tagged(AsnType type, int tag) {
        Body body = type.body();
        Ber.Header header = Ber.Header.of(tag, body instanceof Structure || body instanceof Body.ListOf);
        if (body instanceof Structure structure) {
            return new Enclosed(header, memo.writer(structure, () -> components(structure)));
        } else if (body instanceof Body.ListOf list) {
            Writer elements = new Lists.Each(of(list.element()));
            return new Enclosed(header, list.set() ? new Sorted(elements, false) : elements);
        } else if (body instanceof Body.Containing containing) {
            return Records.containing(
                    containing, containing.bits() ? bits(header, false) : new Octets(header), of(containing.inner()));
        } else if (body instanceof Body.BitString bits) {
            return bits(header, !bits.names().isEmpty());
        } else if (body instanceof Body.Whole) {
            return new Whole(header, IntegerForm.of(type));
        } else if (body instanceof Body.Enumerated enumerated) {
            Items items = Items.of(enumerated);
            return (row, number, out) -> integer(header, items.written(number), out);
        } else if (body == Body.Plain.BOOLEAN) {
            return (row, value, out) -> integer(header, -value, out);
        } else if (body == Body.Plain.NULL) {
            return (row, value, out) -> header.write(0, out);
        }
        return Contents.of(type, strict).writer(new Octets(header));
    }

    private Writer untagged(Body body) {
        if (body instanceof Structure choice) {
            return memo.writer(
                    choice, () -> Records.choice(choice, alternative -> step(choice, alternative), unknown(choice)));
        } else if (body instanceof Body.Open open) {
            Writer.Step unknown = (row, record, out) -> out.writeSlice(row, kept.slice(row, record, 0, true));
            return memo.writer(
                    open.alternatives(),
                    () -> Records.openWriter(open, alternative -> step(open.alternatives(), alternative), unknown));
        }
        return (row, slice, out) -> {
            Input in = new Input().reset(row, slice);
            if (Ber.any(in, row, strict) != slice) {
                throw Faults.malformed("expected the encoding of one value but found more bytes after it");
            }
            out.writeSlice(row, slice);
        };
    }

    private Writer.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).writing(of(component.type()));
    }

    private Writer components(Structure structure) {
        boolean set = structure.form() == Structure.Form.SET;
        List<Component> order = new ArrayList<>(structure.components());
        if (set) {
            order.sort(Comparator.comparingInt(component -> component.type().leastTag()));
        }
        List<Writer.Step> all = new ArrayList<>();
        order.forEach(component -> all.add(Slot.of(structure, component).ifWritten(step(structure, component))));
        all.add(
                (int) order.stream()
                        .filter(component -> component.markers() < 2)
                        .count(),
                unknown(structure));
        Writer writer = new Records.Write(steps.writes(all));
        return set
                        && (structure.extensible()
                                || order.stream()
                                        .anyMatch(component ->
                                                component.type().tags().isEmpty()))
                ? new Sorted(writer, true)
                : writer;
    }

    private Writer.Step unknown(Structure structure) {
        List<Component> rivals = structure.components().stream()
                .filter(c -> structure.form() != Structure.Form.SEQUENCE || c.mayBeOmitted() || c.isAddition())
                .toList();
        return new Unknown(kept, structure.extensible(), ByTag.of(rivals));
    }

    private record Unknown(Kept kept, boolean extensible, ByTag rivals) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.unknown(record) != 0) {
                writeAll(row, record, out);
            }
        }

        private void writeAll(Row row, int record, Output out) {
            for (int i = 0; i < Kept.count(row, record); i++) {
                int tag = Ber.peek(new Input().reset(row, kept.slice(row, record, i, extensible)));
                out.writeSlice(row, kept.slice(row, record, i, rivals.find(tag) < 0));
            }
        }
    }

    private static Writer bits(Ber.Header header, boolean named) {
        return new Enclosed(
                header,
                (row, bits, out) -> BitStrings.encode(
                        row, bits, named ? BitStrings.significant(row, bits) : row.second(bits), out));
    }

    private static void integer(Ber.Header header, long value, Output out) {
        int size = Integers.signedSize(value);
        header.write(size, out);
        Integers.write(value, size, out);
    }

    private record Whole(Ber.Header header, IntegerForm form) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            if (form.isLong(row, value)) {
                integer(header, form.toLong(row, value), out);
            } else {
                new Octets(header).write(row, Integers.encode(row, value, form), out);
            }
        }
    }

    private record Octets(Ber.Header header) implements Writer {
        @Override
        public void write(Row row, long slice, Output out) {
            int start = header.write(0, out);
            out.writeSlice(row, slice);
            Ber.close(out, start);
        }
    }

    private record Enclosed(Ber.Header header, Writer contents) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = header.write(0, out);
            contents.write(row, value, out);
            Ber.close(out, start);
        }
    }

    /** Puts the values that another writer wrote in the order of their tags, or of their encodings. */
    private record Sorted(Writer values, boolean byTag) implements Writer {
        @SuppressWarnings("ArrayRecordComponent") // Only sorted.
        private record Piece(int tag, byte[] bytes) {}

        @Override
        public void write(Row row, long value, Output out) {
            int start = out.position();
            values.write(row, value, out);
            if (byTag || Row.size(value) > 1) {
                sort(row, out, start);
            }
        }

        private void sort(Row row, Output out, int start) {
            List<Piece> pieces = new ArrayList<>();
            for (Input in = new Input().reset(out.array(), start, out.position() - start); in.remaining() > 0; ) {
                int from = in.position();
                int tag = Ber.peek(in);
                Ber.any(in, row, false);
                pieces.add(new Piece(byTag ? tag : 0, Arrays.copyOfRange(out.array(), from, in.position())));
            }
            pieces.sort(Comparator.comparingInt(Piece::tag).thenComparing(Piece::bytes, Arrays::compareUnsigned));
            out.position(start);
            pieces.forEach(piece -> out.writeBytes(piece.bytes()));
        }
    }
}
