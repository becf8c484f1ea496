package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;

/** Builds writers of OER. */
final class OerWriters {
    private static final Oer OER = Oer.FRAMING;

    private final Steps steps;
    private final Memo memo = new Memo();

    OerWriters(Steps steps) {
        this.steps = steps;
    }

    Writer of(AsnType type) {
        Body body = type.body();
        if (CalendarTimes.covers(body)) {
            return CalendarTimes.of(body, null);
        } else if (body instanceof Structure structure) {
            return memo.writer(
                    structure,
                    () -> type.isChoice() ? choice(structure) : Sequences.writer(structure, OER, steps, this::of));
        } else if (body instanceof Body.Open open) {
            return memo.writer(
                    open.alternatives(),
                    () -> Records.openWriter(
                            open,
                            alternative -> OER.enclosed(step(open.alternatives(), alternative)),
                            (row, record, out) ->
                                    OER.writeOctets(row, OER.kept().slice(row, record, 0, true), out)));
        } else if (body instanceof Body.ListOf list) {
            Writer elements = new Lists.Each(of(list.element()));
            return (row, value, out) -> {
                counted(Row.size(value), Integers.unsignedSize(Row.size(value)), out);
                elements.write(row, value, out);
            };
        } else if (body instanceof Body.Containing containing) {
            return Records.containing(
                    containing, containing.bits() ? bits(type) : octets(type), of(containing.inner()));
        } else if (body instanceof Body.Whole) {
            return integer(type);
        } else if (body instanceof Body.Enumerated enumerated) {
            Items items = Items.of(enumerated);
            return (row, number, out) -> {
                if (items.written(number) < 0 || number >= 0x80) {
                    out.writeByte(0x80 | Integers.signedSize(number));
                }
                Integers.write(number, Integers.signedSize(number), out);
            };
        } else if (body instanceof Body.BitString) {
            return bits(type);
        } else if (body == Body.Plain.BOOLEAN) {
            return (row, value, out) -> out.writeByte((int) -value);
        } else if (body == Body.Plain.NULL) {
            return (row, value, out) -> {};
        } else if (body == Body.Plain.REAL32 || body == Body.Plain.REAL64) {
            return (row, value, out) -> Integers.write(value, body == Body.Plain.REAL32 ? 4 : 8, out);
        }
        return Contents.of(type, false).writer(octets(type));
    }

    private static void counted(long value, int size, Output out) {
        out.writeByte(size);
        Integers.write(value, size, out);
    }

    private static Writer octets(AsnType type) {
        long size = Oer.fixedOctets(type);
        return size < 0
                ? OER::writeOctets
                : (row, slice, out) -> {
                    checkSize(size, Row.length(slice), "octets");
                    out.writeSlice(row, slice);
                };
    }

    private static Writer bits(AsnType type) {
        int size = type.size().fixed();
        return (row, bits, out) -> {
            if (size < 0) {
                int start = Oer.open(out);
                BitStrings.encode(row, bits, row.second(bits), out);
                Ber.close(out, start);
            } else {
                checkSize(size, row.second(bits), "bits");
                out.writeSlice(row, row.first(bits));
            }
        };
    }

    private static void checkSize(long expected, long found, String items) {
        if (expected != found) {
            throw Faults.loss("expected " + expected + " " + items + " but found " + found + ", which has no encoding");
        }
    }

    private static Writer integer(AsnType type) {
        Extent range = Oer.range(type);
        IntegerForm form = IntegerForm.of(type);
        IntegerForm allowed = IntegerForm.of(range.asType());
        boolean unsigned = Oer.isUnsigned(range);
        int width = Oer.width(range);
        return (row, value, out) -> {
            boolean small = form.isLong(row, value);
            long number =
                    small ? form.toLong(row, value) : form.toBig(row, value).longValue();
            if (small
                    ? number < allowed.min() || number > allowed.max()
                    : !allowed.type().contains(form.toBig(row, value))) {
                throw Integers.outside(range, form.toBig(row, value));
            } else if (width > 0) {
                Integers.write(number, width, out);
            } else if (small) {
                counted(number, unsigned ? Integers.unsignedSize(number) : Integers.signedSize(number), out);
            } else {
                OER.writeOctets(
                        row,
                        unsigned ? Integers.magnitude(row, form.toBig(row, value)) : Integers.encode(row, value, form),
                        out);
            }
        };
    }

    private Writer.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).writing(of(component.type()));
    }

    private Writer choice(Structure choice) {
        ByTag owners = ByTag.of(choice.components());
        return Records.choice(
                choice,
                alternative -> {
                    Writer.Step value = alternative.isAddition()
                            ? OER.enclosed(step(choice, alternative))
                            : step(choice, alternative);
                    return (row, record, out) -> {
                        Oer.tag(outerTag(alternative.type(), row, row.get(record, alternative.index())), out);
                        value.write(row, record, out);
                    };
                },
                (row, record, out) -> {
                    int tag = (int) Kept.number(row, record, 0);
                    long slice = OER.kept().slice(row, record, 0, choice.extensible() && owners.find(tag) < 0);
                    Oer.tag(tag, out);
                    OER.writeOctets(row, slice, out);
                });
    }

    /** An untagged CHOICE has the tag of the alternative that it holds. */
    private static int outerTag(AsnType type, Row row, long value) {
        if (!type.tags().isEmpty()) {
            return type.tags().get(0);
        } else if (type.body() instanceof Structure inner) {
            for (Component alternative : inner.components()) {
                if (row.has((int) value, alternative.index())) {
                    return outerTag(alternative.type(), row, row.get((int) value, alternative.index()));
                }
            }
        }
        throw Faults.loss("the alternative has no tag that OER could write");
    }
}
