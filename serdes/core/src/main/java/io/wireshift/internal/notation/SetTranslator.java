package io.wireshift.internal.notation;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a subtype constraint into a set of the model. Each fault is a {@link NotationError}. */
public final class SetTranslator {
    private static final Set<Type.Kind> UNORDERED = EnumSet.of(
            Type.Kind.NULL,
            Type.Kind.BOOLEAN,
            Type.Kind.STRING,
            Type.Kind.BYTES,
            Type.Kind.BITS,
            Type.Kind.UUID,
            Type.Kind.ENUM,
            Type.Kind.RECORD,
            Type.Kind.LIST,
            Type.Kind.MAP);

    private final Governor governor;

    /** Inside FROM, where a string stands for each of its characters. */
    private final boolean alphabet;

    private SetTranslator(Governor governor, boolean alphabet) {
        this.governor = governor;
        this.alphabet = alphabet;
    }

    /** Returns the set that a constraint gives of a type's values. It has no label. */
    public static Constraint translate(SetNode set, Governor governor) {
        return new SetTranslator(governor, false).of(set);
    }

    /** Returns what constraints give when applied one after another: only the last keeps its extension marker. */
    public static Constraint serial(List<SetNode> sets, Governor governor) {
        Constraint all = Constraint.anything();
        for (SetNode set : sets) {
            all = root(all).and(translate(set, governor));
        }
        return all;
    }

    /** Returns a set without its extension markers and additions. */
    public static Constraint root(Constraint set) {
        return set instanceof Constraint.Extensible open
                ? root(open.root())
                : Constraints.map(set, SetTranslator::root);
    }

    private Constraint of(SetNode set) {
        if (set instanceof SetNode.Single single) {
            return new Constraint.OneOf(
                    alphabet
                            ? Characters.text(single.value(), governor)
                                    .codePoints()
                                    .distinct()
                                    .mapToObj(Value::of)
                                    .toList()
                            : List.of(governor.value(single.value())));
        } else if (set instanceof SetNode.Range range) {
            require(
                    set,
                    alphabet || !UNORDERED.contains(governor.kind()),
                    "a range",
                    "; use SIZE, FROM or a list of values");
            return new Constraint.Range(
                    bound(range.lower(), range.lowerIncluded()), bound(range.upper(), range.upperIncluded()));
        } else if (set instanceof SetNode.Union union) {
            return union(union.sets().stream().map(this::of).toList());
        } else if (set instanceof SetNode.Intersection both) {
            return Constraint.all(both.sets().stream().map(this::of).toList());
        } else if (set instanceof SetNode.Except except) {
            Constraint rest = root(of(except.excluded())).not();
            return except.set() == null ? rest : of(except.set()).and(rest);
        } else if (set instanceof SetNode.Extensible open) {
            return new Constraint.Extensible(
                    of(open.root()), open.additions() == null ? Constraint.nothing() : of(open.additions()));
        } else if (set instanceof SetNode.Includes other) {
            Constraint included = root(governor.included(other));
            return alphabet ? charactersOf(included) : included;
        } else if (set instanceof SetNode.Remark) {
            return Constraint.anything();
        } else if (alphabet) {
            throw new NotationError(set.at(), "FROM takes characters, as in FROM (\"A\"..\"Z\" | \"_-\")");
        }
        return aspect(set);
    }

