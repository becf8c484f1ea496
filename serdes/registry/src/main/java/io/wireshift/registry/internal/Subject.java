package io.wireshift.registry.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a local registry keeps about a subject. One that it has never seen has no level and no versions.
 *
 * @param level the subject's own level, which overrides the registry's
 * @param versions oldest first, the soft-deleted ones too
 */
record Subject(String name, @Nullable Level level, List<Version> versions) {
    record Version(int number, int id, boolean deleted) {
        Version softDeleted() {
            return new Version(number, id, true);
        }
    }

    List<Version> visible(boolean includeDeleted) {
        return versions.stream()
                .filter(version -> includeDeleted || !version.deleted())
                .toList();
    }

    /** Returns the visible versions, of which there must be some. */
    List<Version> existing(boolean includeDeleted) {
        List<Version> visible = visible(includeDeleted);
        if (visible.isEmpty()) {
            throw new Refusal(Refusal.NO_SUBJECT, "Subject '" + name + "' not found.");
        }
        return visible;
    }

    Version version(int number, boolean includeDeleted) {
        List<Version> visible = existing(includeDeleted);
        if (number == RegistryApi.LATEST) {
            return visible.get(visible.size() - 1);
        }
        return visible.stream()
                .filter(version -> version.number() == number)
                .findFirst()
                .orElseThrow(() -> new Refusal(Refusal.NO_VERSION, "Version " + number + " not found."));
    }

    int nextNumber() {
        return versions.isEmpty() ? 1 : versions.get(versions.size() - 1).number() + 1;
    }

    Subject withVersions(List<Version> others) {
        return new Subject(name, level, others);
    }

    Subject withLevel(@Nullable Level other) {
        return new Subject(name, other, versions);
    }
}
