package io.wireshift.cel.internal;

import dev.cel.common.types.CelType;
import io.wireshift.spi.row.Row;

/** How CEL sees the values of one type. */
record View(CelType type, Reader reader) {
    /** Makes what CEL works with of a value in the row. It expires with the row. */
    interface Reader {
        Object read(Row row, long value);
    }

    Object read(Row row, long value) {
        return reader.read(row, value);
    }
}
