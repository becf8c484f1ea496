package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSComponent;
import com.sun.xml.xsom.XSFacet;
import com.sun.xml.xsom.XSListSimpleType;
import com.sun.xml.xsom.XSSimpleType;
import com.sun.xml.xsom.XSUnionSimpleType;
import com.sun.xml.xsom.XmlString;
import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import io.wireshift.xml.internal.wire.Scope;
import io.wireshift.xml.internal.wire.Simple;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Models simple types: finds what a chain of restrictions starts from, and applies its facets. */
final class SimpleTypes {
    private final Modeler modeler;
    private final IdentityHashMap<XSSimpleType, Bound<Simple>> known = new IdentityHashMap<>();
    private final IdentityHashMap<XSSimpleType, EnumType> enums = new IdentityHashMap<>();

    SimpleTypes(Modeler modeler) {
        this.modeler = modeler;
    }

    /** Models a type. {@code hint} names it if it is an anonymous enumeration. */
    Bound<Simple> of(XSSimpleType type, String hint) {
        Bound<Simple> bound = known.get(type);
        if (bound == null) {
            bound = model(type, hint);
            known.put(type, bound);
        }
        return bound;
    }

    private Bound<Simple> model(XSSimpleType type, String hint) {
        // The steps that have facets to apply, the last restriction first.
        List<XSSimpleType> steps = new ArrayList<>();
        XSSimpleType base = type;
        String holds = null;
        for (; !Modeler.isBuiltIn(base) && base.isRestriction(); base = base.getSimpleBaseType()) {
            String marked = Marks.of(base).get(Marks.HOLDS);
            holds = holds == null ? marked : holds;
            if (marked == null || marked.equals(Marks.LISTED)) {
                steps.add(base);
            }
        }
        String builtIn = Modeler.isBuiltIn(base) ? base.getName() : "";
        Simple.Space space = space(steps, base.isUnion() ? "string" : builtIn);
        Bound<Simple> bound;
        if (holds != null && !holds.equals(Marks.LISTED)) {
            bound = held(type, holds);
        } else if (builtIn.isEmpty()) {
            bound = base.isList() ? list(base.asList(), hint) : union(base.asUnion(), hint);
        } else {
            bound = builtIn(builtIn, space, steps);
        }
        Optional<XSSimpleType> listing = steps.stream()
                .filter(step -> !facets(step, XSFacet.FACET_ENUMERATION).isEmpty())
                .findFirst();
        if (holds == null
                && listing.isPresent()
                && bound.type() == SimpleType.STRING
                && !(bound.node() instanceof Simple.Qualified)) {
            return enumeration(listing.get(), base.isUnion() ? Simple.Space.COLLAPSE : space, hint);
        }
        Facets facets = new Facets(modeler, bound, builtIn, space);
        for (int i = steps.size() - 1; i >= 0; i--) {
            facets.apply(steps.get(i));
        }
        return facets.result();
    }

    static List<XSFacet> facets(XSSimpleType step, String name) {
        return step.asRestriction().getDeclaredFacets(name);
    }

    private static Stream<String> values(List<XSSimpleType> steps, String facet) {
        return steps.stream().flatMap(step -> facets(step, facet).stream()).map(found -> found.getValue().value);
    }

    private static Simple.Space space(List<XSSimpleType> steps, String builtIn) {
        return switch (values(steps, XSFacet.FACET_WHITESPACE)
                .findFirst()
                .orElse("")
                .strip()) {
            case "replace" -> Simple.Space.REPLACE;
            case "collapse" -> Simple.Space.COLLAPSE;
            default -> BuiltIns.space(builtIn);
        };
    }

    private Bound<Simple> held(XSSimpleType at, String notation) {
        Type type = TypeNotation.parse(notation);
        return switch (type.kind()) {
            case INTEGER, DECIMAL, BYTES, UUID, TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> BuiltIns.scalar(type);
            default -> {
                modeler.problem(at, "a simple type cannot hold " + type + "; remove the wireshift note");
                yield BuiltIns.of("string", Simple.Space.PRESERVE);
            }
        };
    }

