package io.wireshift.spi.model;

import io.wireshift.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of values, built from simple sets by union, intersection and complement. */
public sealed interface Constraint {
    /** One end of a range, and the name of the schema's constant that gave it, if any. */
    record Bound(Value value, boolean included, @Nullable String constant) {}

    /** The values between two ends; a null end is unbounded. */
    record Range(@Nullable Bound lower, @Nullable Bound upper) implements Constraint {}

    /** The listed values. */
    record OneOf(List<Value> values) implements Constraint {}

    /** The values for which one aspect, such as the size or each element, is in a set. */
    record Of(Aspect aspect, Constraint set) implements Constraint {}

    /** The values that pass a test that has no algebra, such as a pattern, a string format or an expression. */
    record Rule(String name, Value argument) implements Constraint {}

    /** The union. */
    record Any(List<Constraint> sets) implements Constraint {}

    /** The intersection. */
    record All(List<Constraint> sets) implements Constraint {}

    /** The complement. */
    record Not(Constraint set) implements Constraint {}

    /** A root that later versions may go beyond: every value is valid, but encodings favour the root. */
    record Extensible(Constraint root, @Nullable Constraint additions) implements Constraint {}

    /** What of a value a constraint looks at. */
    enum Aspect {
        /** The count of code points, bytes, bits, elements or entries. */
        SIZE,
        /** A string's length in UTF-8. */
        BYTE_SIZE,
        CHARACTERS,
        ELEMENTS,
        KEYS,
        VALUES
    }
}
