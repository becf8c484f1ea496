package io.wireshift.internal.constraints;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.IntStream;

/** Compiles one constraint for one type. This is the only place that says what a constraint means. */
final class SetCompiler {
    private final Map<String, Check> patterns = new HashMap<>();

    /** Returns the check of a set. Its violations have the id {@code rule}, if that is not empty. */
    Check compile(Type type, Constraint set, String rule) {
        if (type instanceof Carried carried) {
            return Structure.lifted(carried, compile(carried.logical(), set, rule));
        } else if (type instanceof NullableType nullable) {
            return Structure.unlessNull(compile(nullable.inner(), set, rule));
        } else if (set instanceof Constraint.Labelled label) {
            String id = label.rule().isEmpty() ? rule : label.rule();
            Check check = compile(type, label.set(), id);
            return label.expected().isEmpty() ? check : reported(check, type, set, id);
        } else if (set instanceof Constraint.All all) {
            return Structure.all(each(type, all.sets(), rule));
        } else if (set instanceof Constraint.Any any) {
            return reported(Structure.any(each(type, any.sets(), rule)), type, set, rule);
        } else if (set instanceof Constraint.ExactlyOne one) {
            return reported(new Structure.OnlyOne(each(type, one.sets(), rule)), type, set, rule);
        } else if (set instanceof Constraint.Not not) {
            return reported(new Structure.Negated(compile(type, not.set(), rule)), type, set, rule);
        } else if (set instanceof Constraint.Extensible) {
            return Check.PASS;
        } else if (set instanceof Constraint.Rule external) {
            return external(external, type);
        } else if (type instanceof UnionType union && (!union.tagged() || set instanceof Constraint.Branch)) {
            return union(union, set, rule);
        } else if (type.kind() == Type.Kind.ANY) {
            return Untyped.of(own -> compile(own, set, rule));
        }
        return simple(type, set, rule);
    }

    /** Tells whether a simple set can leave out any value of a type that is neither carried nor nullable. */
    static boolean concerns(Constraint set, Type type) {
        boolean text = type.kind() == Type.Kind.STRING || hasText(type);
        boolean object = sort(type) == Constraint.Sort.OBJECT;
        if (set instanceof Constraint.Range range) {
            return Literals.concerns(range, type);
        } else if (set instanceof Constraint.MultipleOf) {
            return Literals.isNumeric(type);
        } else if (set instanceof Constraint.Pattern || set instanceof Constraint.Part) {
            return text || type instanceof BytesType;
        } else if (set instanceof Constraint.Format) {
            return text;
        } else if (set instanceof Constraint.Unique) {
            return type instanceof ListType;
        } else if (set instanceof Constraint.Member || set instanceof Constraint.Present) {
            return object;
        } else if (set instanceof Constraint.Of of) {
            return switch (of.aspect()) {
                case LENGTH, BYTE_LENGTH -> text || type instanceof BytesType;
                case CHARACTERS -> text;
                case ITEM_COUNT, ELEMENTS -> type instanceof ListType;
                case ENTRY_COUNT, KEYS, VALUES -> object;
            };
        }
        return !(set instanceof Constraint.Branch) || type instanceof UnionType;
    }

    private static boolean hasText(Type type) {
        return type.kind() == Type.Kind.ENUM || (ScalarText.covers(type.kind()) && !(type instanceof BytesType));
    }

    /** Tells whether the engine, or a rule engine on the class path, knows a format. */
    static boolean hasFormat(Constraint.Format format) {
        try {
            new SetCompiler().compile(SimpleType.STRING, format, "");
            return true;
        } catch (SchemaException unknown) {
            return false;
        }
    }

    private List<Check> each(Type type, List<Constraint> sets, String rule) {
        return sets.stream().map(set -> compile(type, set, rule)).toList();
    }

    private static Check reported(Check test, Type type, Constraint set, String rule) {
        return test.isPass() ? test : new Reported(test, type, set, rule);
    }

