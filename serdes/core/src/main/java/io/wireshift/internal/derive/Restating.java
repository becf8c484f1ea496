package io.wireshift.internal.derive;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Says a constraint of one type in terms of its counterpart across derivation, where names differ. Each part of a
 * constraint is either stated in the schema's own notation or kept in a note, so that the two together are exact.
 */
public final class Restating {
    private static final Set<Type.Kind> NUMBERS =
            EnumSet.of(Type.Kind.INTEGER, Type.Kind.DECIMAL, Type.Kind.FLOAT32, Type.Kind.FLOAT64);

    private final boolean lifting;
    private boolean exact = true;

    private Restating(boolean lifting) {
        this.lifting = lifting;
    }

    /**
     * Returns what a language can state of a set, in terms of the declared type, and adds the rest to the notes.
     *
     * @param states asked of each conjunct
     */
    public static Constraint split(
            Constraint set, Type meaning, Type declared, Predicate<Constraint> states, Map<String, String> notes) {
        List<Constraint> stated = new ArrayList<>();
        List<Constraint> rest = new ArrayList<>(List.of(ConstraintNotes.get(notes, ConstraintNotes.CONSTRAINTS)));
        for (Constraint part : Constraints.conjuncts(set)) {
            Restating restating = new Restating(false);
            Constraint own = restating.restate(part, meaning, declared);
            if (restating.exact && Soundness.fits(meaning, part) && states.test(own)) {
                stated.add(own);
            } else {
                rest.add(part);
            }
        }
        ConstraintNotes.put(notes, ConstraintNotes.CONSTRAINTS, Constraint.all(rest));
        return Constraint.all(stated);
    }

    /** Returns all that a schema says of a whole record, whose type means {@code lifted}. */
    public static Constraint root(ParsedSchema schema, Type lifted) {
        return join(schema.name(), schema.constraint(), schema.declared(), lifted, Map.of())
                .and(ConstraintNotes.get(schema.notes(), ConstraintNotes.ROOT));
    }

    /** Returns another parse of a schema's text, amended or not, with the rules that a registry keeps beside the text. */
    public static Schema withRulesOf(Schema schema, ParsedSchema other) {
        List<Constraint> inText = Constraints.conjuncts(root(schema.parsed(), schema.type()));
        return Schema.of(
                other,
                Constraint.all(Constraints.conjuncts(schema.constraint()).stream()
                        .filter(part -> !inText.contains(part))
                        .toList()));
    }

    /** Returns all that a schema and its notes say of the value at a place. */
    static Constraint join(String place, Constraint stated, Type declared, Type meaning, Map<String, String> notes) {
        if (stated.isAnything()) {
            return ConstraintNotes.get(notes, ConstraintNotes.CONSTRAINTS);
        }
        Restating restating = new Restating(true);
        Constraint lifted = restating.restate(stated, declared, meaning);
        if (!restating.exact) {
            throw new SchemaException(place + ": its wireshift notes change what it means, so the constraint ("
                    + ConstraintText.expected(stated)
                    + ") does not apply; put it in the schema that this was derived from, or in a side file");
        }
        return lifted.and(ConstraintNotes.get(notes, ConstraintNotes.CONSTRAINTS));
    }

    private Constraint restate(Constraint set, Type source, Type target) {
        Type from = Constraints.core(source);
        Type to = Constraints.core(target);
        if (from.equals(to)) {
            return set;
        } else if (Constraints.isConnective(set)) {
            return Constraints.map(set, part -> restate(part, from, to));
        } else if (Notes.isWrapper(from) != Notes.isWrapper(to)) {
            exact = false;
            return set;
        } else if (from.kind() != to.kind()) {
            exact &= NUMBERS.contains(from.kind()) && NUMBERS.contains(to.kind());
            return set;
        }
        return switch (from.kind()) {
            case ENUM -> symbols(set, (EnumType) from, (EnumType) to);
            case RECORD -> members(set, (RecordType) from, (RecordType) to);
            case UNION -> branches(set, (UnionType) from, (UnionType) to);
            case LIST, MAP -> {
                if (set instanceof Constraint.Of of
                        && !of.aspect().isSize()
                        && of.aspect() != Constraint.Aspect.CHARACTERS) {
                    int part = of.aspect() == Constraint.Aspect.KEYS
                            ? 0
                            : Types.parts(from).size() - 1;
                    yield Constraints.map(
                            set,
                            inner -> restate(
                                    inner,
                                    Types.parts(from).get(part),
                                    Types.parts(to).get(part)));
                }
                exact &= set instanceof Constraint.Of || set instanceof Constraint.Unique || isAlike(from, to);
                yield set;
            }
            default -> set;
        };
    }

