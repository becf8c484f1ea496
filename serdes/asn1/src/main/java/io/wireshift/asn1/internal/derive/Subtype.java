package io.wireshift.asn1.internal.derive;

import static java.util.Objects.requireNonNull;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Intervals;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.internal.notation.Characters;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a type with the constraints that set its bits: ranges, sizes and alphabets. */
final class Subtype {
    private static final String FLOAT =
            "REAL (WITH COMPONENTS { mantissa (-16777215..16777215), base (2), exponent (-149..104) })";
    private static final String DOUBLE =
            "REAL (WITH COMPONENTS { mantissa (-9007199254740991..9007199254740991), base (2), exponent (-1074..971) })";
    private static final IntegerType CODE_POINTS = IntegerType.of(0, Character.MAX_CODE_POINT);

    private Subtype() {}

    /** Tells whether {@link #print} says one conjunct exactly. */
    static boolean states(Constraint set, Type type) {
        if (!(set instanceof Constraint.Of of)) {
            return (type instanceof IntegerType || type instanceof DecimalType) && isNumbers(set, type);
        } else if (of.aspect() == Constraint.Aspect.ELEMENTS) {
            return type instanceof ListType list && states(of.set(), list.element());
        } else if (of.aspect() == Constraint.Aspect.CHARACTERS) {
            return type == SimpleType.STRING
                    && !(of.set() instanceof Constraint.Extensible)
                    && isNumbers(of.set(), CODE_POINTS);
        }
        return sizes(type).contains(of.aspect()) && isNumbers(of.set(), Projection.COUNT);
    }

    private static boolean isNumbers(Constraint set, Type type) {
        Constraint root = set instanceof Constraint.Extensible open ? open.root() : set;
        return Projection.isExact(root)
                && !Projection.values(type, root).isEmpty()
                && (!(set instanceof Constraint.Extensible open) || Projection.isExact(open.additions()));
    }

    private static Set<Constraint.Aspect> sizes(Type type) {
        return switch (type.kind()) {
            case STRING, BITS -> Set.of(Constraint.Aspect.LENGTH);
            case BYTES ->
                ((BytesType) type).size() < 0
                        ? Set.of(Constraint.Aspect.LENGTH, Constraint.Aspect.BYTE_LENGTH)
                        : Set.of();
            case LIST -> Set.of(Constraint.Aspect.ITEM_COUNT);
            default -> Set.of();
        };
    }

    /** Returns a type's notation. {@code names} gives that of a record or an enum. */
    static String print(Type type, Constraint set, Function<NamedType, String> names) {
        List<Constraint> parts = Constraints.conjuncts(Constraints.bare(set));
        List<String> sizes = numbers(Projection.COUNT, inside(parts, sizes(type)), false).stream()
                .map(size -> "SIZE (" + size + ")")
                .toList();
        return switch (type.kind()) {
            case INTEGER, DECIMAL -> "INTEGER" + serial(numbers(type, parts, true));
            case STRING -> string(sizes, inside(parts, Set.of(Constraint.Aspect.CHARACTERS)));
            case BYTES ->
                "OCTET STRING"
                        + serial(
                                ((BytesType) type).size() < 0
                                        ? sizes
                                        : List.of("SIZE (" + ((BytesType) type).size() + ")"));
            case BITS -> "BIT STRING" + serial(sizes);
            case UUID -> "OCTET STRING (SIZE (16))";
            case FLOAT32 -> FLOAT;
            case FLOAT64 -> DOUBLE;
            case LIST ->
                "SEQUENCE" + (sizes.isEmpty() ? "" : " (" + String.join(" ^ ", sizes) + ")") + " OF "
                        + print(
                                ((ListType) type).element(),
                                Constraint.all(inside(parts, Set.of(Constraint.Aspect.ELEMENTS))),
                                names);
            case RECORD, ENUM -> names.apply((NamedType) type);
            default -> type.kind().name();
        };
    }

