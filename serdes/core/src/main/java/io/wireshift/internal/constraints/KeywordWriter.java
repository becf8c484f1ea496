package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes constraints as JSON Schema's keywords, which {@link Keywords} reads back as the same set. A validator that
 * sees only JSON agrees on strings, numbers, lists and maps, but not on the bounds of a time or the length of bytes.
 */
public final class KeywordWriter {
    private KeywordWriter() {}

    /** Tells whether keywords can say a set. */
    public static boolean states(Constraint set) {
        return Constraints.within(set).allMatch(KeywordWriter::hasKeyword);
    }

    private static boolean hasKeyword(Constraint set) {
        if (set instanceof Constraint.Range range) {
            return (range.lower() != null || range.upper() != null)
                    && Stream.of(range.lower(), range.upper()).allMatch(end -> end == null || isFinite(end.value()));
        } else if (set instanceof Constraint.Part part) {
            return part.part().kind() == Value.Kind.STRING;
        } else if (set instanceof Constraint.Of of) {
            return of.aspect() != Constraint.Aspect.BYTE_LENGTH
                    && ((!of.aspect().isSize() && of.aspect() != Constraint.Aspect.CHARACTERS)
                            || Projection.isExact(of.set()));
        }
        return !(set instanceof Constraint.Rule
                || set instanceof Constraint.Branch
                || set instanceof Constraint.Extensible);
    }

    private static boolean isFinite(Value value) {
        BigDecimal number = Literals.number(value);
        return number == null || number.abs().compareTo(Literals.INFINITY) != 0;
    }

    /** Returns the object of keywords for a set that they {@linkplain #states can say}. */
    public static Value write(Constraint set) {
        return Value.of(keywords(Constraints.bare(set)));
    }

    private static Map<String, Object> keywords(Constraint set) {
        if (set instanceof Constraint.All all) {
            return merge(Constraints.gather(all.sets()).stream()
                    .map(KeywordWriter::keywords)
                    .toList());
        } else if (set instanceof Constraint.Any any) {
            return any.sets().isEmpty() ? Map.of("not", Map.of()) : Map.of("anyOf", each(any.sets()));
        } else if (set instanceof Constraint.ExactlyOne one) {
            return one.sets().isEmpty() ? keywords(Constraint.nothing()) : Map.of("oneOf", each(one.sets()));
        } else if (set instanceof Constraint.Not not) {
            return Map.of("not", keywords(not.set()));
        } else if (set instanceof Constraint.Range range) {
            return range(range);
        } else if (set instanceof Constraint.OneOf listed) {
            return listed.values().size() == 1
                    ? Map.of("const", listed.values().get(0))
                    : Map.of("enum", listed.values());
        } else if (set instanceof Constraint.Of of) {
            return aspect(of);
        } else if (set instanceof Constraint.Member member) {
            return Map.of("properties", Map.of(member.name(), keywords(member.set())));
        } else if (set instanceof Constraint.Present present) {
            return Map.of("required", List.of(present.name()));
        } else if (set instanceof Constraint.MultipleOf multiple) {
            return Map.of("multipleOf", multiple.step());
        } else if (set instanceof Constraint.Pattern pattern) {
            return Map.of("pattern", pattern.regex());
        } else if (set instanceof Constraint.Part part) {
            return Map.of(
                    "pattern",
                    (part.place() == Constraint.Place.START ? "^" : "")
                            + Patterns.quote(part.part().as(String.class))
                            + (part.place() == Constraint.Place.END ? "$" : ""));
        } else if (set instanceof Constraint.Format format) {
            return Map.of("format", format.name());
        } else if (set instanceof Constraint.Is is) {
            return Map.of("type", ConstraintText.lower(is.sort()));
        } else if (set instanceof Constraint.Unique) {
            return Map.of("uniqueItems", true);
        }
        throw new IllegalArgumentException("no keyword says " + ConstraintText.expected(set));
    }

    private static Map<String, Object> merge(List<Map<String, Object>> parts) {
        Map<String, Object> merged = new LinkedHashMap<>();
        List<Object> required = new ArrayList<>();
        Map<Object, Object> properties = new LinkedHashMap<>();
        List<Object> further = new ArrayList<>();
        boolean members = parts.stream().anyMatch(part -> part.containsKey("properties"));
        for (Map<String, Object> part : parts) {
            if (part.get("required") instanceof List<?> names) {
                required.addAll(names);
                merged.put("required", required);
            } else if (part.get("properties") instanceof Map<?, ?> named) {
                properties.putAll(named);
                merged.put("properties", properties);
            } else if (Collections.disjoint(merged.keySet(), part.keySet())
                    && !(members && part.containsKey("additionalProperties"))) {
                merged.putAll(part);
            } else {
                further.add(part);
                merged.put("allOf", further);
            }
        }
        return merged;
    }

    private static List<Map<String, Object>> each(List<Constraint> sets) {
        return sets.stream().map(KeywordWriter::keywords).toList();
    }

    private static Map<String, Object> range(Constraint.Range range) {
        Map<String, Object> keywords = new LinkedHashMap<>();
        if (range.lower() != null) {
            keywords.put(
                    range.lower().included() ? "minimum" : "exclusiveMinimum",
                    range.lower().value());
        }
        if (range.upper() != null) {
            keywords.put(
                    range.upper().included() ? "maximum" : "exclusiveMaximum",
                    range.upper().value());
        }
        return keywords;
    }

    private static Map<String, Object> aspect(Constraint.Of of) {
        return switch (of.aspect()) {
            case LENGTH, BYTE_LENGTH -> sizes("Length", of.set());
            case ITEM_COUNT -> sizes("Items", of.set());
            case ENTRY_COUNT -> sizes("Properties", of.set());
            case CHARACTERS -> Map.of("pattern", alphabet(of.set()));
            case ELEMENTS -> Map.of("items", keywords(of.set()));
            case KEYS -> Map.of("propertyNames", keywords(of.set()));
            case VALUES -> Map.of("additionalProperties", keywords(of.set()));
        };
    }

    private static Map<String, Object> sizes(String noun, Constraint set) {
        List<Map<String, Object>> choices = new ArrayList<>();
        for (Intervals.Span span : Projection.values(Projection.COUNT, set).spans()) {
            Map<String, Object> keywords = new LinkedHashMap<>();
            if (span.lower() != null && span.lower().signum() > 0) {
                keywords.put("min" + noun, span.lower());
            }
            if (span.upper() != null) {
                keywords.put("max" + noun, span.upper());
            }
            choices.add(keywords);
        }
        return choices.size() == 1
                ? choices.get(0)
                : choices.isEmpty()
                        ? merge(List.of(Map.of("min" + noun, 1), Map.of("max" + noun, 0)))
                        : Map.of("anyOf", choices);
    }

    /** Returns the pattern of the strings whose code points are all in an exact set. RE2 and JavaScript read it alike. */
    public static String alphabet(Constraint set) {
        StringBuilder members = new StringBuilder();
        for (Intervals.Span span : Projection.values(IntegerType.of(0, Character.MAX_CODE_POINT), set)
                .spans()) {
            String first = character(span.lower());
            String last = character(span.upper());
            members.append(first.equals(last) ? first : first + "-" + last);
        }
        return members.isEmpty() ? "^$" : "^[" + members + "]*$";
    }

    private static String character(@Nullable BigDecimal number) {
        int c = Objects.requireNonNull(number).intValue();
        return c < 0x100 && !Character.isLetterOrDigit(c) ? String.format("\\x%02x", c) : Character.toString(c);
    }
}
