package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts constraints into words for messages. Ranges are written as in a side file. */
public final class ConstraintText {
    private static final int LONGEST = 300;

    private ConstraintText() {}

    /** Returns what follows "expected". */
    public static String expected(Constraint set) {
        String text = text(set, Reported::show);
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    }

    /** Returns the id of a rule whose language gave it none. */
    static String rule(Constraint set) {
        if (set instanceof Constraint.Labelled label) {
            return rule(label.set());
        } else if (set instanceof Constraint.Of of) {
            return of.aspect().isSize()
                    ? "size"
                    : of.aspect() == Constraint.Aspect.CHARACTERS ? "alphabet" : rule(of.set());
        } else if (set instanceof Constraint.Present) {
            return "required";
        } else if (set instanceof Constraint.OneOf) {
            return "values";
        } else if (set instanceof Constraint.Any || set instanceof Constraint.ExactlyOne) {
            return "alternatives";
        } else if (set instanceof Constraint.MultipleOf) {
            return "multiple";
        } else if (set instanceof Constraint.Is) {
            return "type";
        }
        return set.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    private static String text(Constraint set, Function<Value, String> show) {
        if (set instanceof Constraint.Labelled label) {
            return label.expected().isEmpty()
                    ? text(label.set(), show)
                    : label.expected().replaceAll("\\p{Cc}", " ");
        } else if (set instanceof Constraint.Range range) {
            return range(range, show);
        } else if (set instanceof Constraint.OneOf listed && !listed.values().isEmpty()) {
            return listed.values().stream().map(show).collect(Collectors.joining(" or "));
        } else if (set instanceof Constraint.All all) {
            return all.sets().isEmpty() ? "anything" : join(all.sets(), " and ", show);
        } else if (set instanceof Constraint.Any any && !any.sets().isEmpty()) {
            return join(any.sets(), " or ", show);
        } else if (set instanceof Constraint.ExactlyOne one) {
            return "just one of " + join(one.sets(), ", ", show);
        } else if (set instanceof Constraint.Not not) {
            return Constraints.bare(not.set()) instanceof Constraint.Present present
                    ? "no " + Faults.show(present.name())
                    : "anything but " + inner(not.set(), show);
        } else if (set instanceof Constraint.Extensible open) {
            return inner(open.root(), show) + ", ...";
        } else if (set instanceof Constraint.Of of) {
            return aspect(of);
        } else if (set instanceof Constraint.Member member) {
            return Faults.show(member.name()) + " to be " + inner(member.set(), show);
        } else if (set instanceof Constraint.Branch branch) {
            return inner(branch.set(), show) + " in branch " + branch.index();
        }
        return simple(set);
    }

    private static String simple(Constraint set) {
        if (set instanceof Constraint.MultipleOf multiple) {
            return "a multiple of " + Value.of(multiple.step());
        } else if (set instanceof Constraint.Pattern pattern) {
            return "a match of " + Faults.quote(pattern.regex());
        } else if (set instanceof Constraint.Format format) {
            return "the format " + Faults.show(format.name());
        } else if (set instanceof Constraint.Part part) {
            return Reported.show(part.part())
                    + (part.place() == Constraint.Place.ANYWHERE ? " in it" : " at the " + lower(part.place()));
        } else if (set instanceof Constraint.Is is) {
            return "the type " + lower(is.sort());
        } else if (set instanceof Constraint.Present present) {
            return "a value in " + Faults.show(present.name());
        } else if (set instanceof Constraint.Rule rule) {
            return "the " + Faults.show(rule.language()) + " rule " + Reported.show(rule.argument());
        }
        return set instanceof Constraint.Unique ? "no element twice" : "no value";
    }

    private static String aspect(Constraint.Of of) {
        return switch (of.aspect()) {
            case LENGTH, ITEM_COUNT, ENTRY_COUNT -> "size " + inner(of.set(), Reported::show);
            case BYTE_LENGTH -> "size " + inner(of.set(), Reported::show) + " in bytes";
            case CHARACTERS -> "only the characters " + inner(of.set(), ConstraintText::character);
            case ELEMENTS, KEYS, VALUES -> "all " + lower(of.aspect()) + " to be " + inner(of.set(), Reported::show);
        };
    }

    private static String character(Value number) {
        int c = number.kind() == Value.Kind.NUMBER ? number.as(BigDecimal.class).intValue() : -1;
        return Character.isValidCodePoint(c) ? Faults.quote(Character.toString(c)) : number.toString();
    }

    private static String range(Constraint.Range range, Function<Value, String> show) {
        Constraint.Bound lower = range.lower();
        Constraint.Bound upper = range.upper();
        if (lower != null && upper != null) {
            return lower.included() && upper.included() && lower.value().equals(upper.value())
                    ? show.apply(lower.value())
                    : show.apply(lower.value()) + (lower.included() ? "" : "<") + ".." + (upper.included() ? "" : "<")
                            + show.apply(upper.value());
        } else if (lower != null) {
            return (lower.included() ? "at least " : "more than ") + show.apply(lower.value());
        }
        return upper == null ? "a number" : (upper.included() ? "at most " : "less than ") + show.apply(upper.value());
    }

    private static String join(List<Constraint> sets, String word, Function<Value, String> show) {
        return sets.stream().map(set -> inner(set, show)).collect(Collectors.joining(word));
    }

    private static String inner(Constraint set, Function<Value, String> show) {
        String text = text(set, show);
        return text.contains(" or ") || text.contains(" and ") ? "(" + text + ")" : text;
    }

    static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
