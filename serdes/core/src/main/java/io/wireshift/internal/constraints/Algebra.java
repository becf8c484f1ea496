package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides emptiness and inclusion among the values of a type, null aside. A true answer is a proof. A false one is also
 * given where a proof would need to look inside a pattern, a format or a rule, or would take too long.
 * {@link Projection} gives the numbers and sizes that a set allows.
 */
public final class Algebra {
    private static final IntegerType CODE_POINT = IntegerType.of(0, Character.MAX_CODE_POINT);
    private static final Intervals ZERO = Intervals.closed(BigDecimal.ZERO, BigDecimal.ZERO);

    private int stepsLeft = 2_000;

    private Algebra() {}

    /** Tells whether no value of the type is in the set. */
    public static boolean isEmpty(Type type, Constraint set) {
        return new Algebra().empty(type, Constraints.bare(set));
    }

    /** Tells whether each value of the type that is in {@code inner} is in {@code outer}. */
    public static boolean isSubset(Type type, Constraint inner, Constraint outer) {
        return Constraints.conjuncts(outer).stream().allMatch(part -> isEmpty(type, inner.and(part.not())));
    }

    /** Tells whether two sets hold the same values of the type. */
    public static boolean isSame(Type type, Constraint a, Constraint b) {
        return isSubset(type, a, b) && isSubset(type, b, a);
    }

    private boolean empty(Type declared, Constraint set) {
        Type type = Constraints.core(declared);
        if (type instanceof UnionType union && !union.tagged()) {
            return IntStream.range(0, union.branches().size())
                    .allMatch(i -> empty(union.branches().get(i).type(), inBranch(set, i)));
        } else if (type.kind() == Type.Kind.ANY) {
            return Arrays.stream(Value.Kind.values()).allMatch(kind -> empty(Untyped.type(kind), set));
        }
        return (Projection.isOrdered(type)
                        && !Literals.isFloat(type)
                        && Projection.values(type, set).isEmpty())
                || emptyInEveryCase(type, normal(type, set, true));
    }

    private static Constraint inBranch(Constraint set, int index) {
        if (set instanceof Constraint.Branch branch) {
            return branch.index() == index ? branch.set() : Constraint.anything();
        }
        return Constraints.isConnective(set) ? Constraints.map(set, part -> inBranch(part, index)) : set;
    }

    /** Returns a set, or its complement, as unions and intersections of simple sets and of their complements. */
    private Constraint normal(Type type, Constraint set, boolean inside) {
        if (set instanceof Constraint.Not not) {
            return normal(type, not.set(), !inside);
        } else if (set instanceof Constraint.All || set instanceof Constraint.Any) {
            List<Constraint> parts = Constraints.parts(set).stream()
                    .map(part -> normal(type, part, inside))
                    .toList();
            return (set instanceof Constraint.All) == inside ? Constraint.all(parts) : Constraint.any(parts);
        } else if (set instanceof Constraint.ExactlyOne one) {
            stepsLeft -= one.sets().size() * one.sets().size();
            return stepsLeft < 0 ? Constraint.anything() : normal(type, spelledOut(one.sets()), inside);
        } else if (set instanceof Constraint.Is is) {
            return (is.sort() == SetCompiler.sort(type)) == inside ? Constraint.anything() : Constraint.nothing();
        } else if (set instanceof Constraint.Extensible || !SetCompiler.concerns(set, type)) {
            return inside ? Constraint.anything() : Constraint.nothing();
        }
        return inside ? set : set.not();
    }

    private static Constraint spelledOut(List<Constraint> sets) {
        return Constraint.any(IntStream.range(0, sets.size())
                .mapToObj(only -> Constraint.all(IntStream.range(0, sets.size())
                        .mapToObj(i -> i == only ? sets.get(i) : sets.get(i).not())
                        .toList()))
                .toList());
    }

    private boolean emptyInEveryCase(Type type, Constraint set) {
        List<Constraint> parts = new ArrayList<>(set instanceof Constraint.All all ? all.sets() : List.of(set));
        if (parts.contains(Constraint.nothing())) {
            return true;
        } else if (stepsLeft-- < 0) {
            return false;
        }
        for (Constraint part : parts) {
            if (part instanceof Constraint.Any any) {
                parts.remove(part);
                return any.sets().stream()
                        .allMatch(choice ->
                                emptyInEveryCase(type, Constraint.all(parts).and(choice)));
            }
        }
        return emptyCase(type, parts);
    }

