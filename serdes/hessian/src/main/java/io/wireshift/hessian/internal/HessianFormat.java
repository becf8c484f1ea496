package io.wireshift.hessian.internal;

import io.wireshift.internal.items.ItemFormat;
import io.wireshift.internal.items.Tape;
import java.util.List;

/** Hessian 2. A class's name is data here, and no class is ever loaded. */
public final class HessianFormat extends ItemFormat {
    /** For {@code ServiceLoader}. */
    public HessianFormat() {
        super(
                "hessian",
                List.of("hessian"),
                new Tape((in, row) -> new HessianParser(in, row).value()),
                new HessianOut());
    }
}
