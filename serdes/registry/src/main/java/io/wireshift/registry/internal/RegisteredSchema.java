package io.wireshift.registry.internal;

import io.wireshift.spi.SchemaText;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A schema that a registry holds.
 *
 * @param id its id, or {@link #NO_ID} if it was fetched by a GUID or an id of Apicurio's and the registry named none
 * @param guid its GUID, which older registries do not give
 * @param text the schema with all that it refers to; Protobuf may be {@code .proto} text or a base64 descriptor
 * @param hasRules whether it has an enabled data-contract rule, which a client must run or else refuse the schema
 */
public record RegisteredSchema(
        int id, @Nullable UUID guid, SchemaType type, SchemaText text, boolean hasRules, Contract contract) {
    /** Stands for an id that is not known. */
    public static final int NO_ID = -1;

    /** Describes a schema and its contract. */
    public RegisteredSchema(int id, @Nullable UUID guid, SchemaType type, SchemaText text, Contract contract) {
        this(id, guid, type, text, !contract.enabledRules().isEmpty(), contract);
    }

    /** Describes a schema whose contract is not at hand. */
    public RegisteredSchema(int id, @Nullable UUID guid, SchemaType type, SchemaText text, boolean hasRules) {
        this(id, guid, type, text, hasRules, Contract.NONE);
    }
}
