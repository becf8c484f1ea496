package io.wireshift.registry.internal;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Confluent's REST API that a client needs, one schema file at a time and with nothing cached. What the
 * registry does not find, or refuses, is a {@link Refusal}.
 */
interface RegistryApi {
    /** The version number that stands for a subject's newest. */
    int LATEST = -1;

    /** A schema and what identifies it. */
    record Stored(int id, @Nullable UUID guid, Content content) {}

    /** A version of a subject and its schema. */
    record Entity(Registration registration, Content content) {}

    Stored schema(int id, @Nullable String subject);

    Stored schema(UUID guid);

    List<Integer> versions(String subject, boolean includeDeleted);

    Entity version(String subject, int version, boolean includeDeleted);

    Entity latestWith(String subject, Map<String, String> metadata);

    /** Returns the subjects associated with one side of a topic; none if the registry has no associations. */
    List<String> associations(String cluster, String topic, boolean isKey);

    /** Returns the level that governs a subject. */
    Level level(String subject);

    List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted);

    Registration register(String subject, Content content, boolean normalize);

    Entity lookUp(String subject, Content content, boolean normalize, boolean includeDeleted);
}
