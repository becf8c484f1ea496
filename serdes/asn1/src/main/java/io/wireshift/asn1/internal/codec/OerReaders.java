package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.List;

/** Builds readers of OER. */
final class OerReaders {
    private static final Oer OER = Oer.FRAMING;

    private final Steps steps;
    private final Memo memo = new Memo();

    OerReaders(Steps steps) {
        this.steps = steps;
    }

    Reader of(AsnType type) {
        Body body = type.body();
        if (CalendarTimes.covers(body)) {
            return CalendarTimes.of(body, null);
        } else if (body instanceof Structure structure) {
            return memo.reader(
                    structure,
                    () -> type.isChoice() ? choice(structure) : Sequences.reader(structure, OER, steps, this::of));
        } else if (body instanceof Body.Open open) {
            return memo.reader(
                    open.alternatives(),
                    () -> Records.openReader(
                            open,
                            alternative -> OER.enclosed(step(open.alternatives(), alternative)),
                            (in, row, record) -> OER.kept().add(row, record, 0, OER.readOctets(in, row))));
        } else if (body instanceof Body.ListOf list) {
            Reader element = of(list.element());
            return (in, row) -> Lists.read(element, in, row, 0, Lists.counted(row, quantity(in)));
        } else if (body instanceof Body.Containing containing) {
            return Records.containing(
                    containing, containing.bits() ? bits(type) : octets(type), of(containing.inner()));
        } else if (body instanceof Body.Whole) {
            return integer(type);
        } else if (body instanceof Body.Enumerated enumerated) {
            Items items = Items.of(enumerated);
            IntegerForm form = IntegerForm.of(IntegerType.INT64);
            return (in, row) -> {
                int first = in.readByte();
                return items.read(first < 0x80 ? first : Integers.decode(row, in.readSlice(first - 0x80), form));
            };
        } else if (body instanceof Body.BitString) {
            return bits(type);
        } else if (body == Body.Plain.BOOLEAN) {
            return (in, row) -> in.readByte() == 0 ? 0 : 1;
        } else if (body == Body.Plain.NULL) {
            return (in, row) -> 0;
        } else if (body == Body.Plain.REAL32) {
            return (in, row) -> Integer.reverseBytes(in.readInt());
        } else if (body == Body.Plain.REAL64) {
            return (in, row) -> Long.reverseBytes(in.readLong());
        }
        return Contents.of(type, false).reader(octets(type));
    }

    private static long quantity(Input in) {
        int size = Oer.length(in);
        if (size < 1 || size > 8) {
            throw in.malformed("the count of elements is damaged");
        }
        return Integers.unsigned(in.array(), in.skip(size), size);
    }

    private static Reader octets(AsnType type) {
        long size = Oer.fixedOctets(type);
        return size < 0 ? OER::readOctets : (in, row) -> in.readSlice(size);
    }

    private static Reader bits(AsnType type) {
        int size = type.size().fixed();
        return size < 0
                ? (in, row) -> BitStrings.decode(row, OER.readOctets(in, row), false)
                : (in, row) -> BitStrings.of(row, in.readSlice((size + 7L) >> 3), -size & 7, false);
    }

    private static Reader integer(AsnType type) {
        IntegerForm form = IntegerForm.of(type);
        boolean unsigned = Oer.isUnsigned(Oer.range(type));
        int width = Oer.width(Oer.range(type));
        return (in, row) -> {
            int size = width > 0 ? width : Oer.length(in);
            long slice = in.readSlice(size);
            boolean negative = size > 0 && in.array()[Row.offset(slice)] < 0;
            if (!unsigned || !negative) {
                return Integers.decode(row, slice, form);
            }
            return size < 8
                    ? form.of(row, Integers.unsigned(in.array(), Row.offset(slice), size))
                    : form.of(row, Integers.big(row, slice, false));
        };
    }

    private Reader.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).reading(of(component.type()));
    }

    private Reader choice(Structure choice) {
        ByTag owners = ByTag.of(choice.components());
        List<Reader.Step> alternatives = choice.components().stream()
                .map(c -> c.isAddition() ? OER.enclosed(step(choice, c)) : step(choice, c))
                .toList();
        return Records.reader(choice, (in, row, record) -> {
            int tag = Oer.tag(in);
            int index = owners.find(tag);
            if (index >= 0) {
                alternatives.get(index).read(in, row, record);
            } else if (choice.extensible()) {
                OER.kept().add(row, record, tag, OER.readOctets(in, row));
            } else {
                throw in.malformed(choice + " has no alternative with the tag " + Tags.show(tag));
            }
        });
    }
}
