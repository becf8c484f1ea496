package io.wireshift.asn1.internal.link;

import io.wireshift.Value;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a structure's record its fields, and says constraints in terms of the model. */
public final class Fields {
    private Fields() {}

    /** Defines the record. A derived module has a nullable field for each OPTIONAL component, as its notes expect. */
    static void define(Structure structure, Remarks remarks, boolean derived) {
        boolean choice = structure.form() == Structure.Form.CHOICE;
        String group = Stream.iterate("choice", name -> name + "_")
                .filter(name -> structure.component(name) == null)
                .findFirst()
                .orElseThrow();
        List<Field> fields = new ArrayList<>();
        for (Component component : structure.components()) {
            Remarks said = remarks.part(component.name());
            Type type = component.type().model();
            Value fallback = component.fallback();
            boolean optional = fallback == null && (choice || component.optional() || component.isAddition());
            String name = said.text(Remarks.ID, component.name());
            Field field = optional && derived
                    ? new Field(name, NullableType.of(type), Field.Presence.REQUIRED)
                    : new Field(name, type, optional ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED)
                            .withChoice(choice ? group : null);
            Value given = fallback != null ? fallback : said.value(Remarks.DEFAULT);
            if (given != null) {
                Type own = field.type();
                field = field.withLateDefault(() -> Values.reinterpret(own, own, given));
            }
            fields.add(field.withDoc(component.doc())
                    .withAliases(said.aliases())
                    .withNotes(said.notes())
                    .withConstraint(constraint(component.type())));
        }
        structure.record().define(fields);
    }

    /** Returns the set that a type's values must be in, beyond what its model and the records in it say. */
    public static Constraint constraint(AsnType type) {
        if (type.body() instanceof Body.Containing containing) {
            return constraint(containing.inner());
        } else if (type.body() instanceof Body.ListOf list) {
            Constraint elements = constraint(list.element());
            return elements.isAnything()
                    ? type.constraint()
                    : type.constraint().and(new Constraint.Of(Constraint.Aspect.ELEMENTS, elements));
        }
        Type model = type.model();
        if (model.wire() instanceof IntegerType integer) {
            Constraint beyond = Constraint.all(Constraints.conjuncts(type.constraint()).stream()
                    .map(set -> beyond(set, integer))
                    .toList());
            return model.logical() instanceof DecimalType decimal ? scaled(beyond, decimal.scale()) : beyond;
        }
        boolean sized = model.logical() == SimpleType.UUID || (model instanceof BytesType bytes && bytes.size() >= 0);
        return sized ? Constraint.anything() : type.constraint();
    }

    /** Drops the ends of a range that are the type's own. */
    private static Constraint beyond(Constraint set, IntegerType type) {
        if (set instanceof Constraint.Labelled label) {
            Constraint inner = beyond(label.set(), type);
            return inner.isAnything() ? inner : Constraints.map(set, unused -> inner);
        } else if (set instanceof Constraint.Range range) {
            Constraint.Bound lower = unless(range.lower(), type.min());
            Constraint.Bound upper = unless(range.upper(), type.max());
            return lower == null && upper == null
                    ? Constraint.anything()
                    : lower == null && BigInteger.ZERO.equals(type.min()) ? set : new Constraint.Range(lower, upper);
        }
        return set;
    }

    private static Constraint.@Nullable Bound unless(Constraint.@Nullable Bound bound, @Nullable BigInteger end) {
        return bound != null && end != null && bound.included() && bound.value().equals(Value.of(end)) ? null : bound;
    }

    private static Constraint scaled(Constraint set, int scale) {
        UnaryOperator<Value> move = value -> Value.of(value.as(BigDecimal.class).scaleByPowerOfTen(-scale));
        if (set instanceof Constraint.Range range) {
            return new Constraint.Range(moved(range.lower(), move), moved(range.upper(), move));
        } else if (set instanceof Constraint.OneOf listed) {
            return new Constraint.OneOf(listed.values().stream().map(move).toList());
        }
        return Constraints.map(set, part -> scaled(part, scale));
    }

    private static Constraint.@Nullable Bound moved(Constraint.@Nullable Bound bound, UnaryOperator<Value> move) {
        return bound == null ? null : new Constraint.Bound(move.apply(bound.value()), bound.included());
    }
}
