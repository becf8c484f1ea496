package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON Schema's validation keywords into the model. Beyond the standard, a bound may be the text of a time, and a
 * bound or a size may be {@code {"constant": "name"}}. {@link KeywordWriter} goes the other way.
 */
public final class Keywords {
    /** The keywords that this reads. It takes {@code additionalProperties} only without {@code properties}. */
    public static final Set<String> KNOWN = Set.of(
            ("type enum const minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format"
                            + " items contains minItems maxItems uniqueItems minProperties maxProperties required"
                            + " dependentRequired properties additionalProperties propertyNames allOf anyOf oneOf not if"
                            + " then else title description $comment")
                    .split(" "));

    private final Map<String, Value> constants;
    private final BiConsumer<String, String> listener;
    private final Consumer<String> problems = this::report;
    private int depth;
    private String outermost = "";

    private Keywords(Map<String, Value> constants, BiConsumer<String, String> listener) {
        this.constants = constants;
        this.listener = listener;
    }

    private void report(String problem) {
        listener.accept(outermost, problem);
    }

    /**
     * Reads an object of keywords, or a boolean. Each set is labelled with its keyword.
     *
     * @param problems told of each keyword, at any depth, that is unknown or has the wrong kind of value
     */
    public static Constraint read(Value keywords, Map<String, Value> constants, Consumer<String> problems) {
        return read(keywords, constants, (keyword, problem) -> problems.accept(problem));
    }

    /** Reads keywords, and tells with each problem the outermost keyword that it is under. */
    public static Constraint read(Value keywords, Map<String, Value> constants, BiConsumer<String, String> problems) {
        return new Keywords(constants, problems).schema(keywords);
    }

    private Constraint schema(Value schema) {
        if (schema.kind() == Value.Kind.BOOLEAN) {
            return schema.as(Boolean.class) ? Constraint.anything() : Constraint.nothing();
        } else if (schema.kind() != Value.Kind.MAP) {
            problems.accept("expected an object of keywords but found " + Reported.show(schema));
            return Constraint.anything();
        }
        List<Constraint> sets = new ArrayList<>();
        schema.entries().forEach((key, value) -> {
            String keyword = key.as(String.class);
            outermost = depth++ == 0 ? keyword : outermost;
            try {
                Constraint set = keyword(keyword, value, schema);
                sets.add(set.isAnything() ? set : new Constraint.Labelled(keyword, "", "", set));
            } catch (Unfit e) {
                problems.accept("\"" + keyword + "\" takes " + e.getMessage() + ", not " + Reported.show(value));
            }
            depth--;
        });
        return Constraint.all(sets);
    }

    private Constraint keyword(String keyword, Value value, Value schema) {
        return switch (keyword) {
            case "type" ->
                Constraint.any((value.kind() == Value.Kind.LIST ? value.elements() : List.of(value))
                        .stream().map(Keywords::type).toList());
            case "enum" -> new Constraint.OneOf(list(value));
            case "const" -> new Constraint.OneOf(List.of(value));
            case "minimum", "exclusiveMinimum" -> new Constraint.Range(bound(value, keyword.equals("minimum")), null);
            case "maximum", "exclusiveMaximum" -> new Constraint.Range(null, bound(value, keyword.equals("maximum")));
            case "multipleOf" -> multiple(constant(value));
            case "minLength", "maxLength" -> size(Aspect.LENGTH, keyword, value);
            case "minItems", "maxItems" -> size(Aspect.ITEM_COUNT, keyword, value);
            case "minProperties", "maxProperties" -> size(Aspect.ENTRY_COUNT, keyword, value);
            case "pattern" -> pattern(text(value));
            case "format" -> new Constraint.Format(text(value));
            case "uniqueItems" ->
                expect(value, Value.Kind.BOOLEAN, "true or false").as(Boolean.class)
                        ? new Constraint.Unique()
                        : Constraint.anything();
            case "items" -> each(Aspect.ELEMENTS, value);
            case "propertyNames" -> each(Aspect.KEYS, value);
            case "additionalProperties" -> {
                if (schema.get("properties") != null) {
                    problems.accept("\"additionalProperties\" is for the values of a map; remove it or \"properties\"");
                }
                yield each(Aspect.VALUES, value);
            }
            case "contains" ->
                onlyFor(
                        Constraint.Sort.ARRAY,
                        new Constraint.Of(Aspect.ELEMENTS, schema(value).not()).not());
            case "required" -> required(value);
            case "properties", "dependentRequired" ->
                Constraint.all(expect(value, Value.Kind.MAP, "an object").entries().entrySet().stream()
                        .map(entry -> keyword.equals("properties")
                                ? new Constraint.Member(text(entry.getKey()), schema(entry.getValue()))
                                : new Constraint.Present(text(entry.getKey()))
                                        .not()
                                        .or(required(entry.getValue())))
                        .toList());
            case "allOf" -> Constraint.all(schemas(value));
            case "anyOf" -> Constraint.any(schemas(value));
            case "oneOf" -> new Constraint.ExactlyOne(schemas(value));
            case "not" -> schema(value).not();
            case "then", "else" -> {
                Value condition = schema.get("if");
                yield condition == null
                        ? Constraint.anything()
                        : (keyword.equals("then") ? schema(condition).not() : schema(condition)).or(schema(value));
            }
            default -> {
                if (!KNOWN.contains(keyword)) {
                    problems.accept("there is no keyword " + Faults.quote(keyword) + Spelling.hint(keyword, KNOWN));
                }
                yield Constraint.anything();
            }
        };
    }

