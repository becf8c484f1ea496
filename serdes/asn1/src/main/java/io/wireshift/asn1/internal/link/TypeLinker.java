package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Links a type where it is written.
 *
 * @param within the component whose type it is or is part of; null at the top of an assignment
 */
record TypeLinker(Scope scope, @Nullable Part within) {
    private static final int MOST_NAMED_BIT = 1 << 16;

    /** Links a type. If it makes a record or an enum, that gets the name and the documentation. */
    AsnType link(TypeSyntax written, String name, String doc) {
        if (written instanceof TypeSyntax.Builtin builtin) {
            return builtin(builtin);
        } else if (written instanceof TypeSyntax.Enumeration items) {
            return AsnType.of(enumerated(items, name, doc), 10, "ENUMERATED");
        } else if (written instanceof TypeSyntax.Constructed members) {
            Structure structure = Parts.structure(members, this, name, doc);
            return AsnType.of(
                    structure,
                    structure.form() == Structure.Form.CHOICE ? -1 : structure.form() == Structure.Form.SET ? 17 : 16,
                    members.keyword());
        } else if (written instanceof TypeSyntax.Repeated list) {
            AsnType element = link(list.element(), name + "Item", "");
            return AsnType.of(
                    new Body.ListOf(element, list.set(), list.elementName()),
                    list.set() ? 17 : 16,
                    list.set() ? "SET_OF" : "SEQUENCE_OF");
        } else if (written instanceof TypeSyntax.Tagged tagged) {
            int tag = Tags.of(tagged.tagClass(), number(tagged.number(), 0, Tags.MOST_NUMBER, "a tag's number"));
            boolean explicit = tagged.explicit() != null
                    ? tagged.explicit()
                    : scope.module.tagging() == ModuleSyntax.Tagging.EXPLICIT || isParameter(tagged.type());
            return link(tagged.type(), name, doc).tagged(tag, explicit);
        } else if (written instanceof TypeSyntax.Constrained constrained) {
            return Subtypes.apply(constrained, this, name, doc);
        } else if (written instanceof TypeSyntax.Selection selection) {
            AsnType choice = link(selection.choice(), name, "");
            Component chosen =
                    choice.isChoice() ? ((Structure) choice.body()).component(selection.alternative()) : null;
            if (chosen == null) {
                throw new NotationError(
                        written.at(), choice.label() + " has no alternative " + selection.alternative());
            }
            return chosen.type();
        }
        return reference((TypeSyntax.Reference) written);
    }

    /** A tag on a parameter is explicit, since the actual type may be a CHOICE. */
    boolean isParameter(TypeSyntax written) {
        return written instanceof TypeSyntax.Constrained constrained
                ? isParameter(constrained.type())
                : written instanceof TypeSyntax.Reference reference
                        && reference.fields().isEmpty()
                        && scope.parameter(reference.name()) != null;
    }

    private AsnType reference(TypeSyntax.Reference written) {
        Repertoire text = Repertoire.named(written.name());
        // Modules of 1988 define the string types that came later, as OCTET STRINGs with the same tags.
        if (text != null
                && (text.coding() != Repertoire.Coding.ISO_8601
                        || scope.find(written.module(), written.name(), written.at()) == null)) {
            return AsnType.of(text, text.tag(), text.keyword());
        }
        Definition target = scope.require(written);
        if (written.fields().isEmpty()) {
            return isParameter(written) ? target.type() : target.type().labelled(written.name());
        } else if (target.isSingle()) {
            return InfoObject.field(target, written.fields(), written.at()).type();
        }
        Definition owner = target.asClass() != null ? target.asClass() : target.ofClass();
        for (int i = 0; owner != null; i++) {
            ModuleSyntax.FieldSpec field = ((ModuleSyntax.OfClass) owner.content)
                    .fields()
                    .get(written.fields().get(i));
            if (field != null && i == written.fields().size() - 1) {
                return field.governor() == null
                        ? AsnType.of(Body.Plain.ANY, -1, "ANY")
                        : scope.linker.fieldType(owner, field, field.governor());
            }
            owner = field == null ? null : Definition.classNamed(field.governor(), owner.scope);
        }
        throw new NotationError(written.at(), written.name() + " has no field " + String.join(".", written.fields()));
    }

