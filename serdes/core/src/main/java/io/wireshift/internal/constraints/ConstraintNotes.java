package io.wireshift.internal.constraints;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps in notes the constraints that a language cannot state, and the constants. A set is a JSON array of its kind and
 * its parts, such as {@code ["length",["range",[">=",1],null]]}. This is stored data: kinds may be added, and none changed.
 */
public final class ConstraintNotes {
    /** On a field or a record: what holds of it beyond what the schema's own notation says, under the original names. */
    public static final String CONSTRAINTS = "constraints";

    /** On the schema: the same for a whole record. */
    public static final String ROOT = "root-constraints";

    /** On the schema: the named constants, as a JSON object. */
    public static final String CONSTANTS = "constants";

    private ConstraintNotes() {}

    /** Stores a set under a key, unless it is anything. */
    public static void put(Map<String, String> notes, String key, Constraint set) {
        if (!set.isAnything()) {
            notes.put(key, print(set));
        }
    }

    /** Returns the set that is stored under a key, or anything. */
    public static Constraint get(Map<String, String> notes, String key) {
        String note = notes.get(key);
        return note == null ? Constraint.anything() : read(key, note, ConstraintNotes::set);
    }

    /** Stores the constants, if there are any. */
    public static void putConstants(Map<String, String> notes, Map<String, Value> constants) {
        if (!constants.isEmpty()) {
            notes.put(CONSTANTS, Value.of(constants).toString());
        }
    }

    /** Returns the stored constants, in order. */
    public static Map<String, Value> constants(Map<String, String> notes) {
        Map<String, Value> constants = new LinkedHashMap<>();
        read(CONSTANTS, notes.getOrDefault(CONSTANTS, "{}"), Value::entries)
                .forEach((name, value) -> constants.put(name.as(String.class), value));
        return constants;
    }

    private static <T> T read(String key, String note, Function<Value, T> reader) {
        try {
            return reader.apply(ValueJson.parse(note));
        } catch (BadRecordException | IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new SchemaException(
                    "the wireshift note \"" + key + "\" is damaged, or is from a later release: " + Faults.quote(note)
                            + "; mend it or upgrade",
                    e);
        }
    }

    static String print(Constraint set) {
        return Value.of(tree(set)).toString();
    }

    private static Object tree(Constraint set) {
        if (set instanceof Constraint.Labelled label
                && label.rule().isEmpty()
                && label.expected().isEmpty()) {
            return tree(label.set());
        }
        List<@Nullable Object> tree = new ArrayList<>(head(set));
        Constraints.parts(set).forEach(part -> tree.add(tree(part)));
        return tree;
    }

    private static List<@Nullable Object> head(Constraint set) {
        if (set instanceof Constraint.Range range) {
            return Arrays.asList("range", end(range.lower(), ">"), end(range.upper(), "<"));
        } else if (set instanceof Constraint.OneOf listed) {
            return List.of("in", listed.values());
        } else if (set instanceof Constraint.MultipleOf multiple) {
            return List.of("multiple", multiple.step());
        } else if (set instanceof Constraint.Pattern pattern) {
            return List.of("pattern", pattern.regex());
        } else if (set instanceof Constraint.Part part) {
            return List.of("part", ConstraintText.lower(part.place()), part.part());
        } else if (set instanceof Constraint.Format format) {
            return List.of("format", format.name());
        } else if (set instanceof Constraint.Is is) {
            return List.of("is", ConstraintText.lower(is.sort()));
        } else if (set instanceof Constraint.Of of) {
            return List.of(ConstraintText.lower(of.aspect()));
        } else if (set instanceof Constraint.Present present) {
            return List.of("present", present.name());
        } else if (set instanceof Constraint.Member member) {
            return List.of("member", member.name());
        } else if (set instanceof Constraint.Branch branch) {
            return List.of("branch", branch.index());
        } else if (set instanceof Constraint.Rule rule) {
            return List.of("rule", rule.language(), rule.argument());
        } else if (set instanceof Constraint.Labelled label) {
            return List.of("label", label.rule(), label.expected());
        }
        return List.of(set.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    }

    private static @Nullable Object end(Constraint.@Nullable Bound bound, String sign) {
        return bound == null ? null : List.of(bound.included() ? sign + "=" : sign, bound.value());
    }

    private static Constraint set(Value tree) {
        List<Value> parts = tree.elements();
        String kind = text(parts, 0);
        return switch (kind) {
            case "range" -> new Constraint.Range(bound(parts.get(1)), bound(parts.get(2)));
            case "in" -> new Constraint.OneOf(parts.get(1).elements());
            case "multiple" -> multiple(parts.get(1).as(BigDecimal.class));
            case "pattern" -> new Constraint.Pattern(text(parts, 1));
            case "part" -> new Constraint.Part(Constraint.Place.valueOf(upper(text(parts, 1))), parts.get(2));
            case "format" -> new Constraint.Format(text(parts, 1));
            case "unique" -> new Constraint.Unique();
            case "is" -> new Constraint.Is(Constraint.Sort.valueOf(upper(text(parts, 1))));
            case "present" -> new Constraint.Present(text(parts, 1));
            case "member" -> new Constraint.Member(text(parts, 1), set(parts.get(2)));
            case "branch" ->
                new Constraint.Branch(parts.get(1).as(BigDecimal.class).intValue(), set(parts.get(2)));
            case "rule" -> new Constraint.Rule(text(parts, 1), parts.get(2));
            case "any" -> Constraint.any(sets(parts));
            case "all" -> Constraint.all(sets(parts));
            case "exactlyone" -> new Constraint.ExactlyOne(sets(parts));
            case "not" -> new Constraint.Not(set(parts.get(1)));
            case "extensible" -> new Constraint.Extensible(set(parts.get(1)), set(parts.get(2)));
            case "label" -> new Constraint.Labelled(text(parts, 1), text(parts, 2), "", set(parts.get(3)));
            default -> new Constraint.Of(Constraint.Aspect.valueOf(upper(kind)), set(parts.get(1)));
        };
    }

    private static Constraint multiple(BigDecimal step) {
        if (step.signum() <= 0) {
            throw new IllegalArgumentException("a step is positive");
        }
        return new Constraint.MultipleOf(step);
    }

    private static List<Constraint> sets(List<Value> parts) {
        return parts.stream().skip(1).map(ConstraintNotes::set).toList();
    }

    private static Constraint.@Nullable Bound bound(Value end) {
        return end.kind() == Value.Kind.NULL
                ? null
                : new Constraint.Bound(
                        end.elements().get(1), text(end.elements(), 0).endsWith("="));
    }

    private static String text(List<Value> parts, int index) {
        return parts.get(index).as(String.class);
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
