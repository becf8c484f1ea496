package io.wireshift.registry.internal;

import io.wireshift.NotAuthorizedException;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.UnknownSchemaException;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A schema registry, opened by {@code Registries.open}. Safe for many threads. {@link RegistryClient} adds what
 * serializers need.
 *
 * <p>Any call may throw {@link UnavailableException} after a bounded number of tries (the caller decides how long to
 * go on), {@link SetupException} if the registry refuses it ({@link NotAuthorizedException} for 401 and 403),
 * or {@link SchemaException} if references form a cycle.
 * An interrupted call throws {@link UnavailableException} and leaves the thread's interrupt flag set.
 */
public interface Registry extends AutoCloseable {
    /**
     * Returns the schema with an id. The answer is cached, but finding it allocates, so keep it beside the plan.
     *
     * @param subject a subject that tells the id's context, or null for the default context
     * @throws UnknownSchemaException if the registry denies the id twice, some time apart
     */
    RegisteredSchema schema(int id, @Nullable String subject);

    /**
     * Returns the schema with a GUID, cached likewise.
     *
     * @throws UnknownSchemaException if the registry denies the GUID twice
     */
    RegisteredSchema schema(UUID guid);

    /** Returns a subject's versions as they are now, oldest first; none if there is no such subject. */
    List<Registration> versions(String subject, boolean includeDeleted);

    /**
     * Returns where an id is registered now, by subject and then version; nowhere if there is no such id.
     *
     * @param subject a subject that tells the id's context, or null for the default context
     */
    List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted);

    /**
     * Registers a schema, after its references: leaves first, each with its name as its subject. Content that the
     * subject already has keeps its id and version.
     */
    Registration register(String subject, SchemaType type, SchemaText schema);

    /** Finds the live version of a subject that has this content, and registers nothing. */
    Optional<Registration> lookUp(String subject, SchemaType type, SchemaText schema);

    /** Returns the level that now governs a subject: its own, or else the registry's. */
    Level level(String subject);

    @Override
    void close();
}
