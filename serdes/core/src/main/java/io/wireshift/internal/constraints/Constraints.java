package io.wireshift.internal.constraints;

import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes constraints apart. */
public final class Constraints {
    private Constraints() {}

    /** Returns the smallest sets whose intersection this is. It looks through labels, elements, members and branches. */
    public static List<Constraint> conjuncts(Constraint set) {
        if (set instanceof Constraint.All all) {
            return all.sets().stream().flatMap(part -> conjuncts(part).stream()).toList();
        }
        boolean distributes =
                (set instanceof Constraint.Labelled label && label.expected().isEmpty())
                        || (set instanceof Constraint.Of of
                                && !of.aspect().isSize()
                                && of.aspect() != Constraint.Aspect.CHARACTERS)
                        || set instanceof Constraint.Member
                        || set instanceof Constraint.Branch;
        return distributes
                ? conjuncts(parts(set).get(0)).stream()
                        .map(part -> map(set, unused -> part))
                        .toList()
                : List.of(set);
    }

    /** Returns the sets directly inside one. */
    public static List<Constraint> parts(Constraint set) {
        Stream.Builder<Constraint> parts = Stream.builder();
        map(set, part -> {
            parts.add(part);
            return part;
        });
        return parts.build().toList();
    }

    /** Returns a set with each set directly inside it replaced. */
    public static Constraint map(Constraint set, UnaryOperator<Constraint> change) {
        if (set instanceof Constraint.All all) {
            return Constraint.all(all.sets().stream().map(change).toList());
        } else if (set instanceof Constraint.Any any) {
            return Constraint.any(any.sets().stream().map(change).toList());
        } else if (set instanceof Constraint.ExactlyOne one) {
            return new Constraint.ExactlyOne(one.sets().stream().map(change).toList());
        } else if (set instanceof Constraint.Not not) {
            return new Constraint.Not(change.apply(not.set()));
        } else if (set instanceof Constraint.Of of) {
            return new Constraint.Of(of.aspect(), change.apply(of.set()));
        } else if (set instanceof Constraint.Member member) {
            return new Constraint.Member(member.name(), change.apply(member.set()));
        } else if (set instanceof Constraint.Branch branch) {
            return new Constraint.Branch(branch.index(), change.apply(branch.set()));
        } else if (set instanceof Constraint.Extensible open) {
            return new Constraint.Extensible(change.apply(open.root()), change.apply(open.additions()));
        } else if (set instanceof Constraint.Labelled label) {
            return new Constraint.Labelled(label.rule(), label.expected(), label.where(), change.apply(label.set()));
        }
        return set;
    }

    /** Returns a set and all that are inside it. */
    public static Stream<Constraint> within(Constraint set) {
        return Stream.concat(Stream.of(set), parts(set).stream().flatMap(Constraints::within));
    }

    /** Returns the same set without labels. */
    public static Constraint bare(Constraint set) {
        return set instanceof Constraint.Labelled label ? bare(label.set()) : map(set, Constraints::bare);
    }

    /** Returns a text that is the same however a set is labelled, ordered or split; empty for anything. */
    public static String canonical(Constraint set) {
        return String.join(
                "",
                conjuncts(halves(bare(set))).stream()
                        .map(ConstraintNotes::print)
                        .distinct()
                        .sorted()
                        .toList());
    }

    private static Constraint halves(Constraint set) {
        if (set instanceof Constraint.Range range && range.lower() != null && range.upper() != null) {
            return new Constraint.Range(range.lower(), null).and(new Constraint.Range(null, range.upper()));
        } else if (set instanceof Constraint.Of of && of.aspect().isSize()) {
            return Constraint.all(conjuncts(halves(asSpan(of.set()))).stream()
                    .<Constraint>map(part -> new Constraint.Of(of.aspect(), part))
                    .toList());
        } else if (set instanceof Constraint.Of of
                && of.aspect() == Constraint.Aspect.CHARACTERS
                && Projection.isExact(of.set())) {
            return new Constraint.Pattern(KeywordWriter.alphabet(of.set()));
        }
        return map(set, Constraints::halves);
    }