    private boolean emptyCase(Type type, List<Constraint> parts) {
        Constraint set = Constraint.all(parts);
        List<Value> candidates = candidates(type, parts);
        if (parts.stream().anyMatch(part -> parts.contains(part.not()))) {
            return true;
        } else if (candidates != null) {
            return Checker.among(
                            type,
                            Constraint.all(
                                    parts.stream().filter(Checker::isBuiltIn).toList()),
                            candidates)
                    .isEmpty();
        } else if (Projection.isOrdered(type)) {
            return noNumber(type, parts);
        }
        return switch (type.kind()) {
            case STRING -> {
                Intervals lengths = sizes(Aspect.LENGTH, Aspect.CHARACTERS, CODE_POINT, parts);
                Intervals bytes = Projection.sizes(Aspect.BYTE_LENGTH, set);
                yield lengths.isEmpty()
                        || bytes.intersection(
                                        Intervals.closed(lengths.spans().get(0).lower(), null))
                                .isEmpty();
            }
            case BYTES -> {
                BigDecimal fixed = BigDecimal.valueOf(((BytesType) type).size());
                yield Projection.sizes(Aspect.LENGTH, set)
                        .intersection(Projection.sizes(Aspect.BYTE_LENGTH, set))
                        .intersection(fixed.signum() < 0 ? Intervals.ALL : Intervals.closed(fixed, fixed))
                        .isEmpty();
            }
            case BITS -> Projection.sizes(Aspect.LENGTH, set).isEmpty();
            case LIST ->
                sizes(Aspect.ITEM_COUNT, Aspect.ELEMENTS, Types.parts(type).get(0), parts)
                        .isEmpty();
            case MAP ->
                sizes(Aspect.ENTRY_COUNT, Aspect.KEYS, Types.parts(type).get(0), parts)
                        .intersection(sizes(
                                Aspect.ENTRY_COUNT,
                                Aspect.VALUES,
                                Types.parts(type).get(1),
                                parts))
                        .isEmpty();
            case RECORD -> ((RecordType) type).fields().stream().anyMatch(field -> noMember(field, parts));
            default -> false;
        };
    }

    /** Returns the only values that the case can hold, if they are few. */
    private static @Nullable List<Value> candidates(Type type, List<Constraint> parts) {
        if (type.kind() == Type.Kind.BOOLEAN) {
            return List.of(Value.of(false), Value.of(true));
        } else if (type.kind() == Type.Kind.NULL) {
            return List.of(Value.NULL);
        } else if (type instanceof EnumType symbols && !symbols.open()) {
            return symbols.symbols().stream()
                    .map(symbol -> Value.of(symbol.name()))
                    .toList();
        }
        return only(Constraint.OneOf.class, parts)
                .map(Constraint.OneOf::values)
                .findFirst()
                .orElse(null);
    }

    private static boolean noNumber(Type type, List<Constraint> parts) {
        BigDecimal step = Stream.concat(
                        Stream.ofNullable(Projection.step(type)),
                        only(Constraint.MultipleOf.class, parts).map(Constraint.MultipleOf::step))
                .reduce(Algebra::commonMultiple)
                .orElse(null);
        Intervals values = Projection.values(type, Constraint.all(parts));
        if (step == null) {
            // NaN is in the complement of every range.
            return values.isEmpty()
                    && (!Literals.isFloat(type)
                            || only(Constraint.Range.class, parts).findAny().isPresent());
        }
        return values.onSteps(step).isEmpty()
                || only(Constraint.MultipleOf.class, excluded(parts))
                        .anyMatch(other -> step.remainder(other.step()).signum() == 0);
    }

    private static BigDecimal commonMultiple(BigDecimal a, BigDecimal b) {
        int scale = Math.max(a.scale(), b.scale());
        BigInteger x = a.setScale(scale).unscaledValue();
        BigInteger y = b.setScale(scale).unscaledValue();
        return new BigDecimal(x.divide(x.gcd(y)).multiply(y), scale);
    }

    /** Returns the sizes that are left by what the case says of the size, and of each part. */
    private Intervals sizes(Aspect size, Aspect each, Type part, List<Constraint> parts) {
        Constraint ofEach = Constraint.all(sets(each, parts).toList());
        Intervals sizes = Projection.sizes(size, Constraint.all(parts));
        for (Constraint broken : sets(each, excluded(parts)).toList()) {
            sizes = empty(part, ofEach.and(broken.not())) ? Intervals.NONE : sizes.intersection(ZERO.complement());
        }
        boolean none = !NullableType.holdsNull(part.logical()) && !ofEach.isAnything() && empty(part, ofEach);
        return (none ? sizes.intersection(ZERO) : sizes).onSteps(BigDecimal.ONE);
    }

    private boolean noMember(Field field, List<Constraint> parts) {
        if (field.isRest()) {
            return false;
        }
        Constraint present = new Constraint.Present(field.name());
        List<Constraint> broken =
                members(field, excluded(parts)).map(Constraint::not).toList();
        Constraint set = Constraint.all(
                Stream.concat(members(field, parts), broken.stream()).toList());
        if (parts.contains(present.not()) && field.presence() != Field.Presence.IMPLICIT) {
            return !field.mayBeEmpty() || !broken.isEmpty();
        }
        boolean hasValue = !broken.isEmpty()
                || ((!field.mayBeEmpty() || parts.contains(present))
                        && !NullableType.holdsNull(field.slotType().logical()));
        return hasValue && !set.isAnything() && empty(field.slotType(), set);
    }

    private static Stream<Constraint> members(Field field, List<Constraint> parts) {
        return only(Constraint.Member.class, parts)
                .filter(member -> member.name().equals(field.name()))
                .map(Constraint.Member::set);
    }

    private static Stream<Constraint> sets(Aspect aspect, List<Constraint> parts) {
        return only(Constraint.Of.class, parts)
                .filter(of -> of.aspect() == aspect)
                .map(Constraint.Of::set);
    }

    private static List<Constraint> excluded(List<Constraint> parts) {
        return only(Constraint.Not.class, parts).map(Constraint.Not::set).toList();
    }

    private static <T> Stream<T> only(Class<T> kind, List<Constraint> parts) {
        return parts.stream().filter(kind::isInstance).map(kind::cast);
    }
}
