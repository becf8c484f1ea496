package io.wireshift.internal.sidefile;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.derive.Amending;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a side file's paths name in one schema. */
final class Paths {
    private final Type root;
    private final String rootName;
    private final List<RecordType> records;

    /** Those of the same file that a whole record does not hold. */
    private final List<RecordType> others;

    private final Map<String, Integer> uses = new HashMap<>();

    /**
     * The end of a path.
     *
     * @param target the innermost field that nothing but this path leads to
     * @param lead turns a set of the path's values into one of the target's
     * @param shared the path has gone through a record that is used elsewhere too
     */
    record End(Type type, Amending.Target target, UnaryOperator<Constraint> lead, boolean shared) {
        private End(Type type, @Nullable RecordType record, int field) {
            this(type, new Amending.Target(record, field), set -> set, false);
        }

        private End inside(Type part, UnaryOperator<Constraint> step, boolean isShared) {
            return new End(part, target, set -> lead.apply(step.apply(set)), shared || isShared);
        }
    }

    Paths(ParsedSchema schema, Type root) {
        this.root = root;
        this.rootName = schema.name().substring(schema.name().lastIndexOf('.') + 1);
        this.records = Constraints.records(root);
        Set<String> held = Constraints.records(schema.declared()).stream()
                .map(record -> record.declaration().fullName())
                .collect(Collectors.toSet());
        this.others = schema.declarations().stream()
                .filter(type -> type instanceof RecordType
                        && !held.contains(type.declaration().fullName()))
                .map(RecordType.class::cast)
                .toList();
        countUses(root);
        Stream.concat(records.stream(), others.stream())
                .forEach(record -> Types.parts(record).forEach(this::countUses));
    }

    private void countUses(Type type) {
        if (type instanceof RecordType record) {
            uses.merge(record.declaration().fullName(), 1, Integer::sum);
        } else {
            Types.parts(type).forEach(this::countUses);
        }
    }

    /** Tells whether a path is within a whole record, and not in some other type of the schema's file. */
    boolean isHeld(End end) {
        return end.target().record() == null || records.contains(end.target().record());
    }

    /** Follows a path, or throws {@link NotationError}. */
    End follow(List<Token> path) {
        int names = (int) path.stream()
                .takeWhile(step -> step.kind() != Token.Kind.SYMBOL)
                .count();
        for (int length = names; length > 0; length--) {
            End end = start(path.get(0), text(path.subList(0, length)));
            if (end != null) {
                boolean held = isHeld(end);
                for (int i = length; i < path.size(); i++) {
                    end = step(end, path.get(i), text(path.subList(0, i)), held);
                }
                return end;
            }
        }
        List<String> known =
                new ArrayList<>(Constraints.core(root) instanceof RecordType ? List.of() : List.of(rootName));
        records.forEach(record -> known.add(record.declaration().simpleName()));
        String first = path.get(0).text();
        throw new NotationError(
                path.get(0).at(),
                "a path starts with a record's type, and the schema has no " + Faults.quote(first)
                        + Spelling.hint(first, known));
    }

    static String text(List<Token> path) {
        return path.stream()
                .map(step -> (step.kind() == Token.Kind.SYMBOL ? "" : ".") + step.text())
                .collect(Collectors.joining())
                .substring(1);
    }

    private @Nullable End start(Token first, String name) {
        List<RecordType> found = Stream.concat(records.stream(), others.stream())
                .filter(record -> isCalled(record.declaration(), name))
                .toList();
        if (found.size() > 1 && !found.get(0).equals(Constraints.core(root))) {
            List<RecordType> exact = found.stream()
                    .filter(record -> record.declaration().fullName().equals(name))
                    .toList();
            if (exact.size() != 1) {
                throw new NotationError(
                        first.at(),
                        "several types are called " + Faults.quote(name) + "; give the full name: "
                                + found.stream()
                                        .map(record ->
                                                Faults.show(record.declaration().fullName()))
                                        .toList());
            }
            found = exact;
        }
        if (!found.isEmpty()) {
            return new End(found.get(0), found.get(0), -1);
        } else if (!name.equals(rootName)) {
            return null;
        }
        return Constraints.core(root) instanceof RecordType record
                ? new End(record, record, -1)
                : new End(root, null, -1);
    }

    private static boolean isCalled(Declaration declaration, String name) {
        return ("." + declaration.fullName()).endsWith("." + name);
    }

    private End step(End from, Token step, String path, boolean held) {
        Type type = Constraints.core(from.type());
        if (step.kind() == Token.Kind.SYMBOL) {
            return part(from, type, step, path);
        } else if (type instanceof UnionType union) {
            int index =
                    find(union.branches().stream().map(UnionType.Branch::name).toList(), step, path, "branch");
            return from.inside(union.branches().get(index).type(), set -> new Constraint.Branch(index, set), false);
        } else if (type instanceof RecordType record) {
            int index = find(
                    record.fields().stream()
                            .map(field -> field.isRest() ? "*" : field.name())
                            .toList(),
                    step,
                    path,
                    "field");
            Field field = record.fields().get(index);
            boolean alone = held
                    && !from.shared()
                    && uses.getOrDefault(record.declaration().fullName(), 0) == 1;
            return alone || from.target().equals(new Amending.Target(record, -1))
                    ? new End(field.slotType(), record, index)
                    : from.inside(field.slotType(), set -> new Constraint.Member(field.name(), set), true);
        }
        throw new NotationError(
                step.at(),
                Faults.show(path) + " is " + type + ", which has no fields"
                        + (type instanceof ListType || type instanceof MapType
                                ? "; for those of its elements, write " + Faults.show(path) + "[]"
                                : "; end the path there"));
    }

    private static End part(End from, Type type, Token step, String path) {
        if (type instanceof ListType list && step.is(Rule.ELEMENTS)) {
            return from.inside(list.element(), set -> new Constraint.Of(Constraint.Aspect.ELEMENTS, set), false);
        } else if (type instanceof MapType map) {
            return step.is(Rule.KEYS)
                    ? from.inside(map.key(), set -> new Constraint.Of(Constraint.Aspect.KEYS, set), false)
                    : from.inside(map.value(), set -> new Constraint.Of(Constraint.Aspect.VALUES, set), false);
        }
        throw new NotationError(
                step.at(),
                Faults.show(path) + " is " + type + ", which has no " + (step.is(Rule.KEYS) ? "keys" : "elements")
                        + "; remove the brackets");
    }

    private static int find(List<String> names, Token step, String path, String noun) {
        int index = names.indexOf(step.text());
        if (index < 0) {
            throw new NotationError(
                    step.at(),
                    Faults.show(path) + " has no " + noun + " " + Faults.quote(step.text())
                            + Spelling.hint(step.text(), names));
        }
        return index;
    }
}
