package io.wireshift.msgpack.internal;

import io.wireshift.internal.items.ItemFormat;
import java.util.List;

/** MessagePack. */
public final class MessagePackFormat extends ItemFormat {
    /** For {@code ServiceLoader}. */
    public MessagePackFormat() {
        super("msgpack", List.of("msgpack", "mpk"), new MessagePackIn(), new MessagePackOut());
    }
}
