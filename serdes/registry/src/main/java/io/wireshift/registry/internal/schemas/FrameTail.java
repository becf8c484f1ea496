package io.wireshift.registry.internal.schemas;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;

/** What stands in a frame after the schema's id. Only the schema tells. */
public enum FrameTail {
    NOTHING,
    /** The path to a Protobuf message in its file. */
    INDEXES,
    /** The byte that stops other clients from reading a {@link Carrier}'s records. */
    GUARD;

    /** Returns the tail of the frames that name a schema. */
    public static FrameTail of(RegisteredSchema registered) {
        if (Carrier.in(registered) != null) {
            return GUARD;
        }
        return Plugins.language(WriterSchema.formatOf(registered).name()).hasMessageIndexes() ? INDEXES : NOTHING;
    }

    /** Reads on in a frame whose id has been read, up to the body. */
    public void read(Frame frame) {
        if (this == INDEXES) {
            frame.readIndexes();
        } else if (this == GUARD) {
            frame.readGuard();
        }
    }
}
