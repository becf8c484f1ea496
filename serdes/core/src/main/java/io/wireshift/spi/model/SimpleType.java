package io.wireshift.spi.model;

import java.util.Locale;

/** The types that take no parameter. */
public enum SimpleType implements Type {
    NULL(Kind.NULL),
    BOOLEAN(Kind.BOOLEAN),
    FLOAT32(Kind.FLOAT32),
    FLOAT64(Kind.FLOAT64),
    STRING(Kind.STRING),
    BITS(Kind.BITS),
    UUID(Kind.UUID),
    DATE(Kind.DATE),
    PERIOD(Kind.PERIOD),
    ANY(Kind.ANY);

    private final Kind kind;

    SimpleType(Kind kind) {
        this.kind = kind;
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
