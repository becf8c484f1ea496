package io.wireshift.parquet.internal;

import io.wireshift.spi.row.Row;
import org.apache.parquet.io.api.RecordConsumer;

/** Hands a value in the row to Parquet, which spreads it over the columns. */
interface Shredding {
    void write(Row row, long value, RecordConsumer out);
}
