package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Builds writers of PER, aligned or not. */
final class PerWriters {
    private final Steps steps;
    private final PerFraming framing;
    private final Per per;
    private final Memo memo = new Memo();

    PerWriters(Steps steps, boolean aligned) {
        this.steps = steps;
        this.framing = PerFraming.of(aligned);
        this.per = framing.per();
    }

    /** Returns a writer of a complete encoding. */
    Writer whole(AsnType type) {
        return new Complete(of(type));
    }

    private Writer of(AsnType type) {
        Body body = type.body();
        if (CalendarTimes.covers(body)) {
            return CalendarTimes.of(body, per);
        } else if (body instanceof Structure structure) {
            return memo.writer(
                    structure,
                    () -> type.isChoice() ? choice(structure) : Sequences.writer(structure, framing, steps, this::of));
        } else if (body instanceof Body.Open open) {
            return memo.writer(
                    open.alternatives(),
                    () -> Records.openWriter(
                            open,
                            alternative -> framing.enclosed(step(open.alternatives(), alternative)),
                            (row, record, out) ->
                                    framing.writeOctets(row, framing.kept().slice(row, record, 0, true), out)));
        } else if (body instanceof Body.ListOf list) {
            return PerRuns.list(per, type.size(), null, of(list.element()));
        } else if (body instanceof Body.Containing containing) {
            return Records.containing(
                    containing,
                    containing.bits() ? PerRuns.bits(per, type.size()) : PerRuns.octets(per, type.size()),
                    whole(containing.inner()));
        } else if (body instanceof Body.Whole) {
            return PerScalars.integer(per, type);
        } else if (body instanceof Body.Enumerated items) {
            return PerScalars.enumerated(per, items);
        } else if (body instanceof Body.BitString) {
            return PerRuns.bits(per, type.size());
        } else if (body instanceof Repertoire text && text.isKnownMultiplier()) {
            return new Contents(Conversion.IDENTITY, Texts.time(text, false)).writer(PerRuns.characters(per, type));
        } else if (body == Body.Plain.BOOLEAN) {
            return (row, value, out) -> out.writeBits(value, 1);
        } else if (body == Body.Plain.NULL) {
            return (row, value, out) -> {};
        }
        return Contents.of(type, false)
                .writer(PerRuns.octets(per, body == Body.Plain.OCTETS ? type.size() : Extent.UNBOUNDED));
    }

    private Writer.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).writing(of(component.type()));
    }

    private Writer choice(Structure choice) {
        List<Component> root = choice.root();
        List<Component> additions =
                choice.additions().stream().map(one -> one.get(0)).toList();
        Per.Whole field = per.whole(Math.max(0, root.size() - 1));
        int markerBits = choice.extensible() ? 1 : 0;
        return Records.choice(
                choice,
                alternative -> {
                    boolean added = alternative.isAddition();
                    int index = (added ? additions : root).indexOf(alternative);
                    Writer.Step value = added ? framing.enclosed(step(choice, alternative)) : step(choice, alternative);
                    return (row, record, out) -> {
                        out.writeBits(added ? 1 : 0, markerBits);
                        if (added) {
                            per.small(index, out);
                        } else {
                            field.write(index, out);
                        }
                        value.write(row, record, out);
                    };
                },
                (row, record, out) -> {
                    long index = Kept.number(row, record, 0);
                    long slice = framing.kept().slice(row, record, 0, choice.extensible() && index >= additions.size());
                    out.writeBits(1, 1);
                    per.small((int) index, out);
                    framing.writeOctets(row, slice, out);
                });
    }

    private record Complete(Writer value) implements Writer {
        @Override
        public void write(Row row, long form, Output out) {
            int start = out.position();
            value.write(row, form, out);
            PerFraming.complete(out, start);
        }
    }
}
