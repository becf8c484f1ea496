package io.wireshift.internal.safety;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Algebra;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Walks the writer's and the reader's types together, and suspects each place where values differ. */
final class TypeRules {
    private static final Constraint ANYTHING = Constraint.anything();

    private final Pairing pairing;
    private final Samples samples;
    private final List<Suspect> suspects = new ArrayList<>();
    private final Set<List<Object>> seen = new HashSet<>();
    /** Records wait their turn, so that each pair is reported at its shortest path and the stack stays shallow. */
    private final Deque<Spot> records = new ArrayDeque<>();

    private TypeRules(Pairing pairing) {
        this.pairing = pairing;
        this.samples = pairing.writer.samples();
    }

    static List<Suspect> suspects(Pairing pairing) {
        TypeRules rules = new TypeRules(pairing);
        Schema writer = pairing.writer.schema();
        Schema reader = pairing.reader.schema();
        Spot root = new Spot(
                "", "", writer.type(), writer.constraint(), reader.type(), reader.constraint(), value -> value);
        rules.visit(root);
        if (!rules.resolvesByName()) {
            rules.suspect(Rule.ENCODING_CHANGED, Suspect.Doubt.NONE, root, "does not arrive as it was written");
        }
        while (!rules.records.isEmpty()) {
            new RecordRules(rules, pairing, rules.records.remove()).apply();
        }
        return rules.suspects;
    }

    void suspect(Rule rule, Suspect.Doubt doubt, Spot spot, String message) {
        suspect(rule, doubt, spot, message, spot.probes(samples));
    }

    void suspect(Rule rule, Suspect.Doubt doubt, Spot spot, String message, Supplier<Stream<Value>> probes) {
        suspects.add(new Suspect(rule, doubt, spot, message, probes));
    }

    void visit(Spot spot) {
        Type from = spot.from().logical();
        Type to = spot.to().logical();
        if (from instanceof NullableType nullable) {
            if (!NullableType.holdsNull(to)) {
                suspect(
                        Rule.NULL_REFUSED,
                        Suspect.Doubt.LIKELY,
                        spot,
                        "may be null, but is read as " + to,
                        () -> Stream.of(spot.whole().apply(Value.NULL)));
            }
            visit(spot.as(nullable.inner(), spot.written(), spot.to(), spot.wanted()));
        } else if (to instanceof NullableType nullable) {
            if (from.kind() != Type.Kind.NULL) {
                visit(spot.as(spot.from(), spot.written(), nullable.inner(), spot.wanted()));
            }
        } else if (from instanceof UnionType || to instanceof UnionType) {
            unions(spot);
        } else if (from instanceof RecordType a && to instanceof RecordType b) {
            if (seen.add(List.of(a, b, spot.written(), spot.wanted()))) {
                name(spot, a.declaration(), b.declaration());
                records.add(spot);
            }
        } else if (from instanceof ListType a && to instanceof ListType b) {
            lists(spot, a, b);
        } else if (from instanceof MapType a && to instanceof MapType b) {
            maps(spot, a, b);
        } else {
            if (from instanceof EnumType a && to instanceof EnumType b) {
                enums(spot, a, b);
            } else {
                scalars(spot, from, to);
            }
            constraints(spot, spot.written(), spot.wanted());
        }
    }

    private void lists(Spot spot, ListType from, ListType to) {
        if (from.set() != to.set()) {
            suspect(Rule.TYPE_CHANGED, Suspect.Doubt.POSSIBLE, spot, "is written as " + from + " but read as " + to);
        }
        constraints(spot, spot.written(), Parts.whole(spot.wanted()));
        visit(part(
                spot,
                Constraint.Aspect.ELEMENTS,
                from.element(),
                to.element(),
                value -> samples.holding(from, spot.written(), null, value)));
    }

    private void maps(Spot spot, MapType from, MapType to) {
        constraints(spot, spot.written(), Parts.whole(spot.wanted()));
        visit(part(
                spot,
                Constraint.Aspect.VALUES,
                from.value(),
                to.value(),
                value -> samples.holding(from, spot.written(), null, value)));
        Spot keys = part(
                spot,
                Constraint.Aspect.KEYS,
                from.key(),
                to.key(),
                key -> samples.holding(
                        from,
                        spot.written(),
                        key,
                        Objects.requireNonNullElse(
                                samples.least(from.value(), Parts.each(Constraint.Aspect.VALUES, spot.written())),
                                Value.NULL)));
        visit(new Spot(
                spot.path(), spot.readerPath(), keys.from(), keys.written(), keys.to(), keys.wanted(), keys.whole()));
    }

