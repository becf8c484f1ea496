package io.wireshift.internal.plan;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The losses allowed at one place.
 *
 * @param all every loss here and below
 * @param below the allowed paths that go on from here, each with a leading dot
 */
record Allowance(boolean all, Set<String> below) {
    static final Allowance NONE = new Allowance(false, Set.of());
    static final Allowance ALL = new Allowance(true, Set.of());

    /** Takes paths as users write them. Names may have dots of their own, so paths are never split. */
    static Allowance of(Collection<String> paths) {
        return new Allowance(
                false,
                paths.stream().map(path -> "." + path.strip().replace("[]", "")).collect(Collectors.toSet()));
    }

    /** Returns what is allowed one name further down. */
    Allowance after(String name) {
        String step = "." + name;
        if (all || below.contains(step)) {
            return ALL;
        }
        return below.isEmpty()
                ? NONE
                : new Allowance(
                        false,
                        below.stream()
                                .filter(path -> path.startsWith(step + "."))
                                .map(path -> path.substring(step.length()))
                                .collect(Collectors.toSet()));
    }

    Allowance or(Allowance other) {
        return all || other.all
                ? ALL
                : new Allowance(
                        false,
                        Stream.concat(below.stream(), other.below.stream()).collect(Collectors.toSet()));
    }
}
