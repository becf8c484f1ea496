package io.wireshift.registry.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The further calls that copying a whole registry needs. No serializer makes them. */
interface AdminApi extends RegistryApi {
    /**
     * What is set on a subject or a registry.
     *
     * @param others the names of settings that a {@link Policy} cannot hold
     */
    record Config(Policy policy, List<String> others) {}

    /** Returns the subjects of every context, the soft-deleted ones too. */
    List<String> subjects();

    /** Returns a subject's own settings, or with none given the registry's. */
    Config config(@Nullable String subject);

    void configure(@Nullable String subject, Policy config);

    /** Adds a live version with its own id and number. */
    Registration importVersion(Entity entity);

    void softDelete(String subject, int version);
}
