package io.wireshift.registry.internal;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One version of a subject. {@code registry.schema(id, subject)} gives its schema.
 *
 * @param guid the schema's GUID, which older registries do not give
 * @param deleted whether the version is soft-deleted
 */
public record Registration(
        String subject, int version, int id, @Nullable UUID guid, boolean deleted) {}
