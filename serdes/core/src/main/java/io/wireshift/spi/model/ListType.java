package io.wireshift.spi.model;

/** A list, or a set, whose order means nothing. */
public record ListType(Type element, boolean set) implements Type {
    /** Makes a list. */
    public ListType(Type element) {
        this(element, false);
    }

    @Override
    public Kind kind() {
        return Kind.LIST;
    }

    @Override
    public String toString() {
        return (set ? "set<" : "list<") + element + ">";
    }
}
