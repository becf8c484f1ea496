package io.wireshift.xml.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.internal.text.Floats;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the facets and the counts that state a field's constraint in a derived schema. */
final class Restriction {
    private final Type type;
    private final Map<String, String> facets = new LinkedHashMap<>();
    private final @Nullable Restriction item;
    private boolean listed;
    private int least;
    private int most = Integer.MAX_VALUE;

    Restriction(Type type) {
        this.type = type instanceof NullableType nullable ? nullable.inner() : type;
        this.item = this.type instanceof ListType list ? new Restriction(list.element()) : null;
    }

    /** Returns each facet as an element. */
    List<String> facets() {
        return facets.values().stream().flatMap(String::lines).toList();
    }

    /** Tells whether an enumeration is among the facets. */
    boolean isListed() {
        return listed;
    }

    Restriction item() {
        return Objects.requireNonNull(item);
    }

    String occurs() {
        return (least == 1 ? "" : " minOccurs=\"" + least + "\"") + " maxOccurs=\""
                + (most == Integer.MAX_VALUE ? "unbounded" : most) + "\"";
    }

    /** States one conjunct, if it can be stated exactly beside those before it, and tells whether it could. */
    boolean add(Constraint conjunct) {
        if (conjunct instanceof Constraint.Labelled label) {
            return label.expected().isEmpty() && add(label.set());
        } else if (conjunct instanceof Constraint.Of of) {
            return switch (of.aspect()) {
                case ELEMENTS -> item != null && item.add(of.set());
                case LENGTH -> (type == SimpleType.STRING || type.equals(BytesType.BYTES)) && lengths(of.set());
                case ITEM_COUNT -> item != null && counts(of.set());
                default -> false;
            };
        } else if (conjunct instanceof Constraint.Range range) {
            return range(range);
        } else if (conjunct instanceof Constraint.Pattern pattern) {
            return type == SimpleType.STRING && pattern(pattern.regex());
        }
        return conjunct instanceof Constraint.OneOf values && enumeration(values.values());
    }

    private static String facet(String name, String value, Map<String, String> marks) {
        return "<xs:" + name + Marks.attribute("value", value) + Marks.print("ws", marks) + "/>";
    }

    private boolean put(Map<String, String> byRole) {
        if (byRole.keySet().stream().anyMatch(facets::containsKey)) {
            return false;
        }
        facets.putAll(byRole);
        return true;
    }

    private boolean pattern(String regex) {
        String own = Patterns.problem(regex) == null ? PatternPrinter.print(regex) : null;
        if (own == null) {
            return false;
        }
        boolean returns;
        try {
            returns = PatternReader.translate(own).equals(regex);
        } catch (IllegalArgumentException notOfXmlSchema) {
            return false;
        }
        return put(Map.of("pattern", facet("pattern", own, returns ? Map.of() : Map.of(Marks.REGEX, regex))));
    }

    private boolean enumeration(List<Value> values) {
        StringBuilder elements = new StringBuilder();
        for (Value value : values) {
            String text = type == SimpleType.STRING && value.kind() == Value.Kind.STRING
                    ? value.as(String.class)
                    : type instanceof IntegerType ? number(value, true) : null;
            if (text == null || !Marks.isWritable(text)) {
                return false;
            }
            elements.append(facet("enumeration", text, Map.of())).append('\n');
        }
        boolean added = !values.isEmpty() && put(Map.of("enumeration", elements.toString()));
        listed |= added && type == SimpleType.STRING;
        return added;
    }

    private boolean range(Constraint.Range range) {
        Map<String, String> ends = new LinkedHashMap<>();
        return end("min", range.lower(), ends) && end("max", range.upper(), ends) && put(ends);
    }

    private boolean end(String side, Constraint.@Nullable Bound bound, Map<String, String> ends) {
        String text = bound == null ? null : number(bound.value(), bound.included());
        if (bound != null && text != null) {
            ends.put(side, facet(side + (bound.included() ? "Inclusive" : "Exclusive"), text, Map.of()));
        }
        return bound == null || text != null;
    }

    /** Returns a number as a value of the type, which a facet must be, or null if it is none. */
    private @Nullable String number(Value value, boolean included) {
        boolean numeric = value.kind() == Value.Kind.NUMBER
                || (value.kind() == Value.Kind.FLOAT
                        && Double.isFinite(value.as(Number.class).doubleValue()));
        BigDecimal number = numeric ? new BigDecimal(value.toString()).stripTrailingZeros() : null;
        if (number == null || Math.abs((long) number.scale()) > 100) {
            return null;
        }
        boolean fits = switch (type.kind()) {
            case INTEGER ->
                number.scale() <= 0
                        && Stream.of(-1, 0, 1)
                                .map(step -> number.toBigInteger().add(BigInteger.valueOf(included ? 0 : step)))
                                .allMatch(((IntegerType) type)::contains);
            case DECIMAL -> fits(number, (DecimalType) type);
            case FLOAT32 -> Float.isFinite(number.floatValue()) && isSame(Floats.shortest(number.floatValue()), number);
            case FLOAT64 ->
                Double.isFinite(number.doubleValue()) && isSame(Floats.shortest(number.doubleValue()), number);
            default -> false;
        };
        return fits ? number.toPlainString() : null;
    }

    private static boolean fits(BigDecimal number, DecimalType type) {
        return !type.bounded()
                || (number.scale() <= type.scale()
                        && number.abs().compareTo(BigDecimal.ONE.movePointRight(type.precision() - type.scale())) < 0);
    }

    private static boolean isSame(String text, BigDecimal number) {
        return new BigDecimal(text).compareTo(number) == 0;
    }

    private boolean lengths(Constraint sizes) {
        int[] span = span(sizes);
        Map<String, String> ends = new LinkedHashMap<>();
        if (span.length > 0 && span[0] > 0) {
            ends.put("minLength", facet("minLength", String.valueOf(span[0]), Map.of()));
        }
        if (span.length > 0 && span[1] < Integer.MAX_VALUE) {
            ends.put("maxLength", facet("maxLength", String.valueOf(span[1]), Map.of()));
        }
        return span.length > 0 && put(ends);
    }

    /** An element that occurs at most once would be no list, so a bound of one is left to a note. */
    private boolean counts(Constraint sizes) {
        int[] span = span(sizes);
        if (span.length == 0
                || span[1] < 2
                || (span[0] > 0 && least > 0)
                || Math.max(span[1], most) < Integer.MAX_VALUE) {
            return false;
        }
        least = Math.max(least, span[0]);
        most = Math.min(most, span[1]);
        return true;
    }

    /** Returns the least and the greatest of a run of sizes, or nothing if the set is another. */
    private static int[] span(Constraint sizes) {
        Constraint bare = Constraints.bare(sizes);
        if (bare instanceof Constraint.OneOf one && one.values().size() == 1) {
            bare = Constraint.Range.closed(one.values().get(0), one.values().get(0));
        }
        if (!(bare instanceof Constraint.Range range)) {
            return new int[0];
        }
        int[] span = {size(range.lower(), 0), size(range.upper(), Integer.MAX_VALUE)};
        return span[0] < 0 || span[1] < span[0] ? new int[0] : span;
    }

    private static int size(Constraint.@Nullable Bound end, int otherwise) {
        if (end == null) {
            return otherwise;
        }
        String text = end.value().toString();
        return end.included() && text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    }
}
