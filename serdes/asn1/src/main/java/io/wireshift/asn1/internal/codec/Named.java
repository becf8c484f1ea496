package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.math.BigDecimal;
import java.util.List;

/** A structure's components for the rules that write their names. */
record Named(Structure structure, NameTable names, List<Slot> slots) {
    static Named of(Structure structure) {
        return new Named(
                structure,
                Items.table(structure.components().stream().map(Component::name).toList()),
                Slot.all(structure));
    }

    /** Returns the index of the component that has a name, or -1 for one that a newer sender added, which is noted. */
    int find(Input in, Row row, int record, long name) {
        int index = names.find(row, name);
        if (index < 0 && !structure.extensible()) {
            throw in.malformed(structure + " has no component " + Faults.quote(row.string(name)));
        } else if (index < 0) {
            row.addUnknown(record, Row.BY_NAME, name);
        } else if (row.has(record, index)) {
            throw in.malformed("the component stands twice")
                    .inField(slots.get(index).name());
        }
        return index;
    }

    /** Ends a record in which {@code count} components were found. */
    void finish(Input in, Row row, int record, int count) {
        if (structure.form() == Structure.Form.CHOICE && count != 1) {
            throw in.malformed("expected exactly one alternative of " + structure + " but found " + count);
        }
        for (int i = 0; i < slots.size(); i++) {
            if (!row.has(record, i)) {
                slots.get(i).absent(row, record);
            }
        }
    }

    /** Returns an integer from a number of the row. */
    static long integer(Row row, long number, IntegerForm form) {
        if (Numbers.isSmall(row, number) && Numbers.scale(row, number) == 0) {
            return form.of(row, Numbers.unscaled(row, number));
        }
        BigDecimal value = Numbers.toBigDecimal(row, number);
        if (value.stripTrailingZeros().scale() > 0) {
            throw Faults.malformed("expected an integer but found " + Faults.show(value.toString()));
        }
        return form.of(row, value.toBigInteger());
    }

    /** Returns a writer of an integer's digits. */
    static Writer digits(IntegerForm form) {
        return (row, value, out) -> {
            if (form.isLong(row, value)) {
                JsonOut.writeLong(form.toLong(row, value), out);
            } else {
                out.writeText(form.toBig(row, value).toString());
            }
        };
    }

    /** Returns a writer of a REAL's digits, or else of one of three spellings: infinity, its negative, and not a number. */
    static Writer real(boolean single, List<String> specials) {
        return (row, form, out) -> {
            double value = Reals.value(form, single);
            if (!Double.isFinite(value)) {
                out.writeText(specials.get(Double.isNaN(value) ? 2 : value > 0 ? 0 : 1));
            } else if (single) {
                JsonOut.writeFloat((float) value, out);
            } else {
                JsonOut.writeDouble(value, out);
            }
        };
    }
}
