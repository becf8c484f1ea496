package io.wireshift.spi.model;

/** Null, or a value of a type that has no null of its own. */
public record NullableType(Type inner) implements Type {
    /** Returns a type that holds null and the given type's values. */
    public static Type of(Type type) {
        return holdsNull(type) ? type : new NullableType(type);
    }

    /** Tells whether null is a value of the type, as it is in the row. */
    public static boolean holdsNull(Type type) {
        return type.kind() == Kind.NULLABLE || type.kind() == Kind.NULL || type.kind() == Kind.ANY;
    }

    @Override
    public Kind kind() {
        return Kind.NULLABLE;
    }

    @Override
    public String toString() {
        return "nullable<" + inner + ">";
    }
}
