package io.wireshift.spi.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Exactly one of several types. Null is never a branch of an untagged union: the union is made nullable instead.
 *
 * @param tagged the branches' names are part of the value, as in a Thrift union or an ASN.1 CHOICE. In an untagged
 *     union they come from the types, and serve only to tell the branches apart.
 */
public record UnionType(List<Branch> branches, boolean tagged) implements Type {
    /** One alternative. Its name is unique in the union. */
    public record Branch(String name, Type type) {}

    /** Copies the branches. */
    public UnionType {
        branches = List.copyOf(branches);
    }

    /** Makes an untagged union, naming each branch after its type. */
    public static UnionType of(List<Type> types) {
        Set<String> taken = new HashSet<>();
        List<Branch> branches = new ArrayList<>();
        for (Type type : types) {
            String base = type.logical() instanceof NamedType named
                    ? named.declaration().simpleName()
                    : type.logical().toString().replaceAll("(?s)[^a-z0-9_].*", "");
            String name = base;
            for (int n = 2; !taken.add(name); n++) {
                name = base + "_" + n;
            }
            branches.add(new Branch(name, type));
        }
        return new UnionType(branches, false);
    }

    /** Returns the same union with each branch's type replaced. */
    public UnionType map(UnaryOperator<Type> change) {
        return new UnionType(
                branches.stream()
                        .map(b -> new Branch(b.name(), change.apply(b.type())))
                        .toList(),
                tagged);
    }

    @Override
    public Kind kind() {
        return Kind.UNION;
    }

    @Override
    public String toString() {
        return branches.stream().map(b -> b.type().toString()).collect(Collectors.joining(" | ", "union<", ">"));
    }
}