    /** Returns the scalar that the notation of a type, or of its innermost element, would not give back by itself; or null. */
    static @Nullable Type unsaid(Type type, Constraint set) {
        List<Constraint> parts = Constraints.conjuncts(Constraints.bare(set));
        if (type instanceof ListType list) {
            return unsaid(list.element(), Constraint.all(inside(parts, Set.of(Constraint.Aspect.ELEMENTS))));
        } else if (type instanceof IntegerType integer) {
            boolean extensible = parts.stream().anyMatch(Constraint.Extensible.class::isInstance);
            return !extensible
                            && AsnType.integer(set.and(Constraint.Range.closed(integer.min(), integer.max())))
                                    .equals(type)
                    ? null
                    : type;
        }
        return type instanceof DecimalType
                        || type == SimpleType.UUID
                        || (type instanceof BytesType && !type.equals(BytesType.BYTES))
                ? type
                : null;
    }

    private static List<Constraint> inside(List<Constraint> parts, Set<Constraint.Aspect> aspects) {
        return parts.stream()
                .filter(part -> part instanceof Constraint.Of of && aspects.contains(of.aspect()))
                .map(part -> ((Constraint.Of) part).set())
                .toList();
    }

    private static String serial(List<String> sets) {
        return sets.stream().map(set -> " (" + set + ")").collect(Collectors.joining());
    }

    /** Returns the set that must hold, unless it says nothing, and then any extensible one. */
    private static List<String> numbers(Type type, List<Constraint> parts, boolean sayDomain) {
        List<Constraint.Extensible> open = parts.stream()
                .filter(Constraint.Extensible.class::isInstance)
                .map(Constraint.Extensible.class::cast)
                .toList();
        Constraint firm = Constraint.all(parts.stream()
                .filter(part -> !(part instanceof Constraint.Extensible))
                .toList());
        String root = spans(
                type,
                firm.and(Constraint.all(
                        open.stream().map(Constraint.Extensible::root).toList())));
        boolean extensible = !open.isEmpty() && !root.isEmpty();
        List<String> sets = new ArrayList<>();
        if (!firm.isAnything() || (sayDomain && !extensible)) {
            sets.add(spans(type, firm));
            sets.remove("MIN..MAX");
        }
        if (extensible) {
            String additions = spans(
                    type,
                    firm.and(Constraint.any(
                            open.stream().map(Constraint.Extensible::additions).toList())));
            sets.add(root + ", ..." + (additions.isEmpty() ? "" : ", " + additions));
        }
        return sets;
    }

    private static String spans(Type type, Constraint set) {
        int scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
        return spans(
                Projection.values(type, set),
                number -> number.scaleByPowerOfTen(scale).toBigInteger().toString());
    }

    private static String spans(Intervals numbers, Function<BigDecimal, String> end) {
        return numbers.spans().stream()
                .map(span -> Stream.of(
                                span.lower() == null ? "MIN" : end.apply(span.lower()),
                                span.upper() == null ? "MAX" : end.apply(span.upper()))
                        .distinct()
                        .collect(Collectors.joining("..")))
                .collect(Collectors.joining(" | "));
    }

    /** PER sees the constraints of a known-multiplier string only, so the alphabet chooses the narrowest of those. */
    private static String string(List<String> sizes, List<Constraint> alphabets) {
        Intervals allowed = Projection.values(CODE_POINTS, Constraint.all(alphabets));
        if (alphabets.isEmpty() || allowed.isEmpty()) {
            return "UTF8String" + serial(alphabets.isEmpty() ? sizes : List.of("SIZE (0)"));
        }
        int last = requireNonNull(
                        allowed.spans().get(allowed.spans().size() - 1).upper())
                .intValue();
        String from = "FROM (" + spans(allowed, code -> Characters.literal(code.intValue(), last < 0x80)) + ")";
        List<String> sets = new ArrayList<>(sizes.isEmpty() ? List.of(from) : sizes);
        if (!sizes.isEmpty()) {
            sets.set(sets.size() - 1, from + " ^ " + sets.get(sets.size() - 1));
        }
        return (last < 0x80 ? "IA5String" : last <= 0xffff ? "BMPString" : "UTF8String") + serial(sets);
    }
}
