package io.wireshift.asn1.internal.types;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Intervals;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bounds that PER sees of a number or a size: the overall range of the root. A null end is unbounded. */
public record Extent(@Nullable BigInteger min, @Nullable BigInteger max, boolean extensible) {
    public static final Extent UNBOUNDED = new Extent(null, null, false);

    /** The rule of an INTEGER's contained subtype, which PER does not see in Erlang or asn1tools, and so not here. */
    public static final String INCLUDES = "includes";

    /** What is visible of a set. */
    private record Seen(Intervals root, boolean extensible) {}

    /** Returns the bounds of one aspect, or with null those of the value itself. */
    static Extent of(Constraint set, Constraint.@Nullable Aspect aspect) {
        Seen seen = see(set, aspect);
        return seen == null ? UNBOUNDED : hull(seen.root(), seen.extensible());
    }

    /** Returns the characters that FROM allows, unless it is extensible. */
    static Intervals characters(Constraint set) {
        Seen seen = see(set, Constraint.Aspect.CHARACTERS);
        return seen == null ? Intervals.ALL : seen.root();
    }

    static Extent hull(Intervals numbers, boolean extensible) {
        List<Intervals.Span> spans = numbers.spans();
        if (spans.isEmpty()) {
            return new Extent(BigInteger.ZERO, BigInteger.ZERO, extensible);
        }
        BigDecimal min = spans.get(0).lower();
        BigDecimal max = spans.get(spans.size() - 1).upper();
        return new Extent(min == null ? null : min.toBigInteger(), max == null ? null : max.toBigInteger(), extensible);
    }

    private static @Nullable Seen see(Constraint set, Constraint.@Nullable Aspect aspect) {
        if (set instanceof Constraint.Labelled label) {
            return aspect == null && label.rule().equals(INCLUDES) ? null : see(label.set(), aspect);
        } else if (set instanceof Constraint.Extensible open) {
            Seen root = aspect == Constraint.Aspect.CHARACTERS ? null : see(open.root(), aspect);
            return root == null ? null : new Seen(root.root(), true);
        } else if (set instanceof Constraint.Of of) {
            Seen inner = of.aspect() == aspect ? see(of.set(), null) : null;
            return inner != null && inner.extensible() && aspect == Constraint.Aspect.CHARACTERS ? null : inner;
        } else if (set instanceof Constraint.Range || set instanceof Constraint.OneOf) {
            return aspect == null ? new Seen(Projection.values(IntegerType.UNBOUNDED, set), false) : null;
        } else if (!(set instanceof Constraint.All || set instanceof Constraint.Any)) {
            return null;
        }
        boolean union = set instanceof Constraint.Any;
        Seen all = null;
        for (Constraint part : Constraints.parts(set)) {
            Seen seen = see(part, aspect);
            if (seen == null && union) {
                return null;
            } else if (seen != null) {
                all = all == null
                        ? seen
                        : new Seen(
                                union
                                        ? all.root().union(seen.root())
                                        : all.root().intersection(seen.root()),
                                all.extensible() || seen.extensible());
            }
        }
        return all;
    }

    /** Returns the root as a type of the model. */
    public IntegerType asType() {
        return new IntegerType(min, max, IntegerType.Hint.NONE);
    }

    /** Returns the least size. */
    public int least() {
        return min == null ? 0 : clamp(min);
    }

    /** Returns the greatest size, which is {@code Integer.MAX_VALUE} if there is none. */
    public int most() {
        return max == null ? Integer.MAX_VALUE : clamp(max);
    }

    /** Returns the one size that every value has, or -1. */
    public int fixed() {
        return !extensible && least() == most() ? least() : -1;
    }

    private static int clamp(BigInteger size) {
        return size.max(BigInteger.ZERO)
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .intValue();
    }
}
