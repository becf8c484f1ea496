package io.wireshift.internal.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses subtype constraints. */
public final class SetParser {
    private static final Set<String> VALUE_WORDS =
            Set.of("TRUE", "FALSE", "NULL", "MIN", "PLUS-INFINITY", "MINUS-INFINITY", "NOT-A-NUMBER");

    private final Tokens in;
    private final @Nullable Function<Tokens, SetNode.TypeNode> types;

    /** Makes a parser for a text with no types, in which a word with a capital is a value like any other. */
    public SetParser(Tokens in) {
        this(in, null);
    }

    /** Makes a parser that hands each type to another. */
    public SetParser(Tokens in, @Nullable Function<Tokens, SetNode.TypeNode> types) {
        this.in = in;
        this.types = types;
    }

    /** Parses a constraint with its parentheses. */
    public SetNode constraint() {
        in.expect("(");
        SetNode set = in.nested(this::general);
        if (in.accept("!")) {
            // An exception identifier is for the application, and says nothing of the values.
            while (!in.atEnd() && !in.peek().is(")")) {
                in.next();
            }
        }
        close();
        return set;
    }

    /** Parses sets joined by operators, and any extension marker, with no parentheses around them. */
    public SetNode sets() {
        SetNode root = union();
        if (!in.accept(",", "...")) {
            return root;
        }
        return new SetNode.Extensible(root.at(), root, in.accept(",") ? union() : null);
    }

    private void close() {
        Token next = in.peek();
        if (next.is("AND") || next.is("and")) {
            throw new NotationError(
                    next.at(),
                    "AND is not ASN.1; write | to allow the values of both sides, or ^ for those that are in both");
        } else if (next.is("OR") || next.is("or") || next.is(",")) {
            throw new NotationError(next.at(), next + " does not join sets; write | to allow the values of both sides");
        }
        in.expect(")");
    }

    private SetNode general() {
        Position at = in.peek().at();
        if (in.accept("CONSTRAINED", "BY")) {
            in.braced();
            return new SetNode.Remark(at);
        } else if (in.peek().is("CONTAINING") || in.peek().is("ENCODED")) {
            SetNode.TypeNode type = in.accept("CONTAINING") ? type() : null;
            return new SetNode.Containing(at, type, in.accept("ENCODED", "BY") ? ValueParser.value(in) : null);
        }
        SetNode set = sets();
        if (in.peek().is("{") && set instanceof SetNode.Single one && one.value() instanceof ValueNode.Braced objects) {
            return new SetNode.Table(at, objects, keys());
        }
        return set;
    }

    private List<String> keys() {
        List<String> keys = new ArrayList<>();
        in.expect("{");
        do {
            in.expect("@");
            StringBuilder path = new StringBuilder();
            while (in.peek().kind() == Token.Kind.WORD || in.peek().text().startsWith(".")) {
                path.append(in.next().text());
            }
            keys.add(path.toString());
        } while (in.accept(","));
        in.expect("}");
        return keys;
    }

    private SetNode union() {
        Position at = in.peek().at();
        if (in.accept("ALL", "EXCEPT")) {
            return new SetNode.Except(at, null, element());
        }
        List<SetNode> sets = new ArrayList<>();
        do {
            sets.add(intersection());
        } while (in.accept("|") || in.accept("UNION"));
        return sets.size() == 1 ? sets.get(0) : new SetNode.Union(at, sets);
    }

    private SetNode intersection() {
        List<SetNode> sets = new ArrayList<>();
        do {
            SetNode set = element();
            sets.add(in.accept("EXCEPT") ? new SetNode.Except(set.at(), set, element()) : set);
        } while (in.accept("^") || in.accept("INTERSECTION"));
        return sets.size() == 1
                ? sets.get(0)
                : new SetNode.Intersection(sets.get(0).at(), sets);
    }

    private SetNode element() {
        Position at = in.peek().at();
        if (in.peek().is("(")) {
            return constraint();
        } else if (in.accept("SIZE")) {
            return new SetNode.Size(at, constraint());
        } else if (in.accept("FROM")) {
            return new SetNode.From(at, constraint());
        } else if (in.accept("PATTERN")) {
            return new SetNode.Pattern(at, ValueParser.value(in));
        } else if (in.accept("SETTINGS")) {
            in.expect(Token.Kind.TEXT, "a string of settings");
            return new SetNode.Remark(at);
        } else if (in.accept("WITH", "COMPONENT")) {
            return new SetNode.Elements(at, constraint());
        } else if (in.accept("WITH", "COMPONENTS")) {
            return components(at);
        } else if (in.accept("INCLUDES") || startsType()) {
            return new SetNode.Includes(at, type());
        }
        ValueNode lower = in.accept("MIN") ? null : ValueParser.value(in);
        boolean lowerIncluded = !in.accept("<");
        if (lower != null && lowerIncluded && !in.peek().is("..")) {
            return new SetNode.Single(at, lower);
        }
        in.expect("..");
        boolean upperIncluded = !in.accept("<");
        return new SetNode.Range(
                at, lower, lowerIncluded, in.accept("MAX") ? null : ValueParser.value(in), upperIncluded);
    }

    private boolean startsType() {
        return types != null
                && in.peek().isUpper()
                && !VALUE_WORDS.contains(in.peek().text())
                && !(in.peek(1).is(".") && in.peek(2).isLower());
    }

    private SetNode.TypeNode type() {
        if (types == null) {
            throw new NotationError(in.peek().at(), "only an ASN.1 module can name a type here; write the set itself");
        }
        return types.apply(in);
    }

    private SetNode components(Position at) {
        in.expect("{");
        boolean partial = in.accept("...", ",");
        List<SetNode.Component> components = new ArrayList<>();
        do {
            Token name = in.expect(Token.Kind.WORD, "a component's name");
            SetNode set = in.peek().is("(") ? constraint() : null;
            Boolean present = in.accept("PRESENT") ? Boolean.TRUE : in.accept("ABSENT") ? Boolean.FALSE : null;
            if (present == null) {
                in.accept("OPTIONAL");
            }
            components.add(new SetNode.Component(name.at(), name.text(), set, present));
        } while (in.accept(","));
        in.expect("}");
        return new SetNode.Components(at, partial, components);
    }
}