    private static Spot part(Spot spot, Constraint.Aspect aspect, Type from, Type to, UnaryOperator<Value> around) {
        return spot.inside("[]", "[]", around)
                .as(from, Parts.each(aspect, spot.written()), to, Parts.each(aspect, spot.wanted()));
    }

    private void unions(Spot spot) {
        List<UnionType.Branch> sources = branches(spot.from());
        List<UnionType.Branch> targets = branches(spot.to());
        boolean changed = sources.size() != targets.size()
                || !spot.from().toString().equals(spot.to().toString());
        for (int i = 0; i < sources.size(); i++) {
            int index = i;
            UnionType.Branch source = sources.get(i);
            Spot branch = spot.inside(
                    "",
                    "",
                    value -> spot.from().logical() instanceof UnionType union
                            ? Samples.inBranch(union, index, value)
                            : value);
            int best = (changed ? IntStream.range(0, targets.size()) : IntStream.of(i))
                    .boxed()
                    .max(Comparator.<Integer>comparingInt(j -> fit(source, targets.get(j)))
                            .thenComparingInt(j -> -Math.abs(j - index)))
                    .filter(j -> fit(source, targets.get(j)) > 0)
                    .orElse(-1);
            Constraint written = Parts.branch(i, spot.written());
            if (best < 0) {
                suspect(
                        sources.size() > 1 ? Rule.ALTERNATIVE_UNKNOWN : Rule.TYPE_CHANGED,
                        Suspect.Doubt.LIKELY,
                        branch.as(source.type(), written, spot.to(), ANYTHING),
                        "may be " + source.type() + ", but is read as " + spot.to());
                continue;
            }
            branch = branch.as(source.type(), written, targets.get(best).type(), Parts.branch(best, spot.wanted()));
            visit(branch);
            if (changed) {
                // A reader may take another branch than the one that fits best, as Avro takes the first that it can
                // promote to.
                suspect(
                        Rule.TYPE_CHANGED,
                        Suspect.Doubt.NONE,
                        branch,
                        "is written as " + spot.from() + " but read as " + spot.to());
            }
        }
    }

    private static List<UnionType.Branch> branches(Type type) {
        return type.logical() instanceof UnionType union ? union.branches() : List.of(new UnionType.Branch("", type));
    }

    private int fit(UnionType.Branch source, UnionType.Branch target) {
        Type from = source.type().logical();
        Type to = target.type().logical();
        if (from instanceof NamedType a && to instanceof NamedType b && from.kind() == to.kind()) {
            return a.declaration().fullName().equals(b.declaration().fullName())
                    ? 6
                    : isNamesake(a.declaration(), b.declaration()) ? 5 : resolvesByName() ? 0 : 3;
        } else if (from.toString().equals(to.toString())) {
            return 6;
        } else if (from.kind() == to.kind()) {
            return from instanceof IntegerType a && to instanceof IntegerType b && b.contains(a) ? 5 : 4;
        } else if (source.type().wire().kind() == target.type().wire().kind()) {
            return 3;
        }
        return areKin(from, to) ? 1 : 0;
    }

    private static boolean areKin(Type from, Type to) {
        Set<Type.Kind> both = EnumSet.of(from.kind(), to.kind());
        return to.kind() == Type.Kind.ANY
                || EnumSet.of(Type.Kind.INTEGER, Type.Kind.DECIMAL, Type.Kind.FLOAT32, Type.Kind.FLOAT64)
                        .containsAll(both)
                || EnumSet.of(Type.Kind.STRING, Type.Kind.BYTES, Type.Kind.ENUM, Type.Kind.UUID)
                        .containsAll(both)
                || EnumSet.of(Type.Kind.RECORD, Type.Kind.MAP).containsAll(both);
    }

    private boolean resolvesByName() {
        return pairing.resolvesByName();
    }

    static boolean isNamesake(Declaration from, Declaration to) {
        return from.simpleName().equals(to.simpleName()) || to.aliases().contains(from.fullName());
    }

