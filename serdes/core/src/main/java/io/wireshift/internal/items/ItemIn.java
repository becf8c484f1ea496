package io.wireshift.internal.items;

import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads the items of one format. It keeps no state. Write it as a Java record, so that the JIT folds it into the nodes.
 *
 * <p>The {@code try} methods are short cuts for the usual encodings. Each may give up by returning {@link #NONE}, with the
 * input anywhere; the caller then goes back and takes the general way.
 */
public interface ItemIn {
    /** What a short cut returns when it gives up. */
    long NONE = Long.MIN_VALUE;

    /** The count of a list or map that lasts until an end mark. */
    long UNTIL_END = -1;

    /** Starts a record, and returns the input from which to read its one item. */
    default Input open(Input in, Row row) {
        return in;
    }

    /** Returns the kind of the next item, and stays before it. */
    Item peek(Input in, Row row);

    /** Reads the item that {@link #peek} announced. A count has been checked against the bytes left. */
    long read(Item item, Input in, Row row);

    /** Passes a null, if that is next. */
    boolean takeNull(Input in);

    /** Passes the end mark of a list or map, if that is next. */
    default boolean takeEnd(Input in) {
        return false;
    }

    /** Tells whether a list or map of {@code count} parts has more after the first {@code done}. */
    default boolean more(Input in, long count, long done) {
        return count < 0 ? !takeEnd(in) : done < count;
    }

    default long tryBoolean(Input in) {
        return NONE;
    }

    /** Returns an integer itself, and not as a number of the row. */
    default long tryInteger(Input in) {
        return NONE;
    }

    default long tryFloat32(Input in) {
        return NONE;
    }

    default long tryFloat64(Input in) {
        return NONE;
    }

    default long tryText(Input in) {
        return NONE;
    }

    default long tryList(Input in) {
        return NONE;
    }

    default long tryMap(Input in) {
        return NONE;
    }

    /** Tells whether a type says all that a tag does, so that nothing is lost with the tag. */
    default boolean implies(Type type, long tag) {
        return false;
    }

    /** Tells whether a float of 32 bits was meant as one, and is not a double that its writer shortened. */
    default boolean meansFloatWidth() {
        return false;
    }

    /** Returns the class of the object that the next map stands for, if it stands for one. */
    default @Nullable String className(Input in, Row row) {
        return null;
    }
}
