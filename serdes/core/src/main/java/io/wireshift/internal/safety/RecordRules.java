package io.wireshift.internal.safety;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Suspects what differs between the fields of a writer's record and of a reader's. */
final class RecordRules {
    private static final Constraint ANYTHING = Constraint.anything();

    private final TypeRules rules;
    private final Pairing pairing;
    private final Samples samples;
    private final Spot spot;
    private final RecordType from;
    private final RecordType to;
    private final Map<Field, Field> pairs;

    RecordRules(TypeRules rules, Pairing pairing, Spot spot) {
        this.rules = rules;
        this.pairing = pairing;
        this.samples = pairing.writer.samples();
        this.spot = spot;
        this.from = (RecordType) spot.from().logical();
        this.to = (RecordType) spot.to().logical();
        this.pairs = pairing.fields(from, to);
    }

    void apply() {
        for (Field field : Pairing.declared(from)) {
            Field other = pairs.get(field);
            if (other == null) {
                onlyWritten(field);
            } else {
                pair(field, other);
            }
        }
        Set<Field> paired = new HashSet<>(pairs.values());
        Pairing.declared(to).stream().filter(field -> !paired.contains(field)).forEach(this::onlyRead);
        undeclared();
        choices();
        if (pairing.readsAlone()) {
            layout();
        }
        wholeConstraints();
    }

    private Spot member(String name, String readerName) {
        return spot.inside("." + name, "." + readerName, value -> samples.with(from, spot.written(), name, value));
    }

    private Spot member(Field field, String readerName, Type read, Constraint wanted) {
        return member(field.name(), readerName)
                .as(field.type(), Samples.setOf(from, field, spot.written()), read, wanted);
    }

    private Supplier<Stream<Value>> without(String name) {
        return () -> Stream.of(spot.whole().apply(samples.with(from, spot.written(), name, null)));
    }

    private void pair(Field field, Field other) {
        Spot at = member(field, other.name(), other.type(), Samples.setOf(to, other, spot.wanted()));
        boolean nullIsAbsent = !pairing.sharesFormat() && other.presence() == Field.Presence.OPTIONAL;
        rules.visit(nullIsAbsent ? at.as(at.from(), at.written(), NullableType.of(at.to()), at.wanted()) : at);
        presence(field, other, at);
        if (pairing.sharesFormat()) {
            identity(field, other, at);
        }
        if (pairing.readsAlone()
                && !Objects.equals(
                        Comparison.normal(field, field.defaultValue()),
                        Comparison.normal(other, other.defaultValue()))) {
            Supplier<Stream<Value>> probes = () -> Stream.concat(
                    without(field.name()).get(),
                    Stream.concat(Stream.ofNullable(field.defaultValue()), at.edges(samples))
                            .map(at.whole()));
            rules.suspect(
                    Rule.DEFAULT_CHANGED,
                    Suspect.Doubt.POSSIBLE,
                    at,
                    "has the default " + Objects.toString(field.defaultValue(), "none") + " when written, but "
                            + Objects.toString(other.defaultValue(), "none") + " when read",
                    probes);
        }
        if (!pairing.sharesFormat() || pairing.readsAlone()) {
            rules.suspect(
                    pairing.sharesFormat() ? Rule.ENCODING_CHANGED : Rule.TYPE_CHANGED,
                    Suspect.Doubt.NONE,
                    at,
                    "does not arrive as it was written");
        }
    }