    private Constraint symbols(Constraint set, EnumType from, EnumType to) {
        UnaryOperator<String> fromOriginal = Notes.originalSymbols(from);
        UnaryOperator<String> toOriginal = Notes.originalSymbols(to);
        if (!(set instanceof Constraint.OneOf listed)) {
            exact &= from.symbols().stream().allMatch(symbol -> to.symbol(symbol.name()) != null);
            return set;
        }
        List<Value> values = new ArrayList<>();
        for (Value value : listed.values()) {
            if (value.kind() != Value.Kind.STRING) {
                exact &= from.open() == to.open();
                values.add(value);
                continue;
            }
            String original = fromOriginal.apply(value.as(String.class));
            values.add(to.symbols().stream()
                    .filter(symbol -> toOriginal.apply(symbol.name()).equals(original))
                    .map(symbol -> Value.of(symbol.name()))
                    .findFirst()
                    .orElse(value));
        }
        return new Constraint.OneOf(values);
    }

    private Constraint members(Constraint set, RecordType from, RecordType to) {
        if (!to.isDefined()) {
            // The record contains this place. Lowering states nothing of such, so what lifting meets is a user's own.
            exact &= lifting
                    && from.fields().stream()
                            .allMatch(field -> Notes.originalName(field).equals(field.name()));
            return set;
        }
        String name = set instanceof Constraint.Member member
                ? member.name()
                : set instanceof Constraint.Present present ? present.name() : null;
        int index = name == null ? -1 : Constraints.indexOf(from, name);
        if (index < 0 || index >= to.fields().size()) {
            exact &= outline(from).equals(outline(to)) && isAlike(from, to);
            return set;
        }
        Field source = from.fields().get(index);
        Field target = to.fields().get(index);
        if (set instanceof Constraint.Member member) {
            return new Constraint.Member(target.name(), restate(member.set(), source.slotType(), target.slotType()));
        }
        exact &= source.mayBeEmpty()
                ? target.mayBeEmpty()
                : !target.mayBeEmpty() && source.presence() == target.presence();
        return new Constraint.Present(target.name());
    }

    /** Tells whether values of two types are written alike, as far as the names of fields and symbols go. */
    private boolean isAlike(Type from, Type to) {
        return from.toString().equals(to.toString()) && keepsNames(lifting ? from : to, new HashSet<>());
    }

    private static boolean keepsNames(Type declared, Set<Type> seen) {
        if (declared instanceof EnumType symbols) {
            UnaryOperator<String> original = Notes.originalSymbols(symbols);
            return symbols.symbols().stream()
                    .allMatch(symbol -> original.apply(symbol.name()).equals(symbol.name()));
        } else if (declared instanceof RecordType record) {
            if (!record.isDefined()
                    || Notes.isWrapper(record)
                    || record.fields().stream()
                            .anyMatch(field -> !Notes.originalName(field).equals(field.name()))) {
                return false;
            } else if (!seen.add(record)) {
                return true;
            }
        }
        return Types.parts(declared).stream().allMatch(part -> keepsNames(part, seen));
    }

    private static List<String> outline(RecordType record) {
        return record.fields().stream()
                .map(field -> field + " " + field.presence() + field.isRest())
                .toList();
    }

    private Constraint branches(Constraint set, UnionType from, UnionType to) {
        exact &= from.branches().size() == to.branches().size() && from.tagged() == to.tagged();
        for (int i = 0; exact && i < from.branches().size(); i++) {
            Type source = from.branches().get(i).type();
            Type target = to.branches().get(i).type();
            if (!(set instanceof Constraint.Branch branch)) {
                boolean unchanged = restate(set, source, target).equals(set);
                exact &= unchanged;
            } else if (branch.index() == i) {
                return new Constraint.Branch(i, restate(branch.set(), source, target));
            }
        }
        return set;
    }
}
