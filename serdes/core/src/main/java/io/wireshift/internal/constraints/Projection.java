package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the numbers, times or sizes that a set allows. What it cannot follow, such as a pattern, it takes to allow all. */
public final class Projection {
    /** The type of a size. */
    public static final IntegerType COUNT = new IntegerType(BigInteger.ZERO, null, IntegerType.Hint.NONE);

    private Projection() {}

    /** Returns the values that a set allows of a type in order: numbers, a date's days, or a time's seconds. NaN is left out. */
    public static Intervals values(Type type, Constraint set) {
        Intervals allowed = project(set, true, (simple, inside) -> {
                    Intervals exact = exact(type, simple);
                    return exact == null ? Intervals.ALL : inside ? exact : exact.complement();
                })
                .intersection(domain(type));
        BigDecimal step = step(type);
        return step == null ? allowed : allowed.onSteps(step);
    }

    /** Returns the sizes that a set allows of a value that has the aspect. */
    public static Intervals sizes(Constraint.Aspect aspect, Constraint set) {
        return project(
                        set,
                        true,
                        (simple, inside) -> simple instanceof Constraint.Of of && of.aspect() == aspect
                                ? values(COUNT, inside ? of.set() : of.set().not())
                                : Intervals.ALL)
                .intersection(domain(COUNT))
                .onSteps(BigDecimal.ONE);
    }

    /** Tells whether {@link #values} gives just the numbers of a set, and no more. */
    public static boolean isExact(Constraint set) {
        return Constraints.within(Constraints.bare(set))
                .allMatch(part -> part instanceof Constraint.Range
                        || part instanceof Constraint.OneOf
                        || part instanceof Constraint.All
                        || part instanceof Constraint.Any
                        || part instanceof Constraint.Not);
    }

    /** Projects a set, or its complement if {@code inside} is false. */
    private static Intervals project(
            Constraint set, boolean inside, BiFunction<Constraint, Boolean, Intervals> simple) {
        if (set instanceof Constraint.Labelled label) {
            return project(label.set(), inside, simple);
        } else if (set instanceof Constraint.Not not) {
            return project(not.set(), !inside, simple);
        } else if (set instanceof Constraint.Extensible) {
            return inside ? Intervals.ALL : Intervals.NONE;
        } else if (!(set instanceof Constraint.All || set instanceof Constraint.Any)) {
            return simple.apply(set, inside);
        }
        Stream<Intervals> parts = Constraints.parts(set).stream().map(part -> project(part, inside, simple));
        return (set instanceof Constraint.All) == inside
                ? parts.reduce(Intervals.ALL, Intervals::intersection)
                : Intervals.of(parts.flatMap(part -> part.spans().stream()));
    }

    private static @Nullable Intervals exact(Type type, Constraint set) {
        if (set instanceof Constraint.OneOf listed) {
            return Intervals.of(listed.values().stream()
                    .map(value -> Literals.position(type, value))
                    .filter(Objects::nonNull)
                    .map(at -> new Intervals.Span(at, true, at, true)));
        } else if (!(set instanceof Constraint.Range range)) {
            return null;
        } else if (!Literals.concerns(range, type)) {
            return Intervals.ALL;
        } else {
            Constraint.Bound none = new Constraint.Bound(Value.NULL, false);
            Constraint.Bound lower = Objects.requireNonNullElse(range.lower(), none);
            Constraint.Bound upper = Objects.requireNonNullElse(range.upper(), none);
            return Intervals.of(Stream.of(new Intervals.Span(
                    Literals.position(type, lower.value()),
                    lower.included(),
                    Literals.position(type, upper.value()),
                    upper.included())));
        }
    }

    private static Intervals domain(Type type) {
        if (type instanceof IntegerType integer) {
            return Intervals.closed(
                    integer.min() == null ? null : new BigDecimal(integer.min()),
                    integer.max() == null ? null : new BigDecimal(integer.max()));
        } else if (type instanceof DecimalType decimal && decimal.bounded()) {
            BigDecimal most =
                    new BigDecimal(BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE), decimal.scale());
            return Intervals.closed(most.negate(), most);
        }
        return Literals.isFloat(type) ? Intervals.closed(Literals.INFINITY.negate(), Literals.INFINITY) : Intervals.ALL;
    }

    /** Returns the distance between a type's values, if they are evenly spaced. */
    public static @Nullable BigDecimal step(Type type) {
        if (type instanceof TimeType time) {
            return BigDecimal.valueOf(time.unit().nanos(), 9);
        } else if (type instanceof DecimalType decimal && decimal.bounded()) {
            return BigDecimal.valueOf(1, decimal.scale());
        }
        return type instanceof IntegerType || type.kind() == Type.Kind.DATE ? BigDecimal.ONE : null;
    }

    /** Tells whether a type's values are numbers or times. */
    public static boolean isOrdered(Type type) {
        return Literals.isNumeric(type) || type instanceof TimeType || type.kind() == Type.Kind.DATE;
    }
}
