package io.wireshift.protobuf.internal.json;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Reads one value. It is a {@code Reader} that also knows whether it is inside an Any. */
interface Node {
    /** Returns the value's form in the row. {@code any} is null outside every Any. */
    long read(Input in, Row row, @Nullable AnyScope any);
}
