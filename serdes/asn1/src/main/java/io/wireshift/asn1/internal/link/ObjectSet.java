package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.TypeParser;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.notation.ValueParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A set of information objects. It is extensible if it, or a set in it, has a marker. */
record ObjectSet(List<InfoObject> objects, boolean extensible) {
    /** Reads a set of objects of a class. */
    static ObjectSet of(ValueNode written, Definition objectClass, Scope scope, String name) {
        if (!(written instanceof ValueNode.Braced braced)) {
            return element(written, objectClass, scope, name);
        }
        Tokens in = braced.tokens();
        ObjectSet set = read(in, objectClass, scope, name);
        if (!in.atEnd()) {
            throw in.expected("'|' or '}'");
        }
        return set;
    }

    private static ObjectSet read(Tokens in, Definition objectClass, Scope scope, String name) {
        List<InfoObject> objects = new ArrayList<>();
        boolean extensible = false;
        for (boolean more = !in.atEnd(); more; more = in.accept("|") || in.accept("UNION") || in.accept(",")) {
            if (in.accept("...")) {
                extensible = true;
                continue;
            }
            ObjectSet part = next(in, objectClass, scope, name);
            List<InfoObject> kept = new ArrayList<>(part.objects);
            while (in.peek().is("^")
                    || in.peek().is("INTERSECTION")
                    || in.peek().is("EXCEPT")) {
                boolean except = in.next().is("EXCEPT");
                List<InfoObject> other = next(in, objectClass, scope, name).objects;
                kept.removeIf(object -> other.contains(object) == except);
            }
            objects.addAll(kept);
            extensible |= part.extensible;
        }
        return new ObjectSet(objects.stream().distinct().toList(), extensible);
    }

    private static ObjectSet next(Tokens in, Definition objectClass, Scope scope, String name) {
        if (in.accept("(")) {
            ObjectSet inner = in.nested(() -> read(in, objectClass, scope, name));
            in.expect(")");
            return inner;
        } else if (in.peek().kind() != Token.Kind.WORD) {
            return element(ValueParser.value(in), objectClass, scope, name);
        }
        Position at = in.peek().at();
        if (TypeParser.type(in) instanceof TypeSyntax.Reference reference) {
            return taken(scope.require(reference), reference.fields());
        }
        throw new NotationError(at, "expected an object or an object set");
    }

    private static ObjectSet element(ValueNode written, Definition objectClass, Scope scope, String name) {
        return written instanceof ValueNode.Name reference
                ? taken(scope.require(reference.module(), reference.name(), reference.at()), List.of())
                : new ObjectSet(List.of(InfoObject.of(written, objectClass, scope, name)), false);
    }

    /** Returns the objects that a definition holds, or those in a field of each. */
    private static ObjectSet taken(Definition source, List<String> fields) {
        ObjectSet all = source.isSingle() ? new ObjectSet(List.of(source.object()), false) : source.objects();
        return fields.isEmpty()
                ? all
                : new ObjectSet(
                        all.objects.stream()
                                .map(object -> object.settings().get(fields.get(0)))
                                .filter(Objects::nonNull)
                                .flatMap(setting -> taken(setting, fields.subList(1, fields.size())).objects.stream())
                                .toList(),
                        all.extensible);
    }
}