    private Bound<Simple> builtIn(String name, Simple.Space space, List<XSSimpleType> steps) {
        if (name.equals("QName") || name.equals("NOTATION")) {
            modeler.names().avoidDefault();
        } else if (name.equals("decimal")) {
            int digits = count(steps, XSFacet.FACET_TOTALDIGITS);
            int scale = count(steps, XSFacet.FACET_FRACTIONDIGITS);
            if (digits > 0 && scale >= 0) {
                // All of the total digits may stand before the point.
                return BuiltIns.scalar(DecimalType.of(digits + scale, scale));
            }
        } else if (name.equals("dateTime")
                && values(steps, XSFacet.FACET_PATTERN).count() == 1
                && values(steps, XSFacet.FACET_PATTERN)
                        .allMatch(pattern -> pattern.endsWith("Z") && !pattern.contains("|"))) {
            return BuiltIns.scalar(BuiltIns.INSTANT);
        }
        return BuiltIns.of(name, space);
    }

    private static int count(List<XSSimpleType> steps, String facet) {
        return values(steps, facet)
                .map(String::strip)
                .filter(text -> text.matches("\\d{1,3}"))
                .mapToInt(Integer::parseInt)
                .min()
                .orElse(-1);
    }

    private Bound<Simple> list(XSListSimpleType list, String hint) {
        Bound<Simple> item = of(list.getItemType(), hint + "Item");
        return item.listed(new Simple.Items(item.node()));
    }

    /** A union is kept as its text, since the text alone decides which member it is of. */
    private Bound<Simple> union(XSUnionSimpleType union, String hint) {
        List<Predicate<String>> members = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (XSSimpleType member : union) {
            Bound<Simple> bound = of(member, hint + "Member");
            members.add(text -> accepts(bound, text));
            names.add(member.isGlobal() ? member.getName() : bound.type().toString());
        }
        return new Bound<>(
                SimpleType.STRING,
                new Simple.Spelt(
                        new Simple.Text(Simple.Space.PRESERVE),
                        SimpleType.STRING,
                        text -> members.stream().anyMatch(member -> member.test(text)),
                        "a value of one of " + names));
    }

    private static boolean accepts(Bound<Simple> member, String text) {
        try {
            Value value = read(member, text, new Lenient());
            return member.constraint().isAnything()
                    || !Checker.among(member.type(), member.constraint(), List.of(value))
                            .isEmpty();
        } catch (BadRecordException e) {
            return false;
        }
    }

    /** The text itself is kept, so nothing is lost by reading it. */
    private record Lenient() implements Scope {
        @Override
        public @Nullable String namespaceOf(String prefix) {
            return null;
        }

        @Override
        public void lose(Row row, String what) {}
    }

    private Bound<Simple> enumeration(XSSimpleType step, Simple.Space space, String hint) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        List<EnumType.Symbol> symbols = new ArrayList<>();
        for (XSFacet facet : facets(step, XSFacet.FACET_ENUMERATION)) {
            String name = space.apply(facet.getValue().value);
            if (numbers.putIfAbsent(name, numbers.size()) == null) {
                symbols.add(new EnumType.Symbol(name, symbols.size(), List.of(), Documentation.of(facet)));
            }
        }
        EnumType type = enums.computeIfAbsent(
                step,
                unused -> new EnumType(
                        modeler.declare(step, hint),
                        symbols,
                        false,
                        false,
                        Marks.of(step).get(Marks.FALLBACK)));
        return new Bound<>(type, new Simple.Symbols(space, List.copyOf(numbers.keySet()), numbers));
    }

    /** Adds a rule on a value's text, which is judged once its white space is collapsed. */
    static Simple spelt(Bound<Simple> simple, Predicate<String> allows, String expected) {
        return new Simple.Spelt(
                simple.node(), simple.type(), text -> allows.test(Simple.Space.COLLAPSE.apply(text)), expected);
    }

    /** Returns a value that the schema writes, or notes a problem and returns null. */
    @Nullable
    Value literal(Bound<Simple> type, XmlString text, XSComponent at) {
        try {
            return read(type, text.value, text::resolvePrefix);
        } catch (BadRecordException e) {
            modeler.problem(at, "the value does not fit its type: " + e.getMessage());
            return null;
        }
    }

    private static Value read(Bound<Simple> type, String text, Scope scope) {
        Row row = new Row();
        row.reset(new byte[0], Limits.DEFAULT);
        return Values.read(row, type.type(), type.node().parse(row, text, scope));
    }
}