    private static Constraint onlyFor(Constraint.Sort sort, Constraint set) {
        return new Constraint.Is(sort).not().or(set);
    }

    private static Constraint type(Value name) {
        if (text(name).equals("integer")) {
            return new Constraint.Is(Constraint.Sort.NUMBER).and(new Constraint.MultipleOf(BigDecimal.ONE));
        } else if (!text(name).matches("null|boolean|number|string|array|object")) {
            throw new Unfit("the names of JSON's types");
        }
        return new Constraint.Is(Constraint.Sort.valueOf(text(name).toUpperCase(Locale.ROOT)));
    }

    private Constraint.Bound bound(Value written, boolean included) {
        Value value = constant(written);
        if (value.kind() != Value.Kind.STRING && Literals.number(value) == null) {
            throw new Unfit("a number, or the text of a time");
        }
        return new Constraint.Bound(value, included, constantName(written));
    }

    private static @Nullable String constantName(Value value) {
        Value name = value.kind() == Value.Kind.MAP ? value.get("constant") : null;
        return name == null ? null : text(name);
    }

    private Value constant(Value written) {
        String name = constantName(written);
        Value value = name == null ? written : constants.get(name);
        if (value == null) {
            throw new Unfit("a constant that the schema has " + constants.keySet());
        }
        return value;
    }

    private static Constraint multiple(Value value) {
        if (value.kind() != Value.Kind.NUMBER || value.as(BigDecimal.class).signum() <= 0) {
            throw new Unfit("a number above zero");
        }
        return new Constraint.MultipleOf(value.as(BigDecimal.class));
    }

    private Constraint size(Aspect aspect, String keyword, Value written) {
        BigDecimal count = Literals.number(constant(written));
        if (count == null || count.signum() < 0 || count.stripTrailingZeros().scale() > 0) {
            throw new Unfit("a whole number from zero up");
        }
        Constraint.Bound bound = bound(written, true);
        return new Constraint.Of(
                aspect,
                keyword.startsWith("min") ? new Constraint.Range(bound, null) : new Constraint.Range(null, bound));
    }

    private Constraint pattern(String regex) {
        String problem = Patterns.problem(regex);
        if (problem != null) {
            problems.accept(problem);
            return Constraint.anything();
        }
        return new Constraint.Pattern(regex);
    }

    private Constraint each(Aspect aspect, Value value) {
        Constraint set = schema(value);
        return set.isAnything() ? set : new Constraint.Of(aspect, set);
    }

    private static Constraint required(Value names) {
        return Constraint.all(list(names).stream()
                .<Constraint>map(name -> new Constraint.Present(text(name)))
                .toList());
    }

    private List<Constraint> schemas(Value value) {
        return list(value).stream().map(this::schema).toList();
    }

    private static List<Value> list(Value value) {
        return expect(value, Value.Kind.LIST, "a list").elements();
    }

    private static String text(Value value) {
        return expect(value, Value.Kind.STRING, "text").as(String.class);
    }

    private static Value expect(Value value, Value.Kind kind, String wanted) {
        if (value.kind() != kind) {
            throw new Unfit(wanted);
        }
        return value;
    }

    /** A keyword's value is of the wrong kind. The message says what it takes. */
    private static final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unfit(String wanted) {
            super(wanted, null, false, false);
        }
    }
}
