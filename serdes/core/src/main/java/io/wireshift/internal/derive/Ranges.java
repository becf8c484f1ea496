package io.wireshift.internal.derive;

import io.wireshift.internal.constraints.Algebra;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The range of an integer that travels as a wider one, said as a constraint. A note restores the type for Wireshift, but
 * other software sees only the constraint.
 */
final class Ranges {
    /** The note on a field whose stated bounds include those of its type, which the original had as no constraint. */
    static final String NOTE = "bounds";

    private static final Constraint HOLE = Constraint.anything();

    private Ranges() {}

    /** The elements, keys, values or a branch of two types, and a set about them with nothing inside. */
    private record Part(Constraint shell, Type narrow, Type wide) {
        boolean isSubjectOf(Constraint set) {
            return Constraints.map(set, inner -> HOLE).equals(shell);
        }
    }

    /** Tells whether an integer is a range of a wider one. The usual unsigned types are types, and nobody's rule. */
    static boolean narrows(Type narrow, Type wide) {
        if (!(narrow instanceof IntegerType inner && wide instanceof IntegerType outer)) {
            return false;
        }
        IntegerType range = inner.with(IntegerType.Hint.NONE);
        return !range.contains(outer) && !range.equals(IntegerType.UINT32) && !range.equals(IntegerType.UINT64);
    }

    /** Returns the bounds that keep a wide type's integers within a narrow one's, but for those that a set implies. */
    static Constraint beyond(Constraint known, Type narrow, Type wide) {
        List<Constraint> bounds = new ArrayList<>();
        for (Constraint.Range half : halves(narrow, wide)) {
            if (!Algebra.isSubset(Constraints.core(wide), known, half)) {
                bounds.add(half);
            }
        }
        for (Part part : parts(narrow, wide)) {
            Constraint inside = Constraint.all(Constraints.conjuncts(Constraints.bare(known)).stream()
                    .filter(part::isSubjectOf)
                    .map(set -> Constraints.parts(set).get(0))
                    .toList());
            Constraint inner = beyond(inside, part.narrow, part.wide);
            if (!inner.isAnything()) {
                bounds.add(Constraints.map(part.shell, hole -> inner));
            }
        }
        return Constraint.all(bounds);
    }

    /** Returns a set without the bounds that the narrow type has itself. */
    static Constraint without(Constraint set, Type narrow, Type wide) {
        if (set instanceof Constraint.Range range) {
            Constraint.Bound lower = range.lower();
            Constraint.Bound upper = range.upper();
            for (Constraint.Range half : halves(narrow, wide)) {
                lower = isSame(lower, half.lower()) ? null : lower;
                upper = isSame(upper, half.upper()) ? null : upper;
            }
            return lower == null && upper == null ? Constraint.anything() : new Constraint.Range(lower, upper);
        }
        Constraint rest = set instanceof Constraint.All || set instanceof Constraint.Labelled
                ? Constraints.map(set, inner -> without(inner, narrow, wide))
                : parts(narrow, wide).stream()
                        .filter(part -> part.isSubjectOf(set))
                        .findFirst()
                        .map(part -> Constraints.map(set, inner -> without(inner, part.narrow, part.wide)))
                        .orElse(set);
        return !rest.equals(set)
                        && Constraints.conjuncts(Constraints.bare(rest)).isEmpty()
                ? HOLE
                : rest;
    }

    private static boolean isSame(Constraint.@Nullable Bound stated, Constraint.@Nullable Bound own) {
        return stated != null
                && own != null
                && stated.included()
                && stated.constant() == null
                && stated.value().kind() == own.value().kind()
                && stated.value().as(BigDecimal.class).compareTo(own.value().as(BigDecimal.class)) == 0;
    }

    private static List<Constraint.Range> halves(Type narrow, Type wide) {
        List<Constraint.Range> halves = new ArrayList<>();
        if (Constraints.core(narrow) instanceof IntegerType inner
                && Constraints.core(wide) instanceof IntegerType outer
                && narrows(inner, outer)) {
            BigInteger min = inner.min();
            BigInteger max = inner.max();
            if (min != null && outer.contains(min.subtract(BigInteger.ONE))) {
                halves.add(Constraint.Range.closed(min, null));
            }
            if (max != null && outer.contains(max.add(BigInteger.ONE))) {
                halves.add(Constraint.Range.closed(null, max));
            }
        }
        return halves;
    }

    private static List<Part> parts(Type narrowType, Type wideType) {
        Type narrow = Constraints.core(narrowType);
        Type wide = Constraints.core(wideType);
        List<Part> parts = new ArrayList<>();
        if (narrow instanceof ListType inner && wide instanceof ListType outer) {
            parts.add(new Part(new Constraint.Of(Constraint.Aspect.ELEMENTS, HOLE), inner.element(), outer.element()));
        } else if (narrow instanceof MapType inner && wide instanceof MapType outer) {
            parts.add(new Part(new Constraint.Of(Constraint.Aspect.KEYS, HOLE), inner.key(), outer.key()));
            parts.add(new Part(new Constraint.Of(Constraint.Aspect.VALUES, HOLE), inner.value(), outer.value()));
        } else if (narrow instanceof UnionType inner
                && wide instanceof UnionType outer
                && inner.branches().size() == outer.branches().size()) {
            for (int i = 0; i < inner.branches().size(); i++) {
                parts.add(new Part(
                        new Constraint.Branch(i, HOLE),
                        inner.branches().get(i).type(),
                        outer.branches().get(i).type()));
            }
        }
        return parts;
    }
}
