package io.wireshift;

/** A server rejected the caller's credentials, or denied the caller a right: HTTP 401 or 403. The work must stop. */
public final class NotAuthorizedException extends SetupException {
    private static final long serialVersionUID = 1L;

    /** Reports a rejection. The message holds no secret. */
    public NotAuthorizedException(String message) {
        super(message);
    }
}
