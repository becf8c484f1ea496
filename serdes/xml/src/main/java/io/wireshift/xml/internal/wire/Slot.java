package io.wireshift.xml.internal.wire;

import io.wireshift.internal.value.Constant;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * The field that an element or attribute fills.
 *
 * @param unboxed the field is required and nullable, so the row holds its null as an empty slot
 * @param fallback what the field gets when the document lacks it
 */
public record Slot(
        int index, String name, boolean unboxed, @Nullable Constant fallback) {
    /** Makes the slot of a record's field. */
    public static Slot of(int index, Field field, @Nullable Constant fallback) {
        return new Slot(index, field.name(), !field.slotType().equals(field.type()), fallback);
    }

    void store(Row row, int record, long value) {
        if (!unboxed) {
            row.put(record, index, value);
        } else if (value != 0) {
            row.put(record, index, row.first(value));
        }
    }

    void fill(Row row, int record) {
        if (fallback != null) {
            store(row, record, fallback.place(row));
        }
    }

    boolean isSet(Row row, int record) {
        return unboxed || row.has(record, index);
    }

    long load(Row row, int record) {
        long value = row.get(record, index);
        return !unboxed ? value : row.has(record, index) ? row.box(value) : 0;
    }
}
