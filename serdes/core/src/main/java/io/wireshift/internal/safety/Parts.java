package io.wireshift.internal.safety;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives what a set says of the parts of a value. */
final class Parts {
    private Parts() {}

    /** Returns the conjuncts of a set, without labels. */
    static Stream<Constraint> conjuncts(Constraint set) {
        return Constraints.conjuncts(Constraints.bare(set)).stream();
    }

    /** Returns the set that each element, key or value must be in. */
    static Constraint each(Constraint.Aspect aspect, Constraint set) {
        return inside(conjuncts(set), part -> part instanceof Constraint.Of of && of.aspect() == aspect);
    }

    static Constraint member(String name, Constraint set) {
        return inside(
                conjuncts(set),
                part -> part instanceof Constraint.Member member
                        && member.name().equals(name));
    }

    /** Returns the set that a union's values of one branch must be in. */
    static Constraint branch(int index, Constraint set) {
        if (set instanceof Constraint.Branch branch) {
            return branch.index() == index ? branch.set() : Constraint.anything();
        }
        return Constraints.isConnective(set) ? Constraints.map(set, part -> branch(index, part)) : set;
    }

    /** Returns a set without what it says of each element, key or value. */
    static Constraint whole(Constraint set) {
        return Constraint.all(conjuncts(set)
                .filter(part ->
                        !(part instanceof Constraint.Of of) || of.aspect().isSize())
                .toList());
    }

    /** Returns every set about some part that a set mentions, whether or not it must hold. They are for their bounds. */
    static Constraint mentioned(Constraint set, Predicate<Constraint> about) {
        return inside(Boundaries.simple(set), about);
    }

    private static Constraint inside(Stream<Constraint> sets, Predicate<Constraint> about) {
        return Constraint.all(
                sets.filter(about).map(part -> Constraints.parts(part).get(0)).toList());
    }
}
