package io.wireshift;

/**
 * One thing that a plan does, or may do, to the values at a path.
 *
 * @param path where, in the source schema, such as {@code Order.items[].count}; a loss is allowed by this path
 */
public record Finding(Kind kind, String path, String message) {
    /** What happens. */
    public enum Kind {
        /** No record can be re-encoded until this is settled. */
        BLOCKS,
        /** A value that would not arrive exactly is refused. */
        REFUSES,
        /** A loss that the user has allowed. Each time it happens it is counted. */
        LOSES,
        /** Nothing is lost. */
        NOTE
    }

    @Override
    public String toString() {
        return path + ": " + message;
    }
}
