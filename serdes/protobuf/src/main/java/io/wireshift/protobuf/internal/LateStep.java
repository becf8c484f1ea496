package io.wireshift.protobuf.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Stands for a message's steps while they are being built, in a recursive schema. */
final class LateStep implements Reader.Step {
    private Reader.@Nullable Step target;

    Reader.Step resolve(Reader.Step step) {
        target = step;
        return step;
    }

    @Override
    public void read(Input in, Row row, int record) {
        requireNonNull(target).read(in, row, record);
    }
}
