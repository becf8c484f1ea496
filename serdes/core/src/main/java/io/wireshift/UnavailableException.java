package io.wireshift;

import org.jspecify.annotations.Nullable;

/** An outage of a broker or registry. It says nothing about the record: wait, and try the same call again. */
public final class UnavailableException extends WireshiftException {
    private static final long serialVersionUID = 1L;

    /** Reports an outage. */
    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause, true);
    }
}
