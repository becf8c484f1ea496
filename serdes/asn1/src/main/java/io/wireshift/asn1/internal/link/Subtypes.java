package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.SetTranslator;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import java.util.HashMap;
import java.util.Map;

/** Applies constraints to types. */
final class Subtypes {
    private Subtypes() {}

    static AsnType apply(TypeSyntax.Constrained written, TypeLinker site, String name, String doc) {
        AsnType base = site.link(written.type(), name, doc);
        SetNode set = written.set();
        boolean ofClass = written.type() instanceof TypeSyntax.Reference reference
                && (!reference.fields().isEmpty() || reference.name().equals("INSTANCE-OF"));
        if (set instanceof SetNode.Table table) {
            return base.body() == Body.Plain.ANY && written.type() instanceof TypeSyntax.Reference field && ofClass
                    ? new OpenTypes(field, table, site, name).link(base)
                    : base;
        } else if (set instanceof SetNode.Remark
                || base.body() == Body.Plain.ANY
                || (ofClass && set instanceof SetNode.Single single && single.value() instanceof ValueNode.Braced)) {
            return base;
        } else if (set instanceof SetNode.Containing containing) {
            boolean bits = base.body() instanceof Body.BitString;
            if (!bits && base.body() != Body.Plain.OCTETS) {
                throw new NotationError(set.at(), "CONTAINING applies only to an OCTET STRING or a BIT STRING");
            }
            AsnType inner = containing.type() == null ? null : site.link((TypeSyntax) containing.type(), name, doc);
            // Under other rules than the outer value's, the contents stay as they are.
            return inner == null || containing.rules() != null || inner.body() == Body.Plain.ANY
                    ? base
                    : base.with(new Body.Containing(inner, bits));
        } else if (set instanceof SetNode.Components parts
                && base.model() instanceof SimpleType simple
                && simple.name().startsWith("FLOAT")) {
            return base.with(real(parts, site.scope()));
        }
        return narrow(base, set, site.scope());
    }

    /** Adds a subtype constraint, which takes the extension marker off those before it. */
    static AsnType narrow(AsnType base, SetNode written, Scope scope) {
        Constraint set = SetTranslator.translate(written, new Valuer(base, scope));
        return base.with(SetTranslator.root(base.constraint())
                .and(new Constraint.Labelled("", "", written.at().toString(), set)));
    }

    private static Body real(SetNode.Components parts, Scope scope) {
        Map<String, IntegerType> ranges = new HashMap<>();
        for (SetNode.Component part : parts.components()) {
            if (part.set() != null) {
                Extent range = narrow(Valuer.INTEGER, part.set(), scope).range();
                ranges.put(part.name(), range.extensible() ? IntegerType.UNBOUNDED : range.asType());
            }
        }
        return fits(ranges, 24, -149, 104)
                ? Body.Plain.REAL32
                : fits(ranges, 53, -1074, 971) ? Body.Plain.REAL64 : Body.Plain.REAL;
    }

    private static boolean fits(Map<String, IntegerType> ranges, int bits, int leastExponent, int mostExponent) {
        long most = (1L << bits) - 1;
        return IntegerType.of(2, 2).contains(ranges.getOrDefault("base", IntegerType.UNBOUNDED))
                && IntegerType.of(-most, most).contains(ranges.getOrDefault("mantissa", IntegerType.UNBOUNDED))
                && IntegerType.of(leastExponent, mostExponent)
                        .contains(ranges.getOrDefault("exponent", IntegerType.UNBOUNDED));
    }
}
