package io.wireshift.spi.model;

/** A map, with keys of any type. Entries keep their order. */
public record MapType(Type key, Type value) implements Type {
    @Override
    public Kind kind() {
        return Kind.MAP;
    }

    @Override
    public String toString() {
        return "map<" + key + ", " + value + ">";
    }
}
