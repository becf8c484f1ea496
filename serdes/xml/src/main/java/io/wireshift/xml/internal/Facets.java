package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSFacet;
import com.sun.xml.xsom.XSSimpleType;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.xml.internal.wire.Simple;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;

/** Turns facets into constraints. Those about a value's text, and not the value, stay with the node that reads it. */
final class Facets {
    private static final int MOST_DIGITS = 1000;
    private static final int LONGEST_TIME = 100;

    private final Modeler modeler;
    private final Bound<Simple> base;
    private final String builtIn;
    private final Simple.Space space;
    private Bound<Simple> result;

    Facets(Modeler modeler, Bound<Simple> base, String builtIn, Simple.Space space) {
        this.modeler = modeler;
        this.base = base;
        this.builtIn = builtIn;
        this.space = space;
        this.result = base;
    }

    Bound<Simple> result() {
        return result;
    }

    /** Applies one restriction. Its patterns are alternatives, and so are its enumerations. */
    void apply(XSSimpleType step) {
        for (XSFacet facet : step.asRestriction().getDeclaredFacets()) {
            switch (facet.getName()) {
                case XSFacet.FACET_LENGTH -> size(facet, true, true);
                case XSFacet.FACET_MINLENGTH -> size(facet, true, false);
                case XSFacet.FACET_MAXLENGTH -> size(facet, false, true);
                case XSFacet.FACET_MININCLUSIVE -> bound(facet, true, true);
                case XSFacet.FACET_MINEXCLUSIVE -> bound(facet, true, false);
                case XSFacet.FACET_MAXINCLUSIVE -> bound(facet, false, true);
                case XSFacet.FACET_MAXEXCLUSIVE -> bound(facet, false, false);
                case XSFacet.FACET_TOTALDIGITS -> totalDigits(facet);
                case XSFacet.FACET_FRACTIONDIGITS -> fractionDigits(facet);
                default -> {}
            }
        }
        List<XSFacet> patterns = SimpleTypes.facets(step, XSFacet.FACET_PATTERN);
        if (!patterns.isEmpty()) {
            patterns(patterns);
        }
        List<XSFacet> listed = SimpleTypes.facets(step, XSFacet.FACET_ENUMERATION);
        List<Value> values = listed.stream()
                .map(facet -> modeler.simpleTypes().literal(base, facet.getValue(), facet))
                .filter(Objects::nonNull)
                .toList();
        if (!values.isEmpty()) {
            add(listed.get(0), "", new Constraint.OneOf(values));
        }
    }

    private void add(XSFacet at, String expected, Constraint set) {
        result = result.and(modeler.labelled(at, expected, set));
    }

    private int count(XSFacet facet, int most) {
        String text = facet.getValue().value.strip();
        if (!text.matches("\\+?\\d{1,40}")) {
            modeler.problem(facet, facet.getName() + " must be a count, but is " + Faults.quote(text));
            return 1;
        }
        return new BigInteger(text).min(BigInteger.valueOf(most)).intValue();
    }

    private void size(XSFacet facet, boolean lower, boolean upper) {
        int size = count(facet, Integer.MAX_VALUE);
        // The length of a qualified name depends on its prefix, so the standard lets every one pass.
        if (!(base.node() instanceof Simple.Qualified)) {
            add(
                    facet,
                    "",
                    new Constraint.Of(
                            base.type() instanceof ListType ? Constraint.Aspect.ITEM_COUNT : Constraint.Aspect.LENGTH,
                            Constraint.Range.closed(lower ? size : null, upper ? size : null)));
        }
    }

