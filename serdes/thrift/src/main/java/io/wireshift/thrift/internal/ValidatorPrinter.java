package io.wireshift.thrift.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes constraints as {@code vt.*} annotations. */
final class ValidatorPrinter {
    private ValidatorPrinter() {}

    /** Tells whether annotations can say a set exactly. */
    static boolean states(Constraint set, Type type, boolean ofField) {
        return ofField && print("vt.", Constraints.bare(set), type, new ArrayList<>());
    }

    /** Returns the annotations of a set that {@link #states} took. */
    static List<String> print(Constraint set, Type type) {
        List<String> annotations = new ArrayList<>();
        if (!print("vt.", Constraints.bare(set), type, annotations)) {
            throw new IllegalArgumentException("Thrift cannot state " + set);
        }
        return annotations;
    }

    private static boolean print(String prefix, Constraint set, Type type, List<String> out) {
        boolean text = type.kind() == Type.Kind.STRING;
        if (set instanceof Constraint.All all) {
            return all.sets().stream().allMatch(part -> print(prefix, part, type, out));
        } else if (set instanceof Constraint.Range range) {
            return (type.kind() == Type.Kind.INTEGER || type.kind() == Type.Kind.FLOAT64)
                    && bound(prefix + "g", range.lower(), type, out)
                    && bound(prefix + "l", range.upper(), type, out);
        } else if (set instanceof Constraint.Of of) {
            return of.aspect().isSize() ? size(prefix, of.aspect(), of.set(), type, out) : parts(prefix, of, type, out);
        } else if (set instanceof Constraint.OneOf listed) {
            return listed(prefix + "in", listed, type, out);
        } else if (set instanceof Constraint.Pattern pattern) {
            return text && out.add(Annotations.print(prefix + "pattern", pattern.regex()));
        } else if (set instanceof Constraint.Part part) {
            String name = switch (part.place()) {
                case START -> "prefix";
                case END -> "suffix";
                case ANYWHERE -> "contains";
            };
            return text && part(prefix + name, part, out);
        } else if (set instanceof Constraint.Not not && not.set() instanceof Constraint.OneOf listed) {
            return listed(prefix + "not_in", listed, type, out);
        }
        return text
                && set instanceof Constraint.Not not
                && not.set() instanceof Constraint.Part part
                && part.place() == Constraint.Place.ANYWHERE
                && part(prefix + "not_contains", part, out);
    }

    private static boolean parts(String prefix, Constraint.Of of, Type type, List<String> out) {
        if (type instanceof ListType list) {
            return of.aspect() == Constraint.Aspect.ELEMENTS && print(prefix + "elem.", of.set(), list.element(), out);
        } else if (type instanceof MapType map) {
            return of.aspect() == Constraint.Aspect.KEYS
                    ? print(prefix + "key.", of.set(), map.key(), out)
                    : of.aspect() == Constraint.Aspect.VALUES && print(prefix + "value.", of.set(), map.value(), out);
        }
        return false;
    }

    private static boolean size(String prefix, Constraint.Aspect aspect, Constraint set, Type type, List<String> out) {
        boolean runes = aspect == Constraint.Aspect.LENGTH && type.kind() == Type.Kind.STRING;
        if (set instanceof Constraint.All all) {
            return all.sets().stream().allMatch(part -> size(prefix, aspect, part, type, out));
        }
        String name = runes ? "rune_size" : "size";
        return (runes || aspect == Validators.sizeOf(type))
                && set instanceof Constraint.Range range
                && count(prefix + "min_" + name, range.lower(), out)
                && count(prefix + "max_" + name, range.upper(), out);
    }

    private static boolean count(String key, Constraint.@Nullable Bound bound, List<String> out) {
        return bound == null || (bound.included() && add(key, literal(bound.value(), IntegerType.INT64), out));
    }

    private static boolean bound(String key, Constraint.@Nullable Bound bound, Type type, List<String> out) {
        return bound == null || add(key + (bound.included() ? "e" : "t"), literal(bound.value(), type), out);
    }

    private static boolean part(String key, Constraint.Part part, List<String> out) {
        String text = part.part().kind() == Value.Kind.STRING ? part.part().as(String.class) : null;
        return text != null && add(key + (text.startsWith("$") || text.startsWith("@") ? "_escape" : ""), text, out);
    }

    private static boolean listed(String key, Constraint.OneOf listed, Type type, List<String> out) {
        List<String> values = listed.values().stream()
                .map(value -> literal(value, type))
                .filter(Objects::nonNull)
                .toList();
        return values.size() == listed.values().size() && add(key, "[" + String.join(", ", values) + "]", out);
    }

    private static boolean add(String key, @Nullable String value, List<String> out) {
        return value != null && out.add(Annotations.print(key, value));
    }

    /** Returns a value as the IDL writes it, or null if it would not read back the same. */
    private static @Nullable String literal(Value value, Type type) {
        BigDecimal number = value.kind() == Value.Kind.NUMBER
                ? value.as(BigDecimal.class)
                : value.kind() == Value.Kind.FLOAT
                                && Double.isFinite(value.as(Number.class).doubleValue())
                        ? new BigDecimal(value.toString())
                        : null;
        String text = value.kind() == Value.Kind.STRING ? value.as(String.class) : null;
        return switch (type.kind()) {
            case BOOLEAN -> value.kind() == Value.Kind.BOOLEAN ? value.toString() : null;
            case STRING -> text == null ? null : Lexer.quote(text);
            case ENUM -> text != null && ((EnumType) type).symbol(text) != null ? text : null;
            case INTEGER ->
                number != null
                                && number.compareTo(BigDecimal.valueOf(number.longValue())) == 0
                                && ((IntegerType) type).contains(BigInteger.valueOf(number.longValue()))
                        ? String.valueOf(number.longValue())
                        : null;
            case FLOAT64 ->
                number != null
                                && Double.isFinite(number.doubleValue())
                                && new BigDecimal(Value.of(number.doubleValue()).toString()).compareTo(number) == 0
                        ? number.toString()
                        : null;
            default -> null;
        };
    }
}
