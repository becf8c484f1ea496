package io.wireshift.registry.internal;

import io.wireshift.spi.SchemaText;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A schema that a registry holds.
 *
 * @param id its id, or {@link #NO_ID} if it was fetched by GUID and the registry named no id
 * @param guid its GUID, which older registries do not give
 * @param text the schema with all that it refers to; Protobuf may be {@code .proto} text or a base64 descriptor
 * @param hasRules whether it has an enabled data-contract rule, which a client must run or else refuse the schema
 */
public record RegisteredSchema(int id, @Nullable UUID guid, SchemaType type, SchemaText text, boolean hasRules) {
    /** Stands for an id that is not known. */
    public static final int NO_ID = -1;
}