    private void name(Spot spot, Declaration from, Declaration to) {
        if (resolvesByName() && !isNamesake(from, to)) {
            suspect(
                    Rule.TYPE_RENAMED,
                    Suspect.Doubt.NEEDS_PROOF,
                    spot,
                    "is written as " + from.fullName() + " but read as " + to.fullName(),
                    () -> Stream.ofNullable(samples.least(spot.from(), spot.written()))
                            .map(spot.whole()));
        }
    }

    private void enums(Spot spot, EnumType from, EnumType to) {
        if (!seen.add(List.of(from, to, spot.written()))) {
            return;
        }
        name(spot, from.declaration(), to.declaration());
        List<String> lacking = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        for (EnumType.Symbol symbol : from.symbols()) {
            EnumType.Symbol other = to.symbol(symbol.name());
            if (other == null) {
                lacking.add(symbol.name());
            } else if (other.number() != symbol.number()
                    || to.symbols().indexOf(other) != from.symbols().indexOf(symbol)) {
                moved.add(symbol.name());
            }
        }
        symbols(Rule.SYMBOL_UNKNOWN, spot, lacking, "the reader's " + to + " lacks ");
        symbols(
                Rule.SYMBOL_RENUMBERED,
                spot,
                pairing.readsAlone() ? moved : List.of(),
                "the reader's " + to + " has another number or place for ");
    }

    private void symbols(Rule rule, Spot spot, List<String> names, String message) {
        List<Value> values = names.stream().map(Value::of).toList();
        List<Value> valid = values.isEmpty() ? values : Checker.among(spot.from(), spot.written(), values);
        if (!valid.isEmpty()) {
            suspect(
                    rule,
                    Suspect.Doubt.POSSIBLE,
                    spot,
                    message + Faults.show(String.join(", ", names)),
                    () -> valid.stream().map(spot.whole()));
        }
    }

    private void scalars(Spot spot, Type from, Type to) {
        String message = "is written as " + from + " but read as " + to;
        if (from instanceof IntegerType a && to instanceof IntegerType b) {
            if (!Algebra.isSubset(
                    a, spot.written(), spot.as(a, ANYTHING, b, ANYTHING).limits())) {
                suspect(Rule.RANGE_NARROWED, Suspect.Doubt.LIKELY, spot, message);
            } else if (!a.equals(b) && pairing.sharesFormat()) {
                suspect(
                        a.hint() == b.hint() ? Rule.TYPE_CHANGED : Rule.ENCODING_CHANGED,
                        Suspect.Doubt.POSSIBLE,
                        spot,
                        message);
            }
        } else if (!from.equals(to)
                || !spot.from().wire().toString().equals(spot.to().wire().toString())) {
            boolean logical =
                    (spot.from() instanceof Carried || spot.to() instanceof Carried || from.kind() == to.kind())
                            && spot.from().wire().kind() == spot.to().wire().kind()
                            && !(from instanceof BytesType && to instanceof BytesType);
            suspect(
                    logical ? Rule.LOGICAL_TYPE_CHANGED : Rule.TYPE_CHANGED,
                    from.kind() == to.kind() || areKin(from, to) ? Suspect.Doubt.POSSIBLE : Suspect.Doubt.LIKELY,
                    spot,
                    from.equals(to)
                            ? "is carried on " + spot.from().wire() + " but read from "
                                    + spot.to().wire()
                            : message);
        }
    }

    /** Suspects the reader's sets that the writer's are not proved to lie in. */
    void constraints(Spot spot, Constraint written, Constraint wanted) {
        if (wanted.isAnything()) {
            return;
        }
        Set<Constraint> given = Parts.conjuncts(written).collect(Collectors.toSet());
        Constraint open = Constraint.all(Parts.conjuncts(wanted)
                .filter(part -> !given.contains(part) && !Algebra.isSubset(spot.from(), written, part))
                .toList());
        if (!open.isAnything()) {
            suspect(
                    Rule.CONSTRAINT_TIGHTENED,
                    Suspect.Doubt.NEEDS_PROOF,
                    spot,
                    "the reader wants " + ConstraintText.expected(open) + ", and the writer "
                            + (spot.written().isAnything()
                                    ? "does not"
                                    : "only " + ConstraintText.expected(spot.written())),
                    () -> spot
                            .outside(
                                    samples.edges(spot.from(), spot.written(), open)
                                            .toList(),
                                    open)
                            .stream()
                            .map(spot.whole()));
        }
    }
}
