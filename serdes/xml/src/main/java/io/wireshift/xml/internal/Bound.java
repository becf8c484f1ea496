package io.wireshift.xml.internal;

import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.List;

/** A construct of the schema: its type and constraint in the model, and the node that reads and writes it. */
record Bound<N>(Type type, Constraint constraint, N node) {
    Bound(Type type, N node) {
        this(type, Constraint.anything(), node);
    }

    /** Returns a tagged union of named parts. */
    static <N> Bound<N> union(List<String> names, List<? extends Bound<?>> parts, N node) {
        List<UnionType.Branch> branches = new ArrayList<>();
        Constraint constraint = Constraint.anything();
        for (int i = 0; i < parts.size(); i++) {
            branches.add(new UnionType.Branch(names.get(i), parts.get(i).type()));
            if (!parts.get(i).constraint().isAnything()) {
                constraint =
                        constraint.and(new Constraint.Branch(i, parts.get(i).constraint()));
            }
        }
        return new Bound<>(new UnionType(branches, true), constraint, node);
    }

    <M> Bound<M> with(M other) {
        return new Bound<>(type, constraint, other);
    }

    Bound<N> and(Constraint more) {
        return new Bound<>(type, constraint.and(more), node);
    }

    /** Returns a list of this. */
    <M> Bound<M> listed(M other) {
        return new Bound<>(
                new ListType(type),
                constraint.isAnything() ? constraint : new Constraint.Of(Constraint.Aspect.ELEMENTS, constraint),
                other);
    }
}
