package io.wireshift.java.internal;

import io.wireshift.internal.items.ItemFormat;
import io.wireshift.internal.items.Tape;
import java.util.List;

/** Java serialization, read only. The stream is parsed as data, and no class is ever loaded. */
public final class JavaFormat extends ItemFormat {
    /** For {@code ServiceLoader}. */
    public JavaFormat() {
        super("java", List.of("ser"), new Tape((in, row) -> new StreamParser(in, row).record()), null);
    }
}
