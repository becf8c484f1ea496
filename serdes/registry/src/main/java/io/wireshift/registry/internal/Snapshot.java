package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.registry.internal.RegistryApi.Entity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Every version of every subject of a registry, as it was when read. */
final class Snapshot {
    final AdminApi api;
    final Set<String> subjects;
    final Map<SubjectVersion, Entity> versions = new LinkedHashMap<>();
    private final Checks checks;

    Snapshot(AdminApi api) {
        this.api = api;
        this.checks = new Checks(api);
        this.subjects = new TreeSet<>(api.subjects());
        for (String subject : subjects) {
            for (Entity entity : api.history(subject, true)) {
                versions.put(
                        placeOf(entity),
                        new Entity(entity.registration(), entity.content().qualified(subject)));
            }
        }
    }

    /** Returns the version here that has the subject and number of one from elsewhere. */
    @Nullable
    Entity at(Entity other) {
        return versions.get(placeOf(other));
    }

    /** Returns what is equal for one schema in two registries, though either may have reprinted it. */
    List<Object> meaning(Entity entity) {
        Content content = entity.content();
        Content bare = new Content(content.type(), content.text(), content.references(), Json.object());
        return List.of(
                checks.identityOfAnyText(entity.registration().subject(), bare), Contract.from(content.contract()));
    }

    /** Returns the versions in a new list, each after all that it refers to. */
    List<Entity> referencesFirst() {
        List<Entity> ordered = new ArrayList<>();
        Set<SubjectVersion> seen = new HashSet<>();
        versions.values().stream()
                .sorted(Comparator.comparingInt(each -> each.registration().id()))
                .forEach(each -> visit(placeOf(each), seen, ordered));
        return ordered;
    }

    private void visit(SubjectVersion place, Set<SubjectVersion> seen, List<Entity> ordered) {
        Entity entity = versions.get(place);
        if (entity != null && seen.add(place)) {
            for (Reference reference : entity.content().references()) {
                visit(new SubjectVersion(Contexts.plain(reference.subject()), reference.version()), seen, ordered);
            }
            ordered.add(entity);
        }
    }

    private static SubjectVersion placeOf(Entity entity) {
        return new SubjectVersion(
                entity.registration().subject(), entity.registration().version());
    }
}
