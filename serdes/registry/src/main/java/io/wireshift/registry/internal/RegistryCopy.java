package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import io.wireshift.registry.internal.AdminApi.Config;
import io.wireshift.registry.internal.RegistryApi.Entity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies a registry to a directory and back, with the same ids, versions, references, levels, contracts and
 * soft-deleted versions. It finds all conflicts before it writes, and a second run does only what the first left.
 */
public final class RegistryCopy {
    private static final int MOST_CONFLICTS_SHOWN = 50;

    /**
     * What a copy did.
     *
     * @param subjects how many subjects the source has
     * @param copied how many versions were added to the target
     * @param present how many it had already
     * @param notes the settings that were not copied, one to a sentence
     */
    public record Report(int subjects, int copied, int present, List<String> notes) {}

    private final Snapshot source;
    private final Snapshot target;
    private final boolean overwritesLevels;
    private final List<String> conflicts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private RegistryCopy(Snapshot source, Snapshot target, boolean overwritesLevels) {
        this.source = source;
        this.target = target;
        this.overwritesLevels = overwritesLevels;
    }

    /**
     * Copies a registry into a directory, which is created if it is absent. The directory takes the registry's levels.
     *
     * @throws SetupException that names each conflict
     */
    public static Report export(Registry registry, Path directory) {
        Snapshot source = attempt("list its schemas", () -> new Snapshot(apiOf(registry)));
        LocalRegistry target = new LocalRegistry(new DirectoryStore(directory));
        target.create();
        return attempt("be exported", () -> new RegistryCopy(source, new Snapshot(target), true).run());
    }

    /**
     * Copies a directory into a registry. A subject's own level there that differs is a conflict.
     *
     * @throws SetupException that names each conflict
     */
    public static Report importInto(Registry registry, Path directory) {
        Snapshot source = new Snapshot(new LocalRegistry(new DirectoryStore(directory)));
        AdminApi target = apiOf(registry);
        if (target instanceof LocalRegistry local) {
            local.create();
        }
        return attempt("list its schemas", () -> new RegistryCopy(source, new Snapshot(target), false).run());
    }

    private static AdminApi apiOf(Registry registry) {
        if (registry instanceof CachingRegistry caching) {
            return caching.api();
        }
        throw new IllegalArgumentException("only a registry that Registries opened can be copied");
    }

    private Report run() {
        List<Entity> ordered = source.referencesFirst();
        findConflicts(ordered);
        Map<@Nullable String, Policy> configs = configsToCopy();
        if (!conflicts.isEmpty()) {
            throw new SetupException("nothing was copied, since the target has " + conflicts.size()
                    + (conflicts.size() == 1 ? " conflict" : " conflicts")
                    + ". Mend each, or copy to an empty target:\n  "
                    + String.join("\n  ", conflicts.subList(0, Math.min(conflicts.size(), MOST_CONFLICTS_SHOWN))));
        }
        List<Entity> absent =
                ordered.stream().filter(each -> target.at(each) == null).toList();
        absent.forEach(each -> attempt("import " + describe(each), () -> copy(each)));
        // A registry refuses to delete a version while a live one refers to it.
        Collections.reverse(ordered);
        ordered.stream().filter(each -> each.registration().deleted()).forEach(this::softDelete);
        // Last, since a registry drops a subject's level with its last live version.
        configs.forEach((subject, config) -> attempt("set the level of " + describe(subject), () -> {
            if (!target.api.config(subject).policy().equals(config)) {
                target.api.configure(subject, config);
            }
            return true;
        }));
        return new Report(source.subjects.size(), absent.size(), ordered.size() - absent.size(), List.copyOf(notes));
    }

    private void findConflicts(List<Entity> ordered) {
        Map<String, Entity> holders = new HashMap<>();
        target.versions.values().forEach(each -> holders.putIfAbsent(idOf(each), each));
        for (Entity mine : ordered) {
            Entity theirs = target.at(mine);
            Entity holder = holders.get(idOf(mine));
            int id = mine.registration().id();
            if (theirs != null && theirs.registration().id() != id) {
                conflicts.add(describe(mine) + " has ID " + id + ", but ID "
                        + theirs.registration().id() + " in the target");
            } else if (holder != null && !same(mine, holder)) {
                conflicts.add(describe(mine) + " has ID " + id + ", which in the target is another schema: "
                        + describe(holder));
            } else if (theirs != null
                    && theirs.registration().deleted()
                    && !mine.registration().deleted()) {
                conflicts.add(describe(mine) + " is live, but soft-deleted in the target");
            }
        }
    }

    private Map<@Nullable String, Policy> configsToCopy() {
        Map<@Nullable String, Policy> configs = new LinkedHashMap<>();
        Policy global = sourceConfig(null);
        if (overwritesLevels || source.subjects.containsAll(target.subjects)) {
            configs.put(null, global);
        } else if (!target.api.config(null).policy().equals(global)) {
            notes.add("The registry's default level was left as it is, since it governs other subjects too.");
        }
        for (String subject : source.subjects) {
            Policy mine = sourceConfig(subject);
            Policy theirs = target.api.config(subject).policy();
            if (!mine.equals(Policy.UNSET)) {
                configs.put(subject, mine);
            } else if (!theirs.equals(Policy.UNSET)) {
                notes.add("The target keeps its own level for " + subject + "; the source has none.");
            }
            if (!overwritesLevels && mine.level() != null && theirs.level() != null && mine.level() != theirs.level()) {
                conflicts.add(subject + " has level " + mine.level() + ", but " + theirs.level() + " in the target");
            }
        }
        return configs;
    }

    private Policy sourceConfig(@Nullable String subject) {
        Config config = source.api.config(subject);
        if (!config.others().isEmpty()) {
            notes.add("These settings of " + describe(subject) + " were not copied: "
                    + String.join(", ", config.others()) + ".");
        }
        return config.policy();
    }

    /** Reads the version back, since some registries choose their own id, or drop rules, and say nothing. */
    private Entity copy(Entity mine) {
        Registration place = mine.registration();
        int id = target.api.importVersion(mine).id();
        if (id != place.id()) {
            throw new SetupException("the target gave " + describe(mine) + " ID " + id + " in place of " + place.id());
        }
        Entity theirs = target.api.version(place.subject(), place.version(), true);
        if (!Contract.from(theirs.content().contract())
                .equals(Contract.from(mine.content().contract()))) {
            throw new SetupException("the target took " + describe(mine) + " but did not keep its metadata and rules."
                    + " Delete that version there, and use a registry that stores them");
        }
        return theirs;
    }

    private void softDelete(Entity mine) {
        Entity theirs = target.at(mine);
        if (theirs == null || !theirs.registration().deleted()) {
            attempt("soft-delete " + describe(mine), () -> {
                target.api.softDelete(
                        mine.registration().subject(), mine.registration().version());
                return true;
            });
        }
    }

    private boolean same(Entity mine, Entity theirs) {
        return mine.content().equals(theirs.content()) || source.meaning(mine).equals(target.meaning(theirs));
    }

    private static String idOf(Entity entity) {
        return Contexts.of(entity.registration().subject()) + ":"
                + entity.registration().id();
    }

    private static String describe(Entity entity) {
        return entity.registration().subject() + " version "
                + entity.registration().version();
    }

    private static String describe(@Nullable String subject) {
        return Objects.requireNonNullElse(subject, "the registry");
    }

    private static <T> T attempt(String action, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal e) {
            throw e.asSetupFault(action);
        }
    }
}
