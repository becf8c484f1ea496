package io.wireshift.internal.constraints;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks all of a schema's constraints on a row. It visits only what has constraints, and changes nothing. */
public final class Checker {
    private final Check check;
    private final String rootName;

    private Checker(Check check, String rootName) {
        this.check = check;
        this.rootName = rootName;
    }

    /**
     * Compiles the checker, or returns null if there is nothing to check.
     *
     * @throws SchemaException if a rule cannot run
     */
    public static @Nullable Checker of(
            Type type, Constraint root, String rootName, Function<List<RecordStep>, RecordStep> join) {
        Walk walk = new Walk(type, join);
        Check check = Structure.all(List.of(walk.compile(rootName, type, root), walk.inside(type)));
        return check.isPass() ? null : new Checker(check, rootName);
    }

    /** Tells whether a set can be checked with no rule engine, and so alike on every class path. */
    public static boolean isBuiltIn(Constraint set) {
        return Constraints.within(set)
                .noneMatch(part -> part instanceof Constraint.Rule
                        || (part instanceof Constraint.Format format
                                && !StringFormats.names().contains(format.name())));
    }

    /** Returns those of some values that are of a type and in a set. The constraints of records inside do not count. */
    public static List<Value> among(Type type, Constraint set, List<Value> values) {
        Check check = new SetCompiler().compile(type, set, "");
        return values.stream()
                .filter(value -> {
                    Row row = new Row();
                    try {
                        return check.holds(row, Values.write(row, type, value));
                    } catch (BadRecordException notOfTheType) {
                        return false;
                    }
                })
                .toList();
    }

    /** Returns what a value breaks. For a valid one this allocates nothing. */
    public List<Violation> violations(Row row, long value, boolean hideValues) {
        try {
            if (check.holds(row, value)) {
                return List.of();
            }
        } catch (BadRecordException e) {
            // A carried value that means nothing. The slow pass meets it again, and knows its path.
            explain(row, value, hideValues);
            throw e;
        }
        return explain(row, value, hideValues);
    }

    private List<Violation> explain(Row row, long value, boolean hideValues) {
        Violations violations = new Violations(rootName, hideValues);
        check.explain(row, value, violations);
        return violations.list();
    }

    private static final class Walk {
        private final SetCompiler sets = new SetCompiler();
        private final Map<RecordType, Check> records = new HashMap<>();
        private final Set<RecordType> wanted = new HashSet<>();
        private final Function<List<RecordStep>, RecordStep> join;

        Walk(Type root, Function<List<RecordStep>, RecordStep> join) {
            this.join = join;
            List<RecordType> all = Constraints.records(root);
            all.stream().filter(Constraints::isConstrained).forEach(wanted::add);
            for (int known = 0; known != wanted.size(); ) {
                known = wanted.size();
                for (int i = all.size() - 1; i >= 0; i--) {
                    if (Types.parts(all.get(i)).stream().anyMatch(this::leadsToWanted)) {
                        wanted.add(all.get(i));
                    }
                }
            }
        }

        private boolean leadsToWanted(Type type) {
            return type instanceof RecordType
                    ? wanted.contains(type)
                    : Types.parts(type).stream().anyMatch(this::leadsToWanted);
        }

        Check compile(String path, Type type, Constraint set) {
            try {
                return sets.compile(type, set, "");
            } catch (SchemaException e) {
                String where = Soundness.where(set);
                throw new SchemaException((where.isEmpty() ? "" : where + ": ") + path + ": " + e.getMessage(), e);
            }
        }

        /** Returns the check of the records within a type. */
        Check inside(Type type) {
            return switch (type.kind()) {
                case RECORD -> wanted.contains(type) ? record((RecordType) type) : Check.PASS;
                case CARRIED -> Structure.lifted((Carried) type, inside(type.logical()));
                case NULLABLE -> Structure.unlessNull(inside(((NullableType) type).inner()));
                case LIST -> Structure.elements(inside(((ListType) type).element()));
                case UNION ->
                    Structure.branches(
                            Types.parts(type).stream().map(this::inside).toList());
                case MAP -> {
                    MapType map = (MapType) type;
                    yield Structure.all(List.of(
                            Structure.entries(map.key(), 0, inside(map.key())),
                            Structure.entries(map.key(), 1, inside(map.value()))));
                }
                default -> Check.PASS;
            };
        }

        private Check record(RecordType record) {
            Check known = records.get(record);
            if (known != null) {
                return known;
            }
            Structure.Forward forward = new Structure.Forward();
            records.put(record, forward);
            String name = record.declaration().simpleName();
            List<Check> checks = new ArrayList<>();
            for (int i = 0; i < record.fields().size(); i++) {
                Field field = record.fields().get(i);
                // Undeclared members stand in the record itself, so the field that gathers them is no step of their
                // path.
                String step = field.isRest() ? "" : field.name();
                for (Constraint set : Constraints.conjuncts(field.constraint())) {
                    checks.add(Structure.field(i, step, compile(name + "." + field.name(), field.slotType(), set)));
                }
                if (Constraints.within(field.constraint()).noneMatch(CoreRules.EXEMPT::equals)) {
                    checks.add(Structure.field(i, step, inside(field.slotType())));
                }
            }
            Constraints.conjuncts(record.constraint()).forEach(set -> checks.add(compile(name, record, set)));
            checks.removeIf(Check::isPass);
            Check check = checks.size() < 2
                    ? Structure.all(checks)
                    : new Structure.Joined(
                            join.apply(checks.stream()
                                    .<RecordStep>map(Structure.Step::new)
                                    .toList()),
                            Structure.all(checks));
            forward.resolve(check);
            records.put(record, check);
            return check;
        }
    }
}