    private static Check external(Constraint.Rule rule, Type type) {
        for (RuleEngine engine : ServiceLoader.load(RuleEngine.class, RuleEngine.class.getClassLoader())) {
            RuleEngine.Test test = engine.prepare(rule, type);
            if (test != null) {
                return new Structure.External(test, new DeclaredNames("", List.of(type)));
            }
        }
        throw new SchemaException("nothing on the class path can run " + ConstraintText.expected(rule)
                + "; add "
                + (rule.language().equals(CelRule.LANGUAGE)
                        ? "the jar io.wireshift:wireshift-cel"
                        : "the module for " + Faults.show(rule.language()) + " rules")
                + ", or turn validation off");
    }

    private Check union(UnionType union, Constraint set, String rule) {
        return Structure.branches(IntStream.range(0, union.branches().size())
                .mapToObj(i -> compile(
                        union.branches().get(i).type(),
                        set instanceof Constraint.Branch branch
                                ? branch.index() == i ? branch.set() : Constraint.anything()
                                : set,
                        rule))
                .toList());
    }

    private Check simple(Type type, Constraint set, String rule) {
        if (set instanceof Constraint.Member member) {
            return member(type, member.name(), set, rule);
        } else if (set instanceof Constraint.Present present) {
            return member(type, present.name(), set, rule);
        } else if (set instanceof Constraint.Of of) {
            return aspect(type, of, rule);
        } else if (set instanceof Constraint.Pattern
                || set instanceof Constraint.Part
                || set instanceof Constraint.Format) {
            return Equality.isSlice(type) ? text(type, set, rule) : asText(type, set, rule);
        }
        Check test = Check.PASS;
        if (set instanceof Constraint.Range range) {
            test = NumberChecks.range(type, range);
        } else if (set instanceof Constraint.MultipleOf multiple) {
            test = NumberChecks.multiple(type, multiple.step());
        } else if (set instanceof Constraint.OneOf listed) {
            test = Equality.oneOf(type, listed.values());
        } else if (set instanceof Constraint.Is is) {
            test = is.sort() == sort(type) ? Check.PASS : Check.FAIL;
        } else if (set instanceof Constraint.Unique && type instanceof ListType list) {
            test = new Equality.Unique(list.element());
        }
        return reported(test, type, set, rule);
    }

    static Constraint.Sort sort(Type type) {
        return switch (type.kind()) {
            case NULL -> Constraint.Sort.NULL;
            case BOOLEAN -> Constraint.Sort.BOOLEAN;
            case INTEGER, DECIMAL, FLOAT32, FLOAT64 -> Constraint.Sort.NUMBER;
            case LIST -> Constraint.Sort.ARRAY;
            case MAP, RECORD, UNION -> Constraint.Sort.OBJECT;
            default -> Constraint.Sort.STRING;
        };
    }

    private Check text(Type type, Constraint set, String rule) {
        Check test = Check.PASS;
        if (set instanceof Constraint.Pattern pattern) {
            test = patterns.computeIfAbsent(pattern.regex(), Patterns::check);
        } else if (set instanceof Constraint.Part part) {
            test = TextChecks.part(type instanceof BytesType ? BytesType.BYTES : type, part);
        } else if (set instanceof Constraint.Format format && type.kind() == Type.Kind.STRING) {
            test = StringFormats.check(format.name());
            if (test == null) {
                test = external(new Constraint.Rule("format", Value.of(format.name())), type);
            }
        }
        return reported(test, type, set, rule);
    }

    private Check asText(Type type, Constraint set, String rule) {
        if (!hasText(type)) {
            return Check.PASS;
        }
        return Structure.after(
                (row, value) ->
                        Values.write(row, SimpleType.STRING, Value.of(ValueJson.text(Values.read(row, type, value)))),
                compile(SimpleType.STRING, set, rule));
    }

    /** The general way, for what records and tagged unions share with maps. */
    private Check asUntyped(Type type, Constraint set, String rule) {
        if (sort(type) != Constraint.Sort.OBJECT) {
            return Check.PASS;
        }
        return Structure.after(
                (row, value) -> Values.write(row, Untyped.MAP, Values.read(row, type, value)),
                compile(Untyped.MAP, set, rule));
    }

