package io.wireshift;

import org.jspecify.annotations.Nullable;

/** Every failure that Wireshift reports. Its kind says whose fault it is, and so what a caller should do. */
public abstract sealed class WireshiftException extends RuntimeException
        permits BadRecordException, SchemaException, SetupException, UnavailableException {
    private static final long serialVersionUID = 1L;

    WireshiftException(String message, @Nullable Throwable cause, boolean stackTrace) {
        super(message, cause, true, stackTrace);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
