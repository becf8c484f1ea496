package io.wireshift.registry.internal;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a local registry keeps about a subject. One that it has never seen has no level and no versions.
 *
 * @param policy the subject's own level and mode, which override the registry's
 * @param versions oldest first, the soft-deleted ones too
 */
record Subject(String name, Policy policy, List<Version> versions) {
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
        int last = versions.isEmpty() ? 0 : versions.get(versions.size() - 1).number();
        if (last == Integer.MAX_VALUE) {
            throw new Refusal(Refusal.NOT_ALLOWED, "subject '" + name + "' has used its highest version number");
        }
        return last + 1;
    }

    Subject withVersions(List<Version> others) {
        return new Subject(name, policy, others);
    }

    Subject withPolicy(Policy other) {
        return new Subject(name, other, versions);
    }

    /** Adds a version, or replaces the one with its number. */
    Subject with(Version version) {
        return withVersions(Stream.concat(
                        versions.stream().filter(each -> each.number() != version.number()), Stream.of(version))
                .sorted(Comparator.comparingInt(Version::number))
                .toList());
    }

    Optional<Version> latest() {
        return visible(false).stream().reduce((older, newer) -> newer);
    }

    boolean has(int id) {
        return versions.stream().anyMatch(version -> version.id() == id);
    }

    static List<Integer> numbers(List<Version> versions) {
        return versions.stream().map(Version::number).toList();
    }

    static void requireValidName(String subject) {
        if (subject.isEmpty()
                || subject.chars().anyMatch(Character::isISOControl)
                || !StandardCharsets.UTF_8.newEncoder().canEncode(subject)) {
            throw new Refusal(Refusal.BAD_SUBJECT, "a subject's name must be text with no control character");
        }
    }
}