    private void presence(Field field, Field other, Spot at) {
        boolean demanded = pairing.reader.schema().parsed().demands(to, other)
                && !pairing.writer.schema().parsed().demands(from, field);
        if (field.presence() == Field.Presence.OPTIONAL && (other.presence() != Field.Presence.OPTIONAL || demanded)) {
            rules.suspect(
                    Rule.PRESENCE_CHANGED,
                    Suspect.Doubt.LIKELY,
                    at,
                    "may be left out, but the reader needs it",
                    without(field.name()));
        } else if (field.presence() == Field.Presence.IMPLICIT
                && other.presence() != Field.Presence.IMPLICIT
                && pairing.readsAlone()) {
            Value zero = Values.zero(field.type());
            if (!Checker.among(field.type(), at.written(), List.of(zero)).isEmpty()) {
                rules.suspect(
                        Rule.PRESENCE_CHANGED,
                        Suspect.Doubt.POSSIBLE,
                        at,
                        "is left out when it is " + zero + ", which the reader takes for unset",
                        () -> Stream.of(at.whole().apply(zero)));
            }
        }
    }

    private void identity(Field field, Field other, Spot at) {
        String tag = Pairing.tag(pairing.writer, from, field);
        String otherTag = Pairing.tag(pairing.reader, to, other);
        boolean sameKind = Constraints.core(field.type()).kind()
                == Constraints.core(other.type()).kind();
        if (!tag.equals(otherTag) && (sameKind || field.number() != null)) {
            rules.suspect(
                    Rule.NUMBER_CHANGED,
                    Suspect.Doubt.POSSIBLE,
                    at,
                    "is written as " + tag + " but read as " + otherTag);
            if (field.number() != null) {
                // Where numbers decide the layout, what differs in it follows from this.
                return;
            }
        } else if (!field.name().equals(other.name()) || !field.aliases().equals(other.aliases())) {
            boolean guessed = pairing.resolvesByName()
                    && !other.aliases().contains(field.name())
                    && !field.aliases().contains(other.name());
            rules.suspect(
                    Rule.FIELD_RENAMED,
                    Suspect.Doubt.POSSIBLE,
                    at,
                    guessed
                            ? "seems to be the reader's " + other.name() + ", which has no alias for it"
                            : "is read under the name " + other.name());
        }
        Map<Evolution.Trait, String> written = pairing.writer.traits(from, field);
        Map<Evolution.Trait, String> read = pairing.reader.traits(to, other);
        trait(Rule.ENCODING_CHANGED, at, written.get(Evolution.Trait.ENCODING), read.get(Evolution.Trait.ENCODING));
        trait(Rule.EXTENSION_CHANGED, at, written.get(Evolution.Trait.EXTENSION), read.get(Evolution.Trait.EXTENSION));
    }

    private void trait(Rule rule, Spot at, @Nullable String written, @Nullable String read) {
        if (!Objects.equals(written, read)) {
            rules.suspect(
                    rule,
                    Suspect.Doubt.POSSIBLE,
                    at,
                    "is written with " + Objects.toString(written, "none") + " but read with "
                            + Objects.toString(read, "none"));
        }
    }

    private void onlyWritten(Field field) {
        Type rest = Pairing.restOf(to);
        Spot at = member(field, field.name(), rest == null ? field.type() : rest, rest == null ? ANYTHING : ofRest(to));
        if (pairing.isLostAlternative(from, field, to)) {
            rules.suspect(
                    Rule.ALTERNATIVE_UNKNOWN, Suspect.Doubt.LIKELY, at, "is an alternative that the reader lacks");
        } else if (pairing.readsAlone()) {
            if (rest != null && (rest.kind() != Type.Kind.ANY || !at.wanted().isAnything())) {
                rules.visit(at);
            }
            rules.suspect(
                    Rule.FIELD_REFUSED,
                    Suspect.Doubt.POSSIBLE,
                    at,
                    "is written, but the reader does not have it",
                    () -> Stream.concat(
                            samples.edges(at.from(), at.written(), ANYTHING)
                                    .limit(8)
                                    .map(at.whole()),
                            amongOthers(field)));
        }
    }

    /** A field may be valid only beside others, as in the brackets of an ASN.1 extension. */
    private Stream<Value> amongOthers(Field field) {
        Value record = samples.with(from, spot.written(), field.name(), null);
        for (Field each : Pairing.declared(from)) {
            if (record.get(each.name()) == null && (each.choice() == null || each.equals(field))) {
                record = Samples.put(
                        from, record, each.name(), some(each).findFirst().orElse(null));
            }
        }
        return Stream.of(spot.whole().apply(record));
    }

