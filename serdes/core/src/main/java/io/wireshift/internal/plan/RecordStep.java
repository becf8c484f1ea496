package io.wireshift.internal.plan;

import io.wireshift.spi.row.Row;

/** One part of a record's conversion. Where the record is changed in place, {@code from} and {@code to} are the same. */
public interface RecordStep {
    void apply(Row row, int from, int to);
}
