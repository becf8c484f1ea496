package io.wireshift.thrift.internal;

import io.wireshift.Value;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code vt.*} annotations as constraints. */
final class Validators {
    private static final Pattern KEY = Pattern.compile("(?:vt|validate|validator)\\.(.+?)(_escape)?");
    private static final Pattern COMPUTED = Pattern.compile("\\$[\\w.\\[\\]'\"]*|@\\w+\\(.*\\)");
    private static final Map<String, Constraint.Aspect> STEPS = Map.of(
            "elem", Constraint.Aspect.ELEMENTS, "key", Constraint.Aspect.KEYS, "value", Constraint.Aspect.VALUES);
    private static final List<String> NAMES =
            List.of(("const eq ne lt le gt ge in not_in min_size max_size min_rune_size"
                            + " max_rune_size prefix suffix contains not_contains pattern defined_only not_nil skip")
                    .split(" ", -1));

    private final Scope file;
    private final Literals literals;
    private final Problems problems;

    /** An annotation, and the steps of its key that are still to be taken. */
    private record Rule(List<String> steps, boolean escaped, Annotations.Annotation source) {
        String name() {
            return steps.get(0);
        }

        String text() {
            return source.value();
        }

        boolean isComputed() {
            return !escaped
                    && !name().equals("pattern")
                    && COMPUTED.matcher(text()).matches();
        }

        boolean isOn(String flag) {
            return name().equals(flag) && (text().equals("true") || text().equals("1"));
        }
    }

    Validators(Scope file, Literals literals, Problems problems) {
        this.file = file;
        this.literals = literals;
        this.problems = problems;
    }

    /** Returns a field's constraint. What concerns its presence or its siblings is added to its record. */
    Constraint ofField(Annotations annotations, Field field, List<Field> siblings, RecordType record) {
        List<Rule> own = new ArrayList<>();
        for (Rule rule : unlessSkipped(rules(annotations))) {
            Constraint comparison = rule.isComputed() && rule.steps.size() == 1
                    ? Comparisons.rule(field, rule.name(), rule.text(), siblings)
                    : null;
            if (comparison != null) {
                record.constrain(comparison);
            } else if (rule.isOn("not_nil") && field.mayBeEmpty()) {
                record.constrain(labelled(rule, new Constraint.Present(field.name())));
            } else {
                own.add(rule);
            }
        }
        return all(own, field.type());
    }

    Constraint ofType(Annotations annotations, Type type) {
        return all(rules(annotations), type);
    }

    private static List<Rule> rules(Annotations annotations) {
        List<Rule> rules = new ArrayList<>();
        for (Annotations.Annotation each : annotations.all()) {
            Matcher key = KEY.matcher(each.key());
            if (key.matches()) {
                rules.add(new Rule(List.of(key.group(1).split("\\.", -1)), key.group(2) != null, each));
            }
        }
        return rules;
    }

    private static List<Rule> unlessSkipped(List<Rule> rules) {
        return rules.stream().anyMatch(rule -> rule.isOn("skip")) ? List.of() : rules;
    }

    private Constraint all(List<Rule> rules, Type type) {
        Map<String, List<Rule>> byName = new LinkedHashMap<>();
        for (Rule rule : type.equals(Linker.FAULTY) ? List.<Rule>of() : unlessSkipped(rules)) {
            byName.computeIfAbsent(rule.name(), unused -> new ArrayList<>()).add(rule);
        }
        List<Constraint> sets = new ArrayList<>();
        byName.forEach((name, group) -> {
            Constraint.Aspect aspect = STEPS.get(name);
            if (aspect != null) {
                sets.add(parts(aspect, group, type));
            } else if (name.equals("in") || name.equals("not_in")) {
                sets.add(listed(group, type));
            } else {
                group.forEach(rule -> sets.add(one(rule, type)));
            }
        });
        return Constraint.all(sets);
    }

    private Constraint parts(Constraint.Aspect aspect, List<Rule> group, Type type) {
        if (type.kind() != (aspect == Constraint.Aspect.ELEMENTS ? Type.Kind.LIST : Type.Kind.MAP)) {
            return misplaced(group.get(0), type);
        }
        Constraint set = all(
                group.stream()
                        .map(rule -> new Rule(
                                rule.steps.size() == 1 ? List.of("") : rule.steps.subList(1, rule.steps.size()),
                                rule.escaped,
                                rule.source))
                        .toList(),
                Types.parts(type).get(aspect == Constraint.Aspect.VALUES ? 1 : 0));
        return set.isAnything() ? set : new Constraint.Of(aspect, set);
    }

    /** Apache's notation gives a whole list in one annotation, and thriftgo's repeats it for each value. */
    private Constraint listed(List<Rule> group, Type type) {
        List<Constraint> sets = new ArrayList<>();
        List<Value> singles = new ArrayList<>();
        UnaryOperator<Constraint> finish =
                set -> labelled(group.get(0), group.get(0).name().equals("in") ? set : set.not());
        for (Rule rule : group) {
            if (rule.isComputed()) {
                return unsupported(rule);
            }
            Syntax.Literal literal = rule.escaped ? null : Parser.literal(rule.text());
            Value list = literal != null && literal.token().is("[")
                    ? literals.orNull(file, literal, new ListType(type))
                    : null;
            Value single = list == null ? value(rule, type) : null;
            if (list != null) {
                sets.add(finish.apply(new Constraint.OneOf(list.elements())));
            } else if (single != null) {
                singles.add(single);
            }
        }
        if (!singles.isEmpty()) {
            sets.add(finish.apply(new Constraint.OneOf(singles)));
        }
        return Constraint.all(sets);
    }

