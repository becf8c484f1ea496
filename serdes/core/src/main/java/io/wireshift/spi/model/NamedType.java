package io.wireshift.spi.model;

/** A type that is declared under a name. */
public sealed interface NamedType extends Type permits RecordType, EnumType {
    /** Returns its name, documentation and notes. */
    Declaration declaration();
}
