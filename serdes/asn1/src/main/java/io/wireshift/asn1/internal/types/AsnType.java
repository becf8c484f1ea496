package io.wireshift.asn1.internal.types;

import io.wireshift.internal.constraints.Intervals;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type at one place of use.
 *
 * @param tags outermost first. The last is the body's own, unless the body is a CHOICE or an open type, which have none.
 * @param constraint all of its subtype constraints, without those of its parts
 * @param label its name in XER
 * @param meaning the type of the model that a derived module says it stands for, if any
 */
public record AsnType(
        Body body,
        List<Integer> tags,
        Constraint constraint,
        String label,
        @Nullable Type meaning) {
    private static final List<IntegerType> WIDTHS =
            List.of(IntegerType.INT32, IntegerType.UINT32, IntegerType.INT64, IntegerType.UINT64);

    /** Makes an unconstrained type with a universal tag, or with none if that is negative. */
    public static AsnType of(Body body, int tag, String label) {
        return new AsnType(body, tag < 0 ? List.of() : List.of(tag), Constraint.anything(), label, null);
    }

    public AsnType with(Body other) {
        return new AsnType(other, tags, constraint, label, meaning);
    }

    public AsnType with(Constraint other) {
        return new AsnType(body, tags, other, label, meaning);
    }

    public AsnType labelled(String other) {
        return new AsnType(body, tags, constraint, other, meaning);
    }

    /** Returns the type under another tag, which is explicit anyway where there is none to replace. */
    public AsnType tagged(int tag, boolean explicit) {
        List<Integer> all = Stream.concat(Stream.of(tag), tags.stream().skip(explicit ? 0 : 1))
                .toList();
        return new AsnType(body, all, constraint, label, meaning);
    }

    /** Returns the type with a meaning given to it, or to the elements of its innermost list. */
    public AsnType meaning(Type leaf) {
        return body instanceof Body.ListOf list
                ? with(new Body.ListOf(list.element().meaning(leaf), list.set(), list.elementName()))
                : new AsnType(body, tags, constraint, label, leaf);
    }

    /** Tells whether the body is a CHOICE. */
    public boolean isChoice() {
        return body instanceof Structure structure && structure.form() == Structure.Form.CHOICE;
    }

    /** Tells whether the last of the tags is the body's own. */
    public boolean hasOwnTag() {
        return !(isChoice() || body instanceof Body.Open || body == Body.Plain.ANY);
    }

    /** Returns the tags with which a value can start; none for an untagged open type, which can start with any. */
    public List<Integer> firstTags() {
        return tags.isEmpty() && body instanceof Structure choice
                ? choice.components().stream()
                        .flatMap(c -> c.type().firstTags().stream())
                        .toList()
                : tags.stream().limit(1).toList();
    }

    /** Returns the tag by which it is put in canonical order. */
    public int leastTag() {
        return tags.isEmpty() && body instanceof Structure choice
                ? choice.root().stream()
                        .mapToInt(c -> c.type().leastTag())
                        .min()
                        .orElse(0)
                : tags.isEmpty() ? 0 : tags.get(0);
    }

    /** Returns the PER-visible range of an INTEGER. */
    public Extent range() {
        return Extent.of(constraint, null);
    }

    /** Returns the PER-visible size of a string or a list. */
    public Extent size() {
        return body instanceof Repertoire text && !text.isKnownMultiplier()
                ? Extent.UNBOUNDED
                : Extent.of(
                        constraint,
                        body instanceof Body.ListOf ? Constraint.Aspect.ITEM_COUNT : Constraint.Aspect.LENGTH);
    }

    /** Returns the PER-visible alphabet of a known-multiplier string. */
    public Intervals alphabet() {
        return ((Repertoire) body)
                .characters()
                .intersection(Extent.characters(constraint))
                .onSteps(BigDecimal.ONE);
    }

    /** Returns its type in the model. */
    public Type model() {
        if (meaning != null) {
            return meaning;
        } else if (body instanceof Structure structure) {
            return structure.record();
        } else if (body instanceof Body.Open open) {
            return open.alternatives().record();
        } else if (body instanceof Body.Containing containing) {
            return containing.inner().model();
        } else if (body instanceof Body.ListOf list) {
            return new ListType(list.element().model(), list.set());
        } else if (body instanceof Body.Enumerated symbols) {
            return symbols.extensible() ? Meanings.extensible(symbols.symbols()) : symbols.symbols();
        } else if (body instanceof Repertoire text) {
            return text.coding() == Repertoire.Coding.OPAQUE ? BytesType.BYTES : SimpleType.STRING;
        } else if (body instanceof Body.Plain plain) {
            return switch (plain) {
                case BOOLEAN -> SimpleType.BOOLEAN;
                case NULL -> SimpleType.NULL;
                case OCTETS, ANY -> BytesType.BYTES;
                case REAL, REAL64 -> SimpleType.FLOAT64;
                case REAL32 -> SimpleType.FLOAT32;
                case OID, RELATIVE_OID -> SimpleType.STRING;
            };
        }
        return body instanceof Body.BitString ? SimpleType.BITS : integer(constraint);
    }

    /** Returns the usual integer type that holds all that a constraint allows. The constraint says the rest. */
    public static IntegerType integer(Constraint constraint) {
        IntegerType hull = Extent.hull(Projection.values(IntegerType.UNBOUNDED, constraint), false)
                .asType();
        Extent root = Extent.of(constraint, null);
        return WIDTHS.stream()
                .filter(width -> width.contains(hull))
                .findFirst()
                .orElse(
                        hull.digits() > 0
                                ? hull
                                : root.extensible() && IntegerType.INT64.contains(root.asType())
                                        ? IntegerType.UNBOUNDED.with(IntegerType.Hint.USUALLY_64_BITS)
                                        : IntegerType.UNBOUNDED);
    }
}
