package io.wireshift;

/**
 * A record's own fault: it is damaged, passes a limit, or holds a value that the target cannot keep. Other records
 * are unharmed. It has no stack trace, since the path and the offset say where.
 */
public sealed class BadRecordException extends WireshiftException permits UnknownSchemaException, ViolationException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_PATH = 240;

    /** What is wrong with the record. */
    public enum Kind {
        /** The bytes are not a value of the schema in this format. */
        MALFORMED,
        /** The record is too large, too deep or has too many values. */
        LIMIT,
        /** The target cannot hold a value exactly. */
        LOSS,
        /** The registry does not know the schema that the record names. */
        UNKNOWN_SCHEMA,
        /** A value breaks a constraint: see {@link ViolationException}. */
        CONSTRAINT
    }

    private final Kind kind;
    private final String reason;
    private long offset;
    private final StringBuilder path = new StringBuilder();

    /** Reports a fault that is at no one byte. */
    public BadRecordException(Kind kind, String reason) {
        this(kind, reason, -1);
    }

    /** Reports a fault at a byte of the record. */
    public BadRecordException(Kind kind, String reason, long offset) {
        super(reason, null, false);
        this.kind = kind;
        this.reason = reason;
        this.offset = offset;
    }

    /** Returns what is wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns what was expected and what was found, without the path or the offset. */
    public String reason() {
        return reason;
    }

    /** Returns the value's path, such as {@code Order.items[2].count}; empty if the fault is in no value. */
    public String path() {
        return path.isEmpty() || path.charAt(0) != '.' ? path.toString() : path.substring(1);
    }

    /** Returns the offset of the faulty byte from the start of the record, or -1 if no one byte is at fault. */
    public long offset() {
        return offset;
    }

    /** Sets the offset, if there is none yet. */
    public BadRecordException atOffset(long at) {
        offset = offset < 0 ? at : offset;
        return this;
    }

    /** Puts a field's name before the path. Formats call this as the exception leaves each record. */
    public BadRecordException inField(String name) {
        path.insert(0, name).insert(0, '.');
        return this;
    }

    /** Puts a list's index or a map's key before the path. */
    public BadRecordException inElement(Object indexOrKey) {
        path.insert(0, "[" + indexOrKey + "]");
        return this;
    }

    @Override
    public String getMessage() {
        String where = path();
        if (where.length() > LONGEST_PATH) {
            where = where.substring(0, LONGEST_PATH / 2) + " ... " + where.substring(where.length() - LONGEST_PATH / 2);
        }
        return (where.isEmpty() ? "" : where + ": ") + reason + (offset < 0 ? "" : " (at byte " + offset + ")");
    }
}