    private static Constraint ofRest(RecordType record) {
        return Constraint.all(record.fields().stream()
                .filter(Field::isRest)
                .map(field -> Parts.each(Constraint.Aspect.VALUES, field.constraint()))
                .toList());
    }

    private void onlyRead(Field field) {
        Spot at = member(field.name(), field.name());
        Constraint wanted = Samples.setOf(to, field, spot.wanted());
        boolean needed = (field.presence() == Field.Presence.REQUIRED && !field.hasDefault())
                || pairing.reader.schema().parsed().demands(to, field);
        // What stands in for the field may break its constraints, and its absence may move other fields' bits.
        if (needed || pairing.readsAlone() || !wanted.isAnything()) {
            rules.suspect(
                    Rule.FIELD_MISSING,
                    needed ? Suspect.Doubt.LIKELY : Suspect.Doubt.POSSIBLE,
                    at,
                    "is not written, but the reader " + (needed ? "needs it" : "expects it"),
                    () -> Stream.concat(
                            without(field.name()).get(),
                            samples.edges(from, spot.written(), ANYTHING)
                                    .limit(needed ? 0 : 24)
                                    .map(spot.whole())));
        }
        Type rest = Pairing.restOf(from);
        if (rest != null && pairing.readsAlone()) {
            Spot loose = at.as(rest, ofRest(from), field.type(), wanted);
            boolean sameType = rest.toString().equals(field.type().toString())
                    || field.type().kind() == Type.Kind.ANY;
            if (rest.kind() != Type.Kind.ANY && sameType) {
                rules.visit(loose);
            } else if (!sameType || !wanted.isAnything()) {
                rules.suspect(
                        Rule.UNDECLARED_MEMBER,
                        Suspect.Doubt.POSSIBLE,
                        loose,
                        "is not declared by the writer, which may write " + rest + " there, but is read as "
                                + field.type());
            }
        }
    }

    private void undeclared() {
        Type rest = Pairing.restOf(from);
        Type otherRest = Pairing.restOf(to);
        if (rest == null || !pairing.readsAlone()) {
            return;
        }
        Field written = from.fields().stream().filter(Field::isRest).findFirst().orElseThrow();
        Constraint wanted = Constraint.all(to.fields().stream()
                .filter(Field::isRest)
                .map(Field::constraint)
                .toList());
        Spot members = spot.inside("", "", map -> {
            Value record = samples.with(from, spot.written(), "", null);
            for (Map.Entry<Value, Value> entry : map.entries().entrySet()) {
                record = record.with(entry.getKey().as(String.class), entry.getValue());
            }
            return record;
        });
        if (otherRest == null || (rest.kind() == Type.Kind.ANY && otherRest.kind() != Type.Kind.ANY)) {
            Constraint keys = Parts.each(Constraint.Aspect.KEYS, written.constraint());
            rules.suspect(
                    Rule.UNDECLARED_MEMBER,
                    Suspect.Doubt.POSSIBLE,
                    members,
                    "may have undeclared members, which the reader "
                            + (otherRest == null ? "does not allow" : "reads as " + otherRest),
                    () -> Stream.concat(
                                    Stream.of(Value.of("undeclared")),
                                    samples.edges(SimpleType.STRING, keys, ANYTHING)
                                            .limit(8))
                            .flatMap(key -> samples.edges(rest, ofRest(from), ANYTHING)
                                    .limit(12)
                                    .map(value -> Value.of(Map.of(key, value))))
                            .map(members.whole()));
        } else {
            rules.visit(members.as(
                    written.type(), written.constraint(), new MapType(SimpleType.STRING, otherRest), wanted));
        }
    }