    private Constraint aspect(SetNode set) {
        Type.Kind kind = governor.kind();
        boolean open = kind == Type.Kind.ANY || kind == Type.Kind.UNION;
        if (set instanceof SetNode.Size size) {
            Constraint counts = translate(size.set(), governor.counts());
            return switch (kind) {
                case STRING, BYTES, BITS -> new Constraint.Of(Aspect.LENGTH, counts);
                case LIST -> new Constraint.Of(Aspect.ITEM_COUNT, counts);
                case MAP -> new Constraint.Of(Aspect.ENTRY_COUNT, counts);
                default -> {
                    require(set, open, "SIZE", "; for a number, write its range, as in (0..99)");
                    yield new Constraint.Of(Aspect.LENGTH, counts).and(new Constraint.Of(Aspect.ITEM_COUNT, counts));
                }
            };
        } else if (set instanceof SetNode.From from) {
            require(set, open || kind == Type.Kind.STRING, "FROM", "");
            return new Constraint.Of(Aspect.CHARACTERS, new SetTranslator(governor, true).of(from.set()));
        } else if (set instanceof SetNode.Pattern pattern) {
            require(set, open || kind == Type.Kind.STRING, "PATTERN", "");
            String regex = Characters.regex(Characters.text(pattern.value(), governor));
            String problem = Patterns.problem(regex);
            if (problem != null) {
                throw new NotationError(set.at(), problem);
            }
            return new Constraint.Pattern(regex);
        } else if (set instanceof SetNode.Elements each) {
            require(set, kind == Type.Kind.LIST || kind == Type.Kind.MAP, "WITH COMPONENT", "");
            return new Constraint.Of(
                    kind == Type.Kind.LIST ? Aspect.ELEMENTS : Aspect.VALUES,
                    translate(each.set(), governor.element()));
        } else if (set instanceof SetNode.Components components) {
            require(set, kind == Type.Kind.RECORD, "WITH COMPONENTS", "");
            return components(components);
        }
        return governor.general(set);
    }

    private Constraint components(SetNode.Components written) {
        List<String> unnamed = new ArrayList<>(governor.members());
        List<Constraint> sets = new ArrayList<>();
        for (SetNode.Component component : written.components()) {
            String name = component.name();
            if (!unnamed.remove(name)) {
                throw new NotationError(
                        component.at(), name + " is not one of the components left: " + String.join(", ", unnamed));
            }
            if (component.set() != null) {
                sets.add(new Constraint.Member(name, translate(component.set(), governor.member(name))));
            }
            if (component.present() != null) {
                sets.add(component.present() ? new Constraint.Present(name) : new Constraint.Present(name).not());
            }
        }
        if (!written.partial()) {
            unnamed.stream().filter(governor::mayLack).forEach(name -> sets.add(new Constraint.Present(name).not()));
        }
        return Constraint.all(sets);
    }

    private static Constraint charactersOf(Constraint strings) {
        return Constraint.all(Constraints.conjuncts(Constraints.bare(strings)).stream()
                .filter(part -> part instanceof Constraint.Of of && of.aspect() == Aspect.CHARACTERS)
                .map(part -> ((Constraint.Of) part).set())
                .toList());
    }

    /** Joins the single values of a union into one list. */
    private static Constraint union(List<Constraint> sets) {
        List<Value> values = new ArrayList<>();
        List<Constraint> others = new ArrayList<>();
        for (Constraint set : sets) {
            if (set instanceof Constraint.OneOf listed) {
                values.addAll(listed.values());
            } else {
                others.add(set);
            }
        }
        if (!values.isEmpty()) {
            others.add(new Constraint.OneOf(values.stream().distinct().toList()));
        }
        return Constraint.any(others);
    }

    private Constraint.@Nullable Bound bound(@Nullable ValueNode end, boolean included) {
        if (end == null) {
            return null;
        } else if (!alphabet) {
            return new Constraint.Bound(governor.value(end), included, governor.constant(end));
        }
        String text = Characters.text(end, governor);
        if (text.codePointCount(0, text.length()) != 1) {
            throw new NotationError(end.at(), "each end of a range of characters must be one character");
        }
        return new Constraint.Bound(Value.of(text.codePointAt(0)), included);
    }

    private void require(SetNode set, boolean applies, String what, String advice) {
        if (!applies) {
            String kind = governor.kind().name().toLowerCase(Locale.ROOT);
            throw new NotationError(set.at(), what + " does not apply to a value of kind " + kind + advice);
        }
    }
}
