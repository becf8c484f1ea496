package io.wireshift.internal.safety;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One place in a record, as the writer and the reader each declare it.
 *
 * @param path the writer's path, without the root's name
 * @param readerPath the same in the reader's names
 * @param whole gives a plain record that has a value at this place
 */
record Spot(
        String path,
        String readerPath,
        Type from,
        Constraint written,
        Type to,
        Constraint wanted,
        UnaryOperator<Value> whole) {
    /** Returns the same place with other types and sets. */
    Spot as(Type newFrom, Constraint newWritten, Type newTo, Constraint newWanted) {
        return new Spot(path, readerPath, newFrom, newWritten, newTo, newWanted, whole);
    }

    /** Returns a place inside this one, yet to be given its types. */
    Spot inside(String step, String readerStep, UnaryOperator<Value> around) {
        return new Spot(
                path + step,
                readerPath + readerStep,
                from,
                written,
                to,
                wanted,
                value -> whole.apply(around.apply(value)));
    }

    /** Returns the writer's boundary values here, those that the reader's type or set leaves out first. */
    Stream<Value> edges(Samples samples) {
        Constraint limits = limits();
        Type.Kind kind = Constraints.core(from).kind();
        if (!kind.isScalar() && kind != Type.Kind.ENUM) {
            return samples.edges(from, written, limits);
        }
        List<Value> values =
                new ArrayList<>(samples.edges(from, written, limits).toList());
        // Zero looks the same in many encodings, so it makes the poorest evidence.
        Collections.rotate(values, -1);
        return Stream.concat(outside(values, limits).stream(), values.stream()).distinct();
    }

    /** Returns those of some values that are outside a set; all, if only the reader can tell. */
    List<Value> outside(List<Value> values, Constraint set) {
        return Checker.isBuiltIn(set) ? Checker.among(from, set.not(), values) : values;
    }

    /** Returns the reader's set, with the range of its type. */
    Constraint limits() {
        return Constraints.core(to) instanceof IntegerType range && (range.min() != null || range.max() != null)
                ? wanted.and(Constraint.Range.closed(range.min(), range.max()))
                : wanted;
    }

    /** Returns whole records that have the boundary values here. */
    Supplier<Stream<Value>> probes(Samples samples) {
        return () -> edges(samples).map(whole);
    }
}
