package io.wireshift.registry.internal.schemas;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.spi.Format;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A registered schema that records are written with, and the frames that name it. */
public final class Target {
    private final Format format;
    private final Schema schema;
    private final int id;
    private final @Nullable UUID guid;
    private final int[] indexes;

    Target(Format format, Schema schema, int id, @Nullable UUID guid, int[] indexes) {
        this.format = format;
        this.schema = schema;
        this.id = id;
        this.guid = guid;
        this.indexes = indexes.clone();
    }

    /** Returns the target for a schema that was parsed from a registry's text. */
    public static Target of(WriterSchema parsed) {
        RegisteredSchema registered = requireNonNull(parsed.registered());
        int[] indexes = FrameTail.of(registered) == FrameTail.INDEXES
                ? parsed.schema().parsed().messageIndexes()
                : new int[0];
        return new Target(
                parsed.format(),
                Rules.enforcedBy(registered, parsed.schema(), Rules.Direction.WRITE),
                registered.id(),
                registered.guid(),
                indexes);
    }

    /** Returns the format of its records. */
    public Format format() {
        return format;
    }

    /** Returns the schema of its records. */
    public Schema schema() {
        return schema;
    }

    /** Returns the frame that goes before a body, or null if the registry gave no id. */
    public byte @Nullable [] prefix() {
        if (id == RegisteredSchema.NO_ID) {
            return null;
        }
        return Carrier.isNeededBy(format) ? Frame.guardedPrefix(id) : Frame.prefix(id, indexes);
    }

    /** Returns the header that goes with a bare body, or null if the registry gave no GUID. */
    public byte @Nullable [] header() {
        return guid == null ? null : Frame.header(guid, indexes);
    }
}
