package io.wireshift.internal.notation;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type that a constraint is about, and the names that it may use. Each fault is a {@link NotationError}. */
public interface Governor {
    /** Returns the kind of its values, which is neither carried nor nullable. */
    Type.Kind kind();

    /** Returns what a value of this type means. */
    Value value(ValueNode written);

    /** Returns the name of the constant that a value refers to, if it does. */
    @Nullable
    String constant(ValueNode written);

    /** Returns the governor of sizes, with the same names. */
    Governor counts();

    /** Returns the governor of a list's elements or a map's values. */
    Governor element();

    /** Returns the names of a record's fields. */
    List<String> members();

    /** Returns the governor of one of {@link #members()}. */
    Governor member(String name);

    /** Tells whether one of {@link #members()} may be absent. */
    boolean mayLack(String name);

    /** Returns the set for a CONTAINING or a table constraint that stands inside another constraint. */
    default Constraint general(SetNode written) {
        throw new NotationError(written.at(), "only a type of an ASN.1 module can have this constraint");
    }

    /** Returns the set of another type's values. */
    default Constraint included(SetNode.Includes other) {
        throw new NotationError(other.at(), "only an ASN.1 module can name a type here; write the set itself");
    }
}
