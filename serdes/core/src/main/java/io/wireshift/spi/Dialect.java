package io.wireshift.spi;

import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.util.List;

/**
 * What a schema language can say. From this the engine fits any type into the language (see {@code Lowering}), so that
 * a language only has to print the result.
 */
public interface Dialect {
    /**
     * Returns the language's scalar type that holds a scalar's values: the same type, a wider one of its kind, a
     * decimal for an integer, an integer for a time (a count of its unit) or a date (of days), or a string for anything
     * (its text form). The parser must give back that very type, as it is or as what a carried type means.
     */
    Type scalar(Type type);

    /**
     * Tells whether fields and symbols have numbers, and fields may be absent, as in Protobuf. All types then share one
     * namespace with the symbols, and every enum starts at zero and is open. Otherwise, as in Avro, fields are matched
     * by name, are always there, and have defaults.
     */
    boolean numbered();

    /** Of a numbered dialect, tells whether each enum is its symbols' own scope, and needs no zero. */
    default boolean scopesSymbols() {
        return false;
    }

    /** Of a numbered dialect, tells whether some of a record's fields can be a group. If not, only a union's are one. */
    default boolean hasOneofs() {
        return true;
    }

    /** Tells whether a set is a type apart from a list. */
    default boolean hasSets() {
        return false;
    }

    /**
     * Tells whether a list, a map or a nullable type may be an element, a map's value or an optional field. A numbered
     * dialect has no nullable types.
     */
    boolean nests();

    /** Tells whether a nullable type may be an element or a map's value. */
    default boolean nestsNull() {
        return nests() && !numbered();
    }

    /** Tells whether a field of a type of the language can have implicit presence. */
    boolean hasImplicitPresence(Type type);

    /** Tells whether a type of the language can be a map's key. */
    boolean isMapKey(Type type);

    /** Tells whether types of the language can be the branches of one untagged union. */
    boolean isUnion(List<Type> branches);

    /** Tells whether an identifier cannot be the name of a type. */
    boolean isReservedTypeName(String name);

    /** Tells whether derived types cannot be put in a namespace. */
    boolean isReservedNamespace(String namespace);

    /** Tells whether a type in a namespace can refer by name to one that is in none. */
    default boolean seesEmptyNamespace() {
        return true;
    }

    /** Returns the identifier to give a field that would have this one. */
    default String fieldName(String identifier) {
        return identifier;
    }

    /** Of a dialect that is not numbered, tells whether a symbol can be this text, identifier or not. */
    default boolean takesAsSymbol(String text) {
        return false;
    }

    /** Returns what must differ between the names of two fields of a record, or of two symbols of an enum. */
    String nameKey(String name);

    /** As {@link SchemaLanguage#states}. The printer must write each field's and record's {@code constraint()}. */
    default boolean states(Constraint set, Type type, boolean ofField) {
        return false;
    }

    /** Tells whether a field may have a number. */
    boolean isFieldNumber(int number);
}