    private Check aspect(Type type, Constraint.Of of, String rule) {
        Aspect aspect = of.aspect();
        Sizes.Measure measure = Sizes.measure(aspect, type.kind());
        if (measure != null) {
            Check size = count(of.set());
            return size.isPass() ? size : reported(new Sizes.Sized(measure, size), type, of, rule);
        }
        return switch (aspect) {
            case LENGTH, BYTE_LENGTH -> asText(type, of, rule);
            case ITEM_COUNT -> Check.PASS;
            case ENTRY_COUNT -> asUntyped(type, of, rule);
            case CHARACTERS ->
                type.kind() == Type.Kind.STRING
                        ? reported(TextChecks.alphabet(count(of.set())), type, of, rule)
                        : asText(type, of, rule);
            case ELEMENTS ->
                type instanceof ListType list
                        ? Structure.elements(compile(list.element(), of.set(), rule))
                        : Check.PASS;
            case KEYS, VALUES ->
                type instanceof MapType map
                        ? Structure.entries(
                                map.key(),
                                aspect == Aspect.KEYS ? 0 : 1,
                                compile(aspect == Aspect.KEYS ? map.key() : map.value(), of.set(), rule))
                        : asUntyped(type, of, rule);
        };
    }

    private Check count(Constraint set) {
        Check check = compile(IntegerType.INT64, set, "");
        return check instanceof Reported reported ? reported.test() : check;
    }

    private Check member(Type type, String name, Constraint set, String rule) {
        if (type instanceof MapType map) {
            Check key = compile(map.key(), new Constraint.OneOf(List.of(Value.of(name))), rule);
            return set instanceof Constraint.Member member
                    ? new Entry(key, name, compile(map.value(), member.set(), rule), true)
                    : reported(new Entry(key, name, Check.PASS, false), type, set, rule);
        } else if (type instanceof RecordType record) {
            int index = Constraints.indexOf(record, name);
            if (index >= 0) {
                Field field = record.fields().get(index);
                return set instanceof Constraint.Member member
                        ? Structure.field(index, name, compile(field.slotType(), member.set(), rule))
                        : reported(present(index, field), type, set, rule);
            }
        }
        return asUntyped(type, set, rule);
    }

    private static Check present(int index, Field field) {
        Type type = field.type();
        if (field.presence() != Field.Presence.IMPLICIT) {
            return field.mayBeEmpty() ? new Filled(index) : Check.PASS;
        } else if (Equality.isSlice(type) || type instanceof ListType || type instanceof MapType) {
            return new NotZero(index, 0xffff_ffffL);
        } else if (Equality.isInline(type) || Literals.isFloat(type)) {
            return new NotZero(index, -1);
        }
        Value zero = Values.zero(type);
        return (row, record) ->
                !Values.read(row, type, row.get((int) record, index)).equals(zero);
    }

    private record Filled(int index) implements Check {
        @Override
        public boolean holds(Row row, long record) {
            return row.has((int) record, index);
        }
    }

    private record NotZero(int index, long bits) implements Check {
        @Override
        public boolean holds(Row row, long record) {
            return (row.get((int) record, index) & bits) != 0;
        }
    }

    private record Entry(Check key, String name, Check check, boolean ifAbsent) implements Check {
        @Override
        public boolean holds(Row row, long map) {
            int at = find(row, map);
            return at < 0 ? ifAbsent : check.holds(row, row.element(map, at + 1));
        }

        @Override
        public void explain(Row row, long map, Violations violations) {
            int at = find(row, map);
            if (at >= 0) {
                violations.inField(Faults.show(name), check, row, row.element(map, at + 1));
            }
        }

        private int find(Row row, long map) {
            for (int i = 0; i < Row.size(map); i += 2) {
                if (key.holds(row, row.element(map, i))) {
                    return i;
                }
            }
            return -1;
        }
    }
}