    private AsnType builtin(TypeSyntax.Builtin written) {
        String label = written.keyword().replace(' ', '_').replace('-', '_');
        return switch (written.keyword()) {
            case "BOOLEAN" -> AsnType.of(Body.Plain.BOOLEAN, 1, label);
            case "INTEGER" -> AsnType.of(new Body.Whole(names(written, false)), 2, label);
            case "BIT STRING" -> AsnType.of(new Body.BitString(names(written, true)), 3, label);
            case "OCTET STRING" -> AsnType.of(Body.Plain.OCTETS, 4, label);
            case "NULL" -> AsnType.of(Body.Plain.NULL, 5, label);
            case "OBJECT IDENTIFIER" -> AsnType.of(Body.Plain.OID, 6, label);
            case "REAL" -> AsnType.of(Body.Plain.REAL, 9, label);
            case "RELATIVE-OID" -> AsnType.of(Body.Plain.RELATIVE_OID, 13, label);
            default -> AsnType.of(Body.Plain.ANY, -1, label);
        };
    }

    private Map<String, BigInteger> names(TypeSyntax.Builtin written, boolean bits) {
        Map<String, BigInteger> names = new LinkedHashMap<>();
        for (TypeSyntax.Item item : written.items()) {
            if (item.number() == null) {
                throw new NotationError(item.at(), item.name() + " needs a number, as in " + item.name() + "(1)");
            }
            BigInteger number = bits
                    ? BigInteger.valueOf(number(item.number(), 0, MOST_NAMED_BIT, "a bit's number"))
                    : Valuer.integer(item.number(), scope);
            if (names.put(item.name(), number) != null) {
                throw new NotationError(item.at(), item.name() + " is named twice");
            }
        }
        return names;
    }

    private int number(ValueNode written, int least, int most, String what) {
        BigInteger number = Valuer.integer(written, scope);
        if (!IntegerType.of(least, most).contains(number)) {
            throw new NotationError(written.at(), what + " must be from " + least + " to " + most);
        }
        return number.intValue();
    }

    private Body enumerated(TypeSyntax.Enumeration written, String name, String doc) {
        List<TypeSyntax.Item> items = written.items();
        List<@Nullable Integer> given = new ArrayList<>();
        items.forEach(item -> given.add(
                item.number() == null
                        ? null
                        : number(item.number(), -(1 << 30), Integer.MAX_VALUE, "an item's number")));
        Set<@Nullable Integer> ofRoot = new HashSet<>(given.subList(0, written.roots()));
        Set<Object> seen = new HashSet<>();
        Linker.Named named = scope.linker.declare(scope, name, doc);
        List<EnumType.Symbol> symbols = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < items.size(); i++) {
            TypeSyntax.Item item = items.get(i);
            while (ofRoot.contains(next) || seen.contains(next)) {
                next++;
            }
            int number = Objects.requireNonNullElse(given.get(i), next);
            next = i < written.roots() ? next : Math.max(next, number);
            if (!seen.add(number) || !seen.add(item.name())) {
                throw new NotationError(
                        item.at(), item.name() + "(" + number + ") repeats the name or the number of an earlier item");
            }
            symbols.add(new EnumType.Symbol(
                    named.remarks().part(item.name()).text(Remarks.ID, item.name()), number, List.of(), item.doc()));
        }
        String fallback = named.remarks().text(Remarks.DEFAULT, "");
        return new Body.Enumerated(
                new EnumType(
                        named.declaration(),
                        symbols,
                        !scope.linker.isDerived(),
                        false,
                        fallback.isEmpty() ? null : fallback),
                items.stream().map(TypeSyntax.Item::name).toList(),
                written.roots(),
                written.extensible() || scope.module.extensibilityImplied());
    }

    static String pascal(String name) {
        return Character.isLetter(name.charAt(0))
                ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
                : "N" + name;
    }

    static String camel(String name) {
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
