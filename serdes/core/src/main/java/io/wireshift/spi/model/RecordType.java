package io.wireshift.spi.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record, message, struct or object. It is made first and given its fields afterwards, so that they can refer to
 * it. Two record types are equal only if they are the same object.
 */
public final class RecordType implements NamedType {
    private Declaration declaration;
    private final Identity identity;
    private @Nullable List<Field> fields;
    private Constraint constraint = Constraint.anything();

    /** What makes a field the same field in another version of the record. */
    public enum Identity {
        NAME,
        NUMBER
    }

    /** Declares a record. Call {@link #define} before using it. */
    public RecordType(Declaration declaration, Identity identity) {
        this.declaration = declaration;
        this.identity = identity;
    }

    /** Gives the record its fields, once. Their order is that of their slots in the row. */
    public RecordType define(List<Field> definition) {
        if (fields != null) {
            throw new IllegalStateException(this + " is already defined");
        }
        fields = List.copyOf(definition);
        return this;
    }

    /** Gives the record its fields, and a declaration of the same name whose notes depend on them. */
    public RecordType define(Declaration completed, List<Field> definition) {
        define(definition);
        declaration = completed;
        return this;
    }

    /** Adds to the set that the record as a whole must be in. Call it only while building the schema. */
    public RecordType constrain(Constraint set) {
        constraint = constraint.and(set);
        return this;
    }

    /** Returns the set that the record as a whole must be in, wherever it stands. */
    public Constraint constraint() {
        return constraint;
    }

    /** Tells whether it has its fields yet. */
    public boolean isDefined() {
        return fields != null;
    }

    /** Returns the fields. */
    public List<Field> fields() {
        return requireNonNull(fields, "the record is not defined yet");
    }

    /** Returns what identifies a field. */
    public Identity identity() {
        return identity;
    }

    @Override
    public Declaration declaration() {
        return declaration;
    }

    @Override
    public Kind kind() {
        return Kind.RECORD;
    }

    @Override
    public String toString() {
        return "record " + declaration.name();
    }
}
