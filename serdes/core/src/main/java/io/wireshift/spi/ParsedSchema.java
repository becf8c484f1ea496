package io.wireshift.spi;

import io.wireshift.Value;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.List;
import java.util.Map;

/** A schema as its language parsed it. A language's own formats may cast it to reach what the model leaves out. */
public interface ParsedSchema {
    SchemaLanguage language();

    /** Returns the text that it was parsed from. */
    SchemaText text();

    /** Returns text that a file can carry: it has the whole record as its main type, where the language allows that. */
    default String standalone() {
        return text().text();
    }

    /** Returns the full name of a whole record's type. For a type with no name, it is a word such as {@code string}. */
    String name();

    /**
     * Returns the type of a whole record, as the text declares it. The language's own logical types are
     * {@link Carried}. Notes are copied but not applied: the engine does that.
     */
    Type declared();

    /** Returns every record and enum that the main file declares, used by {@link #declared()} or not. */
    default List<NamedType> declarations() {
        return Types.named(declared());
    }

    /** Returns the notes that derivation left on the schema as a whole. */
    Map<String, String> notes();

    /** Returns the set that a whole record must be in, beyond what {@link #declared()} and its records say. */
    default Constraint constraint() {
        return Constraint.anything();
    }

    /** Returns the constants that the text names in its own notation. Those in notes are the engine's to read. */
    default Map<String, Value> constants() {
        return Map.of();
    }

    /**
     * Returns the schema against which to give a verdict on a record. A language whose types assume what its standard does
     * not, or refuse what it counts as a violation, returns wider types here, with constraints for the difference.
     */
    default ParsedSchema literal() {
        return this;
    }

    /**
     * Returns mistakes that the language's standard allows, each led by its place. Records can still be read and judged,
     * but nothing is derived from the schema, and nothing converted from it or to it.
     */
    default List<String> flaws() {
        return List.of();
    }

    /**
     * Returns what tells this apart from a schema of the same main text and the same meaning that is encoded otherwise, as
     * when two types of one file differ only in their tags.
     */
    default List<String> variant() {
        return List.of();
    }

    /** Returns the text to register so that a frame can name the type of a whole record. */
    default SchemaText framedText() {
        return text();
    }

    /** Returns the message indexes that a frame needs; empty unless the language has them. */
    default int[] messageIndexes() {
        return new int[0];
    }

    /** Tells whether the language speaks of an object's members as they are written, so that null never passes for absent. */
    default boolean describesMembers() {
        return false;
    }

    /** Tells whether an object must have a field's member, even if the field has a default or may be null. */
    default boolean demands(RecordType record, Field field) {
        return false;
    }
}
