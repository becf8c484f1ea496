package io.wireshift.internal.constraints;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the constraints that must be mistakes. Only those whose label says where they were written are judged. */
public final class Soundness {
    private Soundness() {}

    /** Refuses a schema whose constraints have faults, and lists them all. */
    public static void check(String name, Type type, Constraint root) {
        List<String> problems = new ArrayList<>(problems(name, type, root, null));
        for (RecordType record : Constraints.records(type)) {
            String path = record.declaration().simpleName();
            problems.addAll(problems(path, record, record.constraint(), null));
            record.fields().forEach(field -> problems.addAll(problems(path, field)));
        }
        if (!problems.isEmpty()) {
            throw new SchemaException(problems.stream().distinct().toList());
        }
    }

    /** Returns the faults of a field's constraint, each led by its place. */
    public static List<String> problems(String record, Field field) {
        return field.constraint().isAnything()
                ? List.of()
                : problems(record + "." + field.name(), field.slotType(), field.constraint(), field.defaultValue());
    }

    /** Returns the faults of the constraint on a value, each led by its place. */
    public static List<String> problems(String path, Type type, Constraint set, @Nullable Value defaultValue) {
        List<String> problems = new ArrayList<>();
        List<Constraint> parts = Constraints.conjuncts(set);
        String last = "";
        for (Constraint part : parts) {
            String where = where(part);
            if (!where.isEmpty()) {
                last = where + ": " + Faults.show(path) + ": ";
                String lead = last;
                Stream.concat(misfits(type, part), unknownFormats(part))
                        .findFirst()
                        .or(() -> brokenDefault(type, part, defaultValue))
                        .ifPresent(problem -> problems.add(lead + problem));
            }
        }
        if (problems.isEmpty() && !last.isEmpty()) {
            String lead = last;
            hollows(type, set)
                    .findFirst()
                    .ifPresent(hollow -> problems.add(lead + "no value can satisfy the constraint ("
                            + ConstraintText.expected(hollow) + "); loosen it"));
        }
        return problems;
    }

    /** Tells whether a set has a value, and holds the default. */
    public static boolean isSatisfiable(Type type, Constraint set, @Nullable Value defaultValue) {
        return hollows(type, set).findAny().isEmpty()
                && Constraints.conjuncts(set).stream()
                        .allMatch(
                                part -> brokenDefault(type, part, defaultValue).isEmpty());
    }

    /** Tells whether all that a set says is about its type. */
    public static boolean fits(Type type, Constraint set) {
        return misfits(type, set).findAny().isEmpty();
    }

    static String where(Constraint set) {
        return Constraints.within(set)
                .map(part -> part instanceof Constraint.Labelled label ? label.where() : "")
                .reduce("", (outer, inner) -> inner.isEmpty() ? outer : inner);
    }

    private static Optional<String> brokenDefault(Type type, Constraint set, @Nullable Value value) {
        boolean broken = value != null
                && value.kind() != Value.Kind.NULL
                && Checker.isBuiltIn(set)
                && Literals.as(type, value) != null
                && Checker.among(type, set, List.of(value)).isEmpty();
        return Optional.ofNullable(broken ? value : null)
                .map(shown -> "the default " + Reported.show(shown) + " breaks the constraint ("
                        + ConstraintText.expected(set) + "); change one of them");
    }

    private static Stream<String> unknownFormats(Constraint set) {
        return Constraints.within(set)
                .filter(part -> part instanceof Constraint.Format format && !SetCompiler.hasFormat(format))
                .map(part -> ((Constraint.Format) part).name())
                .map(name -> "there is no format " + Faults.quote(name) + Spelling.hint(name, StringFormats.names()));
    }

    /** Returns the set if it is empty, and what it says of elements or members if that is. */
    private static Stream<Constraint> hollows(Type type, Constraint set) {
        if (set.isAnything()) {
            return Stream.empty();
        } else if (Algebra.isEmpty(type, set)) {
            return Stream.of(set);
        }
        List<Constraint> parts = Constraints.conjuncts(Constraints.bare(set));
        return Constraints.gather(parts).stream().flatMap(part -> {
            Type inner = Constraints.partType(type, part);
            return inner == null
                    ? Stream.empty()
                    : hollows(inner, Constraints.parts(part).get(0));
        });
    }

    private static Stream<String> misfits(Type declared, Constraint set) {
        Type type = Constraints.core(declared);
        Type inner = Constraints.partType(type, set);
        if (inner != null || Constraints.isConnective(set)) {
            return Constraints.parts(set).stream().flatMap(part -> misfits(inner == null ? type : inner, part));
        } else if (type == SimpleType.ANY || set instanceof Constraint.Rule || set instanceof Constraint.Is) {
            return Stream.empty();
        } else if (set instanceof Constraint.OneOf listed) {
            return listed.values().stream()
                    .filter(value -> value.kind() != Value.Kind.NULL && !isValue(type, value))
                    .map(value -> Reported.show(value) + " is no value of " + type + hint(type, value));
        } else if (type instanceof UnionType union && !union.tagged()) {
            return Types.parts(union).stream().anyMatch(branch -> fits(branch, set))
                    ? Stream.empty()
                    : Stream.of(notAbout(type, set));
        }
        String name = set instanceof Constraint.Member member
                ? member.name()
                : set instanceof Constraint.Present present ? present.name() : null;
        if (name != null
                && type instanceof RecordType record
                && record.fields().stream()
                        .noneMatch(field -> field.isRest() || field.name().equals(name))) {
            return Stream.of(record + " has no field " + Faults.quote(name)
                    + Spelling.hint(
                            name, record.fields().stream().map(Field::name).toList()));
        }
        return SetCompiler.concerns(set, type) ? Stream.empty() : Stream.of(notAbout(type, set));
    }

    private static boolean isValue(Type type, Value value) {
        return Literals.as(type, value) != null || (Literals.isFloat(type) && Literals.number(value) != null);
    }

    private static String hint(Type type, Value value) {
        return type instanceof EnumType symbols && value.kind() == Value.Kind.STRING
                ? Spelling.hint(
                        value.as(String.class),
                        symbols.symbols().stream().map(EnumType.Symbol::name).toList())
                : "; mend it or remove it";
    }

    private static String notAbout(Type type, Constraint set) {
        boolean container = type.kind() == Type.Kind.LIST || type instanceof MapType;
        return "the constraint (" + ConstraintText.expected(set) + ") does not apply to " + type + "; "
                + (container ? "put it on the elements, or use one for their count" : "mend it or remove it");
    }
}
