package io.wireshift.internal.notation;

/** One fault in a text. Catch it where parsing can go on, and report all the messages together. */
public final class NotationError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Makes the message {@code file:line:column: problem}. */
    public NotationError(Position at, String problem) {
        super(at + ": " + problem, null, false, false);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
