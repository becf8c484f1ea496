package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.List;

/** Builds readers of PER, aligned or not. */
final class PerReaders {
    private final Steps steps;
    private final PerFraming framing;
    private final Per per;
    private final Memo memo = new Memo();

    PerReaders(Steps steps, boolean aligned) {
        this.steps = steps;
        this.framing = PerFraming.of(aligned);
        this.per = framing.per();
    }

    /** Returns a reader of a complete encoding. */
    Reader whole(AsnType type) {
        return new Complete(of(type));
    }

    private Reader of(AsnType type) {
        Body body = type.body();
        if (CalendarTimes.covers(body)) {
            return CalendarTimes.of(body, per);
        } else if (body instanceof Structure structure) {
            return memo.reader(
                    structure,
                    () -> type.isChoice() ? choice(structure) : Sequences.reader(structure, framing, steps, this::of));
        } else if (body instanceof Body.Open open) {
            return memo.reader(
                    open.alternatives(),
                    () -> Records.openReader(
                            open,
                            alternative -> framing.enclosed(step(open.alternatives(), alternative)),
                            (in, row, record) -> framing.kept().add(row, record, 0, framing.readOctets(in, row))));
        } else if (body instanceof Body.ListOf list) {
            return PerRuns.list(per, type.size(), of(list.element()), null);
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
            return new Contents(Texts.time(text, false), Conversion.IDENTITY).reader(PerRuns.characters(per, type));
        } else if (body == Body.Plain.BOOLEAN) {
            return (in, row) -> in.readBits(1);
        } else if (body == Body.Plain.NULL) {
            return (in, row) -> 0;
        }
        return Contents.of(type, false)
                .reader(PerRuns.octets(per, body == Body.Plain.OCTETS ? type.size() : Extent.UNBOUNDED));
    }

    private Reader.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).reading(of(component.type()));
    }

    private Reader choice(Structure choice) {
        Reader.Step[] root = choice.root().stream()
                .map(alternative -> step(choice, alternative))
                .toArray(Reader.Step[]::new);
        List<Reader.Step> additions = choice.additions().stream()
                .map(one -> framing.enclosed(step(choice, one.get(0))))
                .toList();
        Per.Whole field = per.whole(Math.max(0, root.length - 1));
        boolean extensible = choice.extensible();
        return Records.reader(choice, (in, row, record) -> {
            if (!extensible || in.readBits(1) == 0) {
                long index = field.read(in);
                if (index >= root.length) {
                    throw in.malformed(choice + " has no alternative with the index " + index);
                }
                root[(int) index].read(in, row, record);
                return;
            }
            int index = per.small(in);
            if (index < additions.size()) {
                additions.get(index).read(in, row, record);
            } else {
                framing.kept().add(row, record, index, framing.readOctets(in, row));
            }
        });
    }

    private record Complete(Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long read = value.read(in, row);
            in.align();
            // An encoding of no bits is one zero octet, which some senders leave out.
            if (in.position() == start && in.remaining() > 0 && in.readByte() != 0) {
                throw in.malformedAt(start, "a value of no bits is one zero octet");
            }
            return read;
        }
    }
}