    private Constraint one(Rule rule, Type type) {
        if (!NAMES.contains(rule.name()) || rule.steps.size() > 1) {
            return fault(rule, "is no validator" + Spelling.hint(rule.name(), NAMES));
        } else if (rule.isComputed()) {
            return unsupported(rule);
        }
        boolean text = type.kind() == Type.Kind.STRING || type.kind() == Type.Kind.BYTES;
        Constraint set = switch (rule.name()) {
            case "const", "eq" -> with(rule, type, value -> new Constraint.OneOf(List.of(value)));
            case "ne" -> with(rule, type, value -> new Constraint.OneOf(List.of(value)).not());
            case "lt", "le", "gt", "ge" ->
                type.kind() == Type.Kind.INTEGER || type.kind() == Type.Kind.FLOAT64
                        ? range(
                                rule,
                                type,
                                rule.name().startsWith("g"),
                                rule.name().endsWith("e"))
                        : misplaced(rule, type);
            case "min_size", "max_size", "min_rune_size", "max_rune_size" -> size(rule, type);
            case "prefix" -> text ? part(rule, type, Constraint.Place.START) : misplaced(rule, type);
            case "suffix" -> text ? part(rule, type, Constraint.Place.END) : misplaced(rule, type);
            case "contains" -> text ? part(rule, type, Constraint.Place.ANYWHERE) : misplaced(rule, type);
            case "not_contains" ->
                text ? part(rule, type, Constraint.Place.ANYWHERE).not() : misplaced(rule, type);
            case "pattern" -> text ? new Constraint.Pattern(rule.text()) : misplaced(rule, type);
            default -> flag(rule, type);
        };
        return set.isAnything() ? set : labelled(rule, set);
    }

    private Constraint flag(Rule rule, Type type) {
        if (!Set.of("true", "false", "1", "0").contains(rule.text())) {
            return fault(rule, "takes \"true\" or \"false\", not " + Faults.quote(rule.text()));
        } else if (!rule.isOn("defined_only")) {
            return Constraint.anything();
        }
        return type instanceof EnumType symbols
                ? new Constraint.OneOf(symbols.symbols().stream()
                        .map(symbol -> Value.of(symbol.name()))
                        .toList())
                : misplaced(rule, type);
    }

    /** Returns what {@code min_size} and {@code max_size} count in a type. Of a string that is bytes, as in Go. */
    static Constraint.@Nullable Aspect sizeOf(Type type) {
        return switch (type.kind()) {
            case STRING -> Constraint.Aspect.BYTE_LENGTH;
            case BYTES -> Constraint.Aspect.LENGTH;
            case LIST -> Constraint.Aspect.ITEM_COUNT;
            case MAP -> Constraint.Aspect.ENTRY_COUNT;
            default -> null;
        };
    }

    private Constraint size(Rule rule, Type type) {
        Constraint.Aspect aspect = !rule.name().contains("rune")
                ? sizeOf(type)
                : type.kind() == Type.Kind.STRING ? Constraint.Aspect.LENGTH : null;
        return aspect == null
                ? misplaced(rule, type)
                : new Constraint.Of(
                        aspect, range(rule, IntegerType.INT64, rule.name().startsWith("min"), true));
    }

    private Constraint range(Rule rule, Type type, boolean lower, boolean included) {
        // A bound may lie outside an integer's own range.
        return with(rule, type instanceof IntegerType ? IntegerType.UNBOUNDED : type, value -> {
            String name = rule.text().strip();
            Constraint.Bound bound = new Constraint.Bound(value, included, file.constant(name) == null ? null : name);
            return lower ? new Constraint.Range(bound, null) : new Constraint.Range(null, bound);
        });
    }

    private Constraint part(Rule rule, Type type, Constraint.Place place) {
        return with(rule, type, value -> new Constraint.Part(place, value));
    }

    private Constraint with(Rule rule, Type type, Function<Value, Constraint> set) {
        Value value = value(rule, type);
        return value == null ? Constraint.anything() : set.apply(value);
    }

    private @Nullable Value value(Rule rule, Type type) {
        Syntax.Literal literal = Parser.literal(
                switch (type.kind()) {
                    case STRING, BYTES, UUID -> Lexer.quote(rule.text());
                    default -> rule.text();
                });
        Value value = literal == null ? null : literals.orNull(file, literal, type);
        if (value == null) {
            fault(rule, "takes a value of " + BaseTypes.print(type) + ", not " + Faults.quote(rule.text()));
        } else if (value.kind() == Value.Kind.FLOAT
                && Double.isFinite(value.as(Number.class).doubleValue())) {
            // As a decimal, a bound is the same set that any other language's text gives.
            return Value.of(new BigDecimal(value.toString()));
        }
        return value;
    }

    /** No engine runs this, so it stops whatever would have to check it, and is never passed over. */
    private static Constraint unsupported(Rule rule) {
        return new Constraint.Rule(rule.source.key(), Value.of(rule.text()));
    }

    private static Constraint labelled(Rule rule, Constraint set) {
        return new Constraint.Labelled("vt." + rule.name(), "", rule.source.at().toString(), set);
    }

    private Constraint misplaced(Rule rule, Type type) {
        return fault(rule, "does not apply to " + BaseTypes.print(type) + "; remove it");
    }

    private Constraint fault(Rule rule, String problem) {
        problems.add(rule.source.at(), rule.source.key() + " " + problem);
        return Constraint.anything();
    }
}
