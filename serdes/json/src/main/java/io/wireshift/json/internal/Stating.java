package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.KeywordWriter;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes constraints as keywords into a schema, so that validators enforce them and the schema's type stays as it is. */
final class Stating {
    /** The keywords from which a type is worked out, or that mean something else beside such. */
    private static final Set<String> SHAPING =
            Set.of("type enum const properties required items additionalProperties allOf anyOf oneOf".split(" "));

    private Stating() {}

    /** Tells whether a validator that sees only the JSON of a type's values would decide a set as the engine does. */
    static boolean states(Constraint set, Type type) {
        return KeywordWriter.states(set) && fits(set, type.logical());
    }

    private static boolean fits(Constraint set, Type type) {
        if (type instanceof NullableType || (type instanceof UnionType union && !union.tagged())) {
            return Types.parts(type).stream().allMatch(part -> fits(set, part));
        } else if (!isPlain(type)) {
            return false;
        } else if (set instanceof Constraint.Format format) {
            return Formats.isStandard(format.name());
        } else if (set instanceof Constraint.Pattern pattern) {
            return EcmaPatterns.isPortable(pattern.regex());
        } else if (set instanceof Constraint.Range) {
            return KeywordWriter.write(set).entries().values().stream()
                    .allMatch(end -> end.kind() != Value.Kind.STRING);
        } else if (set instanceof Constraint.Present present) {
            Field field = field(type, present.name());
            return field == null
                    || field.presence() == (field.mayBeEmpty() ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED);
        }
        return Constraints.parts(set).stream().allMatch(part -> fits(part, subject(set, type)));
    }

    private static boolean isPlain(Type type) {
        return switch (type.kind()) {
            case NULL, BOOLEAN, INTEGER, DECIMAL, FLOAT32, FLOAT64, STRING, ANY, LIST, RECORD -> true;
            case ENUM -> !((EnumType) type).open();
            case MAP -> JsonKind.isObject((MapType) type);
            default -> false;
        };
    }

    private static @Nullable Field field(Type type, String name) {
        int index = type instanceof RecordType record ? Constraints.indexOf(record, name) : -1;
        return index < 0 ? null : ((RecordType) type).fields().get(index);
    }

    /** Returns the type of the values that the sets inside a set are about. */
    private static Type subject(Constraint set, Type type) {
        if (set instanceof Constraint.Member member) {
            Field field = field(type, member.name());
            return field != null ? field.type() : type instanceof MapType map ? map.value() : SimpleType.ANY;
        }
        if (!(set instanceof Constraint.Of of)) {
            return type;
        }
        return switch (of.aspect()) {
            case ELEMENTS -> type instanceof ListType list ? list.element() : SimpleType.ANY;
            case VALUES -> type instanceof MapType map ? map.value() : SimpleType.ANY;
            // A name is text, so only keys that are text are seen as they are.
            case KEYS ->
                type instanceof MapType map && map.key() != SimpleType.STRING ? SimpleType.UUID : SimpleType.STRING;
            default -> IntegerType.INT64;
        };
    }

    /** Lets null pass wherever the type has it, as the engine does. */
    private static Constraint passingNull(Constraint set, Type type) {
        if (!(type instanceof NullableType nullable)) {
            Type subject = subject(set, type);
            return Constraints.map(
                    set, part -> Constraints.isConnective(set) ? passingNull(part, type) : ofPart(part, subject));
        }
        Constraint inner = passingNull(set, nullable.inner());
        return !Checker.among(SimpleType.NULL, set, List.of(Value.NULL)).isEmpty()
                ? inner
                : new Constraint.Is(Constraint.Sort.NULL).or(inner);
    }

    /** A validator sees a float that is not finite as a string, so those in the set are listed. */
    private static Constraint ofPart(Constraint set, Type type) {
        Type inner = type instanceof NullableType nullable ? nullable.inner() : type;
        if (inner != SimpleType.FLOAT32 && inner != SimpleType.FLOAT64) {
            return passingNull(set, type);
        }
        Constraint numbers = new Constraint.Is(Constraint.Sort.NUMBER).and(set);
        List<Value> others = notFinite(inner, set, true).stream().map(Value::of).toList();
        return passingNull(others.isEmpty() ? numbers : numbers.or(new Constraint.OneOf(others)), type);
    }

    /** Returns the texts of the floats that are not finite, and are in a set or outside it. */
    static List<String> notFinite(Type type, Constraint set, boolean inside) {
        return Alternative.NOT_FINITE.stream()
                .filter(text -> Checker.among(type, set, List.of(Value.of(Double.valueOf(text))))
                                .isEmpty()
                        != inside)
                .toList();
    }

    /**
     * Adds a set that keywords {@linkplain #states can say}. What would change the type, or meets a keyword that is there,
     * goes into a marked part of {@code allOf}.
     *
     * @param typeIsFixed a mark names the type, so that bounds do not change it
     */
    static void add(Map<String, Object> schema, Constraint set, Type type, boolean typeIsFixed) {
        if (set.isAnything()) {
            return;
        }
        List<Object> parts = new ArrayList<>();
        if (schema.get("allOf") != null) {
            parts.addAll(Value.of(schema.get("allOf")).elements());
        }
        if (schema.containsKey("$ref") && !schema.containsKey("$schema")) {
            // Before 2019-09, whatever stands beside a reference is ignored.
            parts.add(Map.of("$ref", schema.get("$ref")));
            schema.remove("$ref");
        }
        Map<String, Object> apart = new LinkedHashMap<>();
        boolean boundsShape = !typeIsFixed && hasInteger(type);
        KeywordWriter.write(passingNull(Constraints.bare(set), type)).entries().forEach((key, value) -> {
            String keyword = key.as(String.class);
            if (schema.get(keyword) != null
                    && Value.of(schema.get(keyword)).equals(value)
                    && !SHAPING.contains(keyword)) {
                return;
            }
            boolean aside = SHAPING.contains(keyword)
                    || schema.containsKey(keyword)
                    || (boundsShape && keyword.endsWith("imum"));
            (aside ? apart : schema).put(keyword, value);
        });
        if (!apart.isEmpty()) {
            Marks.put(apart, Marks.ONLY_CHECKS, true);
            parts.add(apart);
        }
        if (!parts.isEmpty()) {
            schema.put("allOf", parts);
        }
    }

    private static boolean hasInteger(Type type) {
        return type instanceof IntegerType
                || ((type instanceof NullableType || type instanceof UnionType)
                        && Types.parts(type).stream().anyMatch(Stating::hasInteger));
    }

    /** Returns what an intersection says of each element or value, or with {@code inside} false all else. */
    static Constraint about(Constraint.Aspect aspect, Constraint set, boolean inside) {
        return Constraint.all(Constraints.conjuncts(Constraints.bare(set)).stream()
                .filter(part -> inside == (part instanceof Constraint.Of of && of.aspect() == aspect))
                .map(part -> inside ? Constraints.parts(part).get(0) : part)
                .toList());
    }
}