    private void bound(XSFacet facet, boolean lower, boolean included) {
        // The ends of a decimal's range may have more digits than its values.
        Value value = modeler.simpleTypes()
                .literal(
                        base.type() instanceof DecimalType ? BuiltIns.scalar(DecimalType.EXACT) : base,
                        facet.getValue(),
                        facet);
        if (value == null) {
            return;
        } else if ((builtIn.equals("dateTime") && base.type() instanceof UnionType)
                || (base.type() == SimpleType.STRING && (builtIn.equals("duration") || builtIn.startsWith("g")))) {
            String end = facet.getValue().value.strip();
            int beyond = lower ? DatatypeConstants.GREATER : DatatypeConstants.LESSER;
            Predicate<String> within = text -> {
                int order = compare(text, end);
                return order == beyond || (included && order == DatatypeConstants.EQUAL);
            };
            result = result.with(
                    SimpleTypes.spelt(result, within, "an xs:" + builtIn + " with " + facet.getName() + " " + end));
            return;
        }
        Constraint.Bound end = new Constraint.Bound(value, included);
        add(facet, "", new Constraint.Range(lower ? end : null, lower ? null : end));
    }

    /** Compares in XML Schema's partial order, which the model has no kind for. */
    private int compare(String text, String end) {
        DatatypeFactory factory = DatatypeFactory.newDefaultInstance();
        try {
            if (text.length() > LONGEST_TIME) {
                return DatatypeConstants.INDETERMINATE;
            }
            return builtIn.equals("duration")
                    ? factory.newDuration(text).compare(factory.newDuration(end))
                    : factory.newXMLGregorianCalendar(text).compare(factory.newXMLGregorianCalendar(end));
        } catch (IllegalArgumentException | UnsupportedOperationException beyondTheCalendar) {
            return DatatypeConstants.INDETERMINATE;
        }
    }

    private void fractionDigits(XSFacet facet) {
        int scale = count(facet, MOST_DIGITS);
        if (base.type() instanceof DecimalType decimal && !(decimal.bounded() && decimal.scale() <= scale)) {
            add(facet, "", new Constraint.MultipleOf(BigDecimal.ONE.movePointLeft(scale)));
        }
    }

    private void totalDigits(XSFacet facet) {
        int digits = count(facet, MOST_DIGITS);
        int finest = base.type() instanceof DecimalType decimal ? (decimal.bounded() ? decimal.scale() : digits) : 0;
        List<Constraint> byScale = new ArrayList<>();
        for (int scale = 0; scale <= Math.min(finest, digits); scale++) {
            BigDecimal most = new BigDecimal(BigInteger.TEN.pow(digits).subtract(BigInteger.ONE), scale);
            Constraint range = Constraint.Range.closed(most.negate(), most);
            boolean implied = base.type().kind() == Type.Kind.INTEGER
                    || (base.type() instanceof DecimalType decimal && decimal.bounded() && scale == finest);
            byScale.add(implied ? range : range.and(new Constraint.MultipleOf(BigDecimal.ONE.movePointLeft(scale))));
        }
        // The finest comes first, since most values are in it.
        Collections.reverse(byScale);
        add(facet, byScale.size() == 1 ? "" : "at most " + digits + " digits", Constraint.any(byScale));
    }

    private void patterns(List<XSFacet> facets) {
        XSFacet first = facets.get(0);
        String written = facets.stream().map(facet -> facet.getValue().value).collect(Collectors.joining("|"));
        String original = Marks.of(first).get(Marks.REGEX);
        String regex;
        try {
            regex = original != null && written.equals(PatternPrinter.print(original))
                    ? original
                    : PatternReader.translate(written);
        } catch (IllegalArgumentException e) {
            modeler.problem(first, "the pattern " + Faults.quote(written) + " is malformed: " + e.getMessage());
            return;
        }
        String problem = Patterns.problem(regex);
        if (problem != null) {
            modeler.problem(first, problem);
        } else if (base.type() == SimpleType.STRING && !(base.node() instanceof Simple.Qualified)) {
            add(first, "", new Constraint.Pattern(regex));
        } else {
            Predicate<String> finder = Patterns.finder(regex);
            result = result.with(new Simple.Spelt(
                    result.node(),
                    result.type(),
                    text -> finder.test(space.apply(text)),
                    "text like " + Faults.quote(written)));
        }
    }
}
