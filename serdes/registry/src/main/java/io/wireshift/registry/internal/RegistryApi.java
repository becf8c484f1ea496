package io.wireshift.registry.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** Returns a subject's versions with their schemas, oldest first; none if there is no such subject. */
    default List<Entity> history(String subject, boolean includeDeleted) {
        List<Integer> listed =
                Refusal.unlessNotFound(() -> versions(subject, includeDeleted)).orElse(List.of());
        // Older registries do not mark a deleted version, so only its absence from the live list tells.
        Set<Integer> live = Set.copyOf(
                includeDeleted
                        ? Refusal.unlessNotFound(() -> versions(subject, false)).orElse(List.of())
                        : listed);
        return listed.stream()
                .sorted()
                .flatMap(number -> Refusal.unlessNotFound(() -> version(subject, number, true)).stream())
                .map(each -> {
                    Registration place = each.registration();
                    boolean deleted = !live.contains(place.version());
                    return new Entity(
                            new Registration(subject, place.version(), place.id(), place.guid(), deleted),
                            each.content());
                })
                .toList();
    }
}
