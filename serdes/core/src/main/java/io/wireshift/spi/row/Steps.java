package io.wireshift.spi.row;

import java.util.List;

/**
 * Joins the steps of a record into one. The interpreter does it with a loop. The compiler generates a class that holds
 * each step as a constant and calls them in a straight line.
 *
 * <p>The JIT trusts the fields of a Java {@code record}, so it folds a constant step's tags, slots and child nodes
 * into that line, and no dispatch is left. To gain from this, write every node as a record with a small method, and keep
 * rare cases in methods of their own.
 */
public interface Steps {
    /** Returns a step that runs the given ones in order. */
    Reader.Step reads(List<Reader.Step> steps);

    /** Returns a step that runs the given ones in order. */
    Writer.Step writes(List<Writer.Step> steps);
}
