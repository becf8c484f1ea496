package io.wireshift;

/** A record names a schema that the registry does not have. The registry answered, so this is no outage. */
public final class UnknownSchemaException extends BadRecordException {
    private static final long serialVersionUID = 1L;

    /** Reports the id, and why it is unknown. */
    public UnknownSchemaException(String reason) {
        super(Kind.UNKNOWN_SCHEMA, reason);
    }
}