    private void choices() {
        Map<String, Field> firsts = new HashMap<>();
        pairs.forEach((field, other) -> {
            Field first = other.choice() == null ? null : firsts.putIfAbsent(other.choice(), field);
            if (first != null && (field.choice() == null || !field.choice().equals(first.choice()))) {
                rules.suspect(
                        Rule.ONEOF_JOINED,
                        Suspect.Doubt.LIKELY,
                        spot,
                        "may have both " + first.name() + " and " + field.name() + ", but the reader keeps one of them",
                        () -> some(first)
                                .flatMap(a -> some(field)
                                        .map(b -> Samples.put(
                                                from,
                                                samples.with(from, spot.written(), first.name(), a),
                                                field.name(),
                                                b)))
                                .map(spot.whole()));
            }
        });
    }

    /** The plainest value comes last, since a format may leave it out. */
    private Stream<Value> some(Field field) {
        List<Value> values =
                new ArrayList<>(samples.edges(field.type(), Samples.setOf(from, field, spot.written()), ANYTHING)
                        .limit(3)
                        .toList());
        Collections.rotate(values, -1);
        return values.stream();
    }

    private void layout() {
        Map<Evolution.Trait, String> written = pairing.writer.traits(from, null);
        Map<Evolution.Trait, String> read = pairing.reader.traits(to, null);
        Spot plain = spot.as(from, spot.written(), to, ANYTHING);
        trait(
                Rule.EXTENSION_CHANGED,
                plain,
                written.get(Evolution.Trait.EXTENSION),
                read.get(Evolution.Trait.EXTENSION));
        trait(Rule.ENCODING_CHANGED, plain, written.get(Evolution.Trait.ENCODING), read.get(Evolution.Trait.ENCODING));
        List<Integer> places = from.fields().stream()
                .filter(pairs::containsKey)
                .map(field -> to.fields().indexOf(pairs.get(field)))
                .toList();
        if (!places.equals(places.stream().sorted().toList())
                && pairs.keySet().stream().allMatch(field -> field.number() == null)
                && !pairing.reader.format().takesAnySchema()) {
            rules.suspect(
                    Rule.FIELD_MOVED, Suspect.Doubt.POSSIBLE, plain, "has its fields in another order for the reader");
        }
    }

    /** What concerns one paired field was judged there. The rest is put in the writer's names, and judged here. */
    private void wholeConstraints() {
        Constraint wanted = to.constraint().and(spot.wanted());
        if (wanted.isAnything()) {
            return;
        }
        List<Constraint> known = new ArrayList<>(List.of(from.constraint(), spot.written()));
        for (Field field : Pairing.declared(from)) {
            if (!field.constraint().isAnything()) {
                known.add(new Constraint.Member(field.name(), field.constraint()));
            }
        }
        Constraint rest = Constraint.all(Parts.conjuncts(wanted)
                .filter(part ->
                        !(part instanceof Constraint.Member member && Constraints.indexOf(to, member.name()) >= 0))
                .map(this::asWritten)
                .toList());
        rules.constraints(spot, Constraint.all(known), rest);
    }

    private Constraint asWritten(Constraint set) {
        String name = set instanceof Constraint.Present present
                ? present.name()
                : set instanceof Constraint.Member member ? member.name() : null;
        if (name == null) {
            if (set instanceof Constraint.ExactlyOne one) {
                return new Constraint.ExactlyOne(one.sets().stream()
                        .map(this::asWritten)
                        .filter(part -> !part.equals(Constraint.nothing()))
                        .toList());
            }
            return Constraints.isConnective(set) ? Constraints.map(set, this::asWritten) : set;
        }
        String own = pairs.entrySet().stream()
                .filter(pair -> pair.getValue().name().equals(name))
                .map(pair -> pair.getKey().name())
                .findFirst()
                .orElse(Pairing.restOf(from) != null || Constraints.indexOf(from, name) >= 0 ? name : null);
        if (set instanceof Constraint.Member member) {
            return own == null ? ANYTHING : new Constraint.Member(own, member.set());
        }
        return own == null ? Constraint.nothing() : new Constraint.Present(own);
    }
}
