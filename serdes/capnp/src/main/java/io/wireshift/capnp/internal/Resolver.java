package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds what names stand for. */
final class Resolver {
    private static final int DEEPEST = 200;

    /** A declaration, with the arguments of its own parameters and of those around it. One that has none is untyped. */
    record Bound(Node node, Map<Node, List<Type>> arguments) {
        /** Returns the node's scope, or one around it. */
        Bound outward(Node outer) {
            Map<Node, List<Type>> kept = new HashMap<>();
            for (Node each = outer; each != null; each = each.parent) {
                if (arguments.containsKey(each)) {
                    kept.put(each, arguments.get(each));
                }
            }
            return new Bound(outer, kept);
        }
    }

    /** A fault in a type or a value. */
    static final class Fault extends RuntimeException {
        final transient Position at;

        Fault(Position at, String problem) {
            super(problem, null, false, false);
            this.at = at;
        }
    }

    private final Imports imports;
    private final Problems problems;
    private final Function<Bound, Type> declared;
    private int depth;

    /** Takes what gives the type of a struct or an enum. */
    Resolver(Imports imports, Problems problems, Function<Bound, Type> declared) {
        this.imports = imports;
        this.problems = problems;
        this.declared = declared;
    }

    Type type(Expression expression, Bound scope) {
        Object found = resolve(expression, scope);
        if (found instanceof Type type) {
            return type;
        }
        return switch (found instanceof Bound bound ? bound.node.kind : Node.Kind.FILE) {
            case STRUCT, ENUM -> declared.apply((Bound) found);
            case INTERFACE -> Builtins.ANY_POINTER;
            default ->
                throw new Fault(
                        expression.at(),
                        found.equals(Builtins.LIST)
                                ? "List needs its element's type, as in List(Text)"
                                : "this is not a type");
        };
    }

    Bound constant(Expression expression, Bound scope) {
        if (resolve(expression, scope) instanceof Bound bound && bound.node.kind == Node.Kind.CONST) {
            return bound;
        }
        throw new Fault(expression.at(), "this is not a constant");
    }

    /** Does a step that aliases or constants may repeat without end. */
    <T> T nested(Position at, Supplier<T> step) {
        problems.expand(at);
        try {
            if (++depth > DEEPEST) {
                throw new Fault(at, "this is defined by itself, or through more than " + DEEPEST + " others");
            }
            return step.get();
        } finally {
            depth--;
        }
    }

    /** Returns a {@link Bound}, a {@link Type}, or {@link Builtins#LIST}. */
    private Object resolve(Expression expression, Bound scope) {
        return nested(expression.at(), () -> {
            if (expression instanceof Expression.Name name) {
                return name.inFile()
                        ? member(scope.outward(scope.node.file()), name.name(), name.at())
                        : outward(name, scope);
            } else if (expression instanceof Expression.Member member) {
                return member(resolve(member.owner(), scope), member.name(), member.at());
            } else if (expression instanceof Expression.Applied applied) {
                return apply(applied, scope);
            } else if (expression instanceof Expression.Import file) {
                Node found = imports.imported(scope.node.file(), file.path());
                if (found == null) {
                    throw new Fault(
                            file.at(),
                            "there is no file " + Faults.quote(file.path())
                                    + (file.path().startsWith("/")
                                            ? " under an import root; name one with -I"
                                            : " beside this one"));
                }
                return new Bound(found, Map.of());
            }
            throw new Fault(expression.at(), "expected a name but found a value");
        });
    }

    private Object outward(Expression.Name name, Bound scope) {
        Set<String> known = new LinkedHashSet<>();
        for (Node each = scope.node; each != null; each = each.parent) {
            int parameter = each.parameters.indexOf(name.name());
            if (each.nested.containsKey(name.name())) {
                return member(scope.outward(each), name.name(), name.at());
            } else if (parameter >= 0) {
                List<Type> arguments = scope.arguments.get(each);
                return arguments == null ? Builtins.ANY_POINTER : arguments.get(parameter);
            }
        }
        Object builtin = name.name().equals(Builtins.LIST)
                ? Builtins.LIST
                : Builtins.UNTYPED.contains(name.name()) ? Builtins.ANY_POINTER : Builtins.TYPES.get(name.name());
        if (builtin == null) {
            Stream.iterate(scope.node, Objects::nonNull, each -> each.parent)
                    .forEach(each -> known.addAll(each.nested.keySet()));
            known.addAll(new TreeSet<>(Builtins.TYPES.keySet()));
            throw new Fault(name.at(), name.name() + " is not declared" + Spelling.hint(name.name(), known));
        }
        return builtin;
    }

    private Object member(Object owner, String name, Position at) {
        if (!(owner instanceof Bound bound)) {
            throw new Fault(at, "what stands before ." + name + " has no members");
        }
        Node found = bound.node.nested.get(name);
        if (found == null) {
            throw new Fault(at, name + " is not declared there" + Spelling.hint(name, bound.node.nested.keySet()));
        }
        return found.kind == Node.Kind.USING
                ? resolve(requireNonNull(found.type), bound)
                : new Bound(found, bound.arguments);
    }

    private Object apply(Expression.Applied applied, Bound scope) {
        Object generic = resolve(applied.generic(), scope);
        List<Type> arguments = applied.arguments().stream()
                .map(argument -> type(argument, scope))
                .toList();
        int wanted =
                generic instanceof Bound bound ? bound.node.parameters.size() : generic.equals(Builtins.LIST) ? 1 : 0;
        if (wanted == 0 || arguments.size() != wanted) {
            throw new Fault(applied.at(), "expected " + wanted + " type arguments but found " + arguments.size());
        } else if (!(generic instanceof Bound bound)) {
            return new ListType(arguments.get(0));
        } else if (!arguments.stream().allMatch(Builtins::isPointer)) {
            throw new Fault(applied.at(), "a type argument must be a struct, a list, Text or Data");
        } else {
            Map<Node, List<Type>> all = new HashMap<>(bound.arguments);
            if (!arguments.stream().allMatch(Builtins.ANY_POINTER::equals)) {
                all.put(bound.node, arguments);
            }
            return new Bound(bound.node, all);
        }
    }
}
