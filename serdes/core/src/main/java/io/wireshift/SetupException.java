package io.wireshift;

import org.jspecify.annotations.Nullable;

/**
 * A fault of the set-up, which waiting will not mend: a registry or broker that refuses a request, a topic that does
 * not fit, a file that cannot be written. The work must stop.
 */
public sealed class SetupException extends WireshiftException permits NotAuthorizedException {
    private static final long serialVersionUID = 1L;

    /** Reports a fault. The message says what to change. */
    public SetupException(String message) {
        this(message, null);
    }

    /** Reports a fault and its cause. The message says what to change. */
    public SetupException(String message, @Nullable Throwable cause) {
        super(message, cause, true);
    }
}
