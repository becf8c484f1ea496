package io.wireshift.cbor.internal;

import io.wireshift.internal.items.ItemFormat;
import java.util.List;

/** CBOR, as RFC 8949 has it. */
public final class CborFormat extends ItemFormat {
    /** For {@code ServiceLoader}. */
    public CborFormat() {
        super("cbor", List.of("cbor"), new CborIn(), new CborOut());
    }
}
