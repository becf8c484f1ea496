package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import io.wireshift.UnknownSchemaException;
import java.util.Map;
import java.util.Optional;

/**
 * A {@link Registry} with all that a serializer asks of one. {@link Registries#open} returns it.
 *
 * <p>It reads these of Confluent's serializer settings itself, and applies them in {@link #register} and
 * {@link #lookUp}: {@code normalize.schemas}, {@code schema.format}, {@code propagate.schema.tags},
 * {@code reference.lookup.only} and {@code reference.subject.name.strategy}. A subject in a context is written
 * {@code :.context:name}. For any {@link Registration}, {@code schema(id, subject)} gives the schema and its
 * {@link Contract}.
 */
public interface RegistryClient extends Registry {
    /**
     * Returns a subject's newest live version, cached by {@code latest.cache.size} and {@code latest.cache.ttl.sec}. An
     * expired answer stays in use while the registry is down.
     */
    Optional<Registration> latest(String subject);

    /** Returns the newest live version whose metadata has all these properties, cached likewise. */
    Optional<Registration> latest(String subject, Map<String, String> metadata);

    /** Returns how long an answer of {@code latest} holds, in nanoseconds; {@link Long#MAX_VALUE} is for ever. */
    long latestTtlNanos();

    /** Returns one version of a subject, even a soft-deleted one. The answer is cached. */
    Optional<Registration> version(String subject, int version);

    /**
     * Returns the subject that the registry associates with a topic's keys or values; empty if there is none, or the
     * registry has no associations. It honours {@code subject.name.strategy.} with {@code kafka.cluster.id},
     * {@code cache.size} and {@code cache.expiry.secs}. The fall-back is the caller's.
     *
     * @throws SetupException if there are several
     */
    Optional<String> associatedSubject(String topic, boolean isKey);

    /**
     * Returns the schema with one of Apicurio's ids, cached. Apicurio's own API is at {@code apicurio.registry.url}, or
     * beside a registry URL that ends in {@code /apis/ccompat/vN}. Any other registry is asked for a content id as for
     * an id of its own.
     *
     * @throws UnknownSchemaException if the registry denies the id twice
     * @throws SetupException for a global id, if the registry is not Apicurio's
     */
    RegisteredSchema schema(ApicurioId id);

    /** Returns whether the registry is known to be Apicurio's, so that an id prefix may be of its kind. */
    boolean isApicurio();
}
