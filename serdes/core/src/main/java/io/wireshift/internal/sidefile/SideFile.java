package io.wireshift.internal.sidefile;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.internal.derive.Amending;
import io.wireshift.internal.derive.Restating;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.notation.ModelGovernor;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.SetTranslator;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A side file that has been parsed, and can be applied to any number of schemas. Its faults are {@link SchemaException}s. */
public final class SideFile {
    private final Statements statements;

    private SideFile(Statements statements) {
        this.statements = statements;
    }

    /** Reads a file. */
    public static SideFile read(Path file) {
        return parse(file.toString(), SchemaFiles.read(file));
    }

    /** Parses a text, which messages call by a name. */
    public static SideFile parse(String name, String text) {
        SchemaFiles.checkSize(name, text.length());
        return new SideFile(Statements.parse(name, text));
    }

    /** Returns a schema with these constraints and constants written into its text. A path that names nothing is a fault. */
    public Schema applyTo(Schema schema) {
        return applyTo(schema, List::of);
    }

    /**
     * Applies this to one of a topic's schemas. A path that names nothing in it is passed over if another has that path.
     *
     * @param siblings the other versions and types; asked for only if a path names nothing
     */
    public Schema applyTo(Schema schema, Supplier<List<Schema>> siblings) {
        ParsedSchema amended = SchemaWork.run(schema.name(), () -> amend(schema, siblings));
        return amended.equals(schema.parsed()) ? schema : Restating.withRulesOf(schema, amended);
    }

    /**
     * Applies this to a schema that it was not written for, such as a target of the user's own.
     *
     * @param passedOver told where each rule stands that names nothing there, or does not suit what it names
     */
    public Schema applyWhereItFits(Schema schema, Consumer<String> passedOver) {
        Map<String, Value> constants = constants(schema);
        Paths paths = new Paths(schema.parsed(), schema.type());
        List<Rule> fitting = new ArrayList<>();
        for (Rule rule : statements.rules()) {
            if (fits(rule, schema, paths, constants)) {
                fitting.add(rule);
            } else {
                passedOver.accept(rule.at().toString());
            }
        }
        return fitting.isEmpty()
                ? schema
                : new SideFile(new Statements(statements.constants(), fitting)).applyTo(schema);
    }

    private static boolean fits(Rule rule, Schema schema, Paths paths, Map<String, Value> constants) {
        try {
            Paths.End end = paths.follow(rule.path());
            return mistakes(schema, end.target(), set(rule, end, constants)).isEmpty();
        } catch (NotationError unfit) {
            return false;
        }
    }

    private ParsedSchema amend(Schema schema, Supplier<List<Schema>> siblings) {
        Map<String, Value> constants = constants(schema);
        Amending amending = new Amending(schema.parsed());
        Paths paths = new Paths(schema.parsed(), amending.type());
        Map<Amending.Target, Constraint> additions = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        List<Paths> elsewhere = null;
        for (Rule rule : statements.rules()) {
            if (!leadsSomewhere(paths, rule)) {
                elsewhere = elsewhere != null
                        ? elsewhere
                        : siblings.get().stream()
                                .map(other -> new Paths(other.parsed(), other.type()))
                                .toList();
                if (elsewhere.stream().anyMatch(other -> leadsSomewhere(other, rule))) {
                    continue;
                }
            }
            try {
                Paths.End end = paths.follow(rule.path());
                Constraint set = set(rule, end, constants);
                if (paths.isHeld(end)) {
                    additions.merge(end.target(), set, Constraint::and);
                }
            } catch (NotationError e) {
                problems.add(e.getMessage());
            }
        }
        additions.forEach((target, set) -> problems.addAll(mistakes(schema, target, set)));
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        constants.keySet().retainAll(statements.constants().keySet());
        return amending.apply(additions, constants);
    }

    private static boolean leadsSomewhere(Paths paths, Rule rule) {
        try {
            paths.follow(rule.path());
            return true;
        } catch (NotationError nowhere) {
            return false;
        }
    }

    private static Constraint set(Rule rule, Paths.End end, Map<String, Value> constants) {
        Constraint set = SetTranslator.serial(rule.sets(), new ModelGovernor(end.type(), constants::get));
        if (set.isAnything()) {
            throw new NotationError(rule.at(), "this says nothing that can be checked; make it a comment, with --");
        }
        return new Constraint.Labelled("", "", rule.at().toString(), end.lead().apply(set));
    }

    private static List<String> mistakes(Schema schema, Amending.Target target, Constraint set) {
        RecordType record = target.record();
        if (record == null) {
            return Soundness.problems(
                    schema.name(), schema.type(), schema.constraint().and(set), null);
        }
        String name = record.declaration().simpleName();
        if (target.field() < 0) {
            return Soundness.problems(name, record, record.constraint().and(set), null);
        }
        Field field = record.fields().get(target.field());
        return Soundness.problems(name, field.withConstraint(field.constraint().and(set)));
    }

    /** Returns the schema's constants and then the file's, of which each may be given by one before it. */
    private Map<String, Value> constants(Schema schema) {
        Map<String, Value> constants = new LinkedHashMap<>(schema.constants());
        List<String> problems = new ArrayList<>();
        statements.constants().forEach((name, constant) -> {
            try {
                Value value = value(constant, constants);
                Value known = constants.putIfAbsent(name, value);
                if (known != null && !known.equals(value)) {
                    throw new NotationError(
                            constant.name().at(),
                            "the schema has " + constant.name() + " as " + known + "; rename this one");
                }
            } catch (NotationError e) {
                problems.add(e.getMessage());
            }
        });
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        return constants;
    }

    private static Value value(Statements.Constant constant, Map<String, Value> earlier) {
        Value value = new ModelGovernor(constant.type(), earlier::get).value(constant.value());
        if (value.kind() == Value.Kind.NULL
                || (constant.type().kind() == Type.Kind.INTEGER
                        && value.as(BigDecimal.class).stripTrailingZeros().scale() > 0)) {
            throw new NotationError(constant.value().at(), value + " is not a value of the type " + constant.type());
        }
        return value;
    }
}
