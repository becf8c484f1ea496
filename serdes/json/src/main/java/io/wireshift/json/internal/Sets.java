package io.wireshift.json.internal;

import io.wireshift.spi.model.Constraint;
import java.util.List;

/** Joins constraints, leaving out whatever is already decided. */
final class Sets {
    private Sets() {}

    static Constraint of(boolean holds) {
        return holds ? Constraint.anything() : Constraint.nothing();
    }

    static boolean isNothing(Constraint set) {
        return set instanceof Constraint.Labelled label ? isNothing(label.set()) : set.equals(Constraint.nothing());
    }

    static Constraint label(String keyword, Constraint set) {
        return set.isAnything() ? set : new Constraint.Labelled(keyword, "", "", set);
    }

    static Constraint all(List<Constraint> sets) {
        return sets.stream().filter(Sets::isNothing).findFirst().orElseGet(() -> Constraint.all(sets));
    }

    static Constraint any(List<Constraint> sets) {
        return sets.stream().anyMatch(Constraint::isAnything) ? Constraint.anything() : Constraint.any(possible(sets));
    }

    static Constraint exactlyOne(List<Constraint> sets) {
        List<Constraint> possible = possible(sets);
        if (possible.stream().filter(Constraint::isAnything).count() > 1) {
            return Constraint.nothing();
        }
        return possible.size() < 2 ? any(possible) : new Constraint.ExactlyOne(possible);
    }

    private static List<Constraint> possible(List<Constraint> sets) {
        return sets.stream().filter(set -> !isNothing(set)).toList();
    }

    static Constraint not(Constraint set) {
        return set.isAnything() || isNothing(set) ? of(isNothing(set)) : set.not();
    }

    static Constraint implies(Constraint condition, Constraint then) {
        return any(List.of(not(condition), then));
    }

    static Constraint each(Constraint.Aspect aspect, Constraint set) {
        return set.isAnything() ? set : new Constraint.Of(aspect, set);
    }
}