    /** Returns a set of sizes as languages with only a least and a greatest size give it back, if it has no gap. */
    private static Constraint asSpan(Constraint sizes) {
        List<Intervals.Span> spans = Projection.isExact(sizes)
                ? Projection.values(Projection.COUNT, sizes).spans()
                : List.of();
        if (spans.size() != 1) {
            return sizes;
        }
        BigDecimal least = spans.get(0).lower();
        BigDecimal most = spans.get(0).upper();
        least = least == null || least.signum() == 0 ? null : least;
        return least == null && most == null ? Constraint.anything() : Constraint.Range.closed(least, most);
    }

    /** Returns the {@linkplain #canonical canonical} text of each constraint in a type, by its record and field. */
    public static Map<String, String> listing(Type type) {
        Map<String, String> listing = new TreeMap<>();
        for (RecordType record : records(type)) {
            if (isConstrained(record)) {
                String name = record.declaration().fullName();
                listing.put(name, canonical(record.constraint()));
                record.fields().forEach(field -> listing.put(name + " " + field.name(), canonical(field.constraint())));
            }
        }
        listing.values().removeIf(String::isEmpty);
        return listing;
    }

    /** Returns the records that a type is made of. */
    public static List<RecordType> records(Type type) {
        return Types.named(type).stream()
                .filter(RecordType.class::isInstance)
                .map(RecordType.class::cast)
                .toList();
    }

    /** Tells whether a record, or one of its own fields, has a constraint. */
    public static boolean isConstrained(RecordType record) {
        return !record.constraint().isAnything()
                || record.fields().stream()
                        .anyMatch(field -> !field.constraint().isAnything());
    }

    /** Returns the index of the field that has a name, or -1. */
    public static int indexOf(RecordType record, String name) {
        return IntStream.range(0, record.fields().size())
                .filter(i -> !record.fields().get(i).isRest()
                        && record.fields().get(i).name().equals(name))
                .findFirst()
                .orElse(-1);
    }

    /** Returns what a type means, null aside. */
    public static Type core(Type type) {
        return type.logical() instanceof NullableType nullable ? core(nullable.inner()) : type.logical();
    }

    /** Tells whether a set only joins or labels others, which are about the same value. */
    public static boolean isConnective(Constraint set) {
        return set instanceof Constraint.Labelled
                || set instanceof Constraint.All
                || set instanceof Constraint.Any
                || set instanceof Constraint.ExactlyOne
                || set instanceof Constraint.Not
                || set instanceof Constraint.Extensible;
    }

    /** Returns the type of the elements, keys, values, member or branch that a set is about; null if it is about none. */
    static @Nullable Type partType(Type declared, Constraint set) {
        Type type = core(declared);
        if (set instanceof Constraint.Member member && type instanceof RecordType record) {
            int index = indexOf(record, member.name());
            return index < 0 ? null : record.fields().get(index).slotType();
        } else if (set instanceof Constraint.Branch branch && type instanceof UnionType union) {
            return branch.index() < union.branches().size()
                    ? union.branches().get(branch.index()).type()
                    : null;
        } else if (set instanceof Constraint.Of of && type instanceof ListType list) {
            return of.aspect() == Constraint.Aspect.ELEMENTS ? list.element() : null;
        } else if (set instanceof Constraint.Of of && type instanceof MapType map) {
            return of.aspect() == Constraint.Aspect.KEYS
                    ? map.key()
                    : of.aspect() == Constraint.Aspect.VALUES ? map.value() : null;
        }
        return null;
    }

    /** Joins those of an intersection's sets that are about the same parts of a value. */
    static List<Constraint> gather(List<Constraint> sets) {
        Map<Constraint, Constraint> byShell = new LinkedHashMap<>();
        for (Constraint set : sets) {
            boolean shell = set instanceof Constraint.Of
                    || set instanceof Constraint.Member
                    || set instanceof Constraint.Branch;
            byShell.merge(
                    shell ? map(set, part -> Constraint.anything()) : set,
                    set,
                    (a, b) -> shell ? map(a, part -> part.and(parts(b).get(0))) : a);
        }
        return List.copyOf(byShell.values());
    }
}
