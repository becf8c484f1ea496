package io.wireshift.spi;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A language in which schemas are written, found by {@link ServiceLoader}. Its faults are {@code SchemaException}s. */
public interface SchemaLanguage {
    /** Returns the name that users give, such as {@code protobuf}. */
    String name();

    /** Returns the {@code schemaType} under which a registry stores it. */
    String registryType();

    /** Returns the extensions of its files, without the dot. The first is that of a derived schema. */
    List<String> extensions();

    /**
     * Reads a schema from files into the form that a registry stores.
     *
     * @param files the main file, and then others that it may need
     * @param importRoots where to look for the files that it imports
     * @param typeName the type that will be parsed, where that decides what to read
     */
    SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName);

    /**
     * Parses a schema. This reads no file and fetches nothing.
     *
     * @param typeName the type of a whole record, by its full name or an unambiguous short one; null for the schema's
     *     main type
     */
    ParsedSchema parse(SchemaText text, @Nullable String typeName);

    /** Returns the types and the services of a file, in a language whose files need have no main type. */
    default Contents contents(SchemaText text) {
        return Contents.NONE;
    }

    /** Returns the constants in a file's own notation, in a language whose files need have no main type. */
    default Map<String, Value> constants(SchemaText text) {
        return Map.of();
    }

    /** Tells whether a frame has message indexes after the schema's id. */
    default boolean hasMessageIndexes() {
        return false;
    }

    /** Parses a schema whose type a frame's message indexes choose. If they name none, that is the record's fault. */
    default ParsedSchema parseAt(SchemaText text, int[] messageIndexes) {
        return parse(text, null);
    }

    /**
     * Tells whether the language's own notation can say a set exactly, so that its parser gives back the same set. What
     * it cannot say rides in a note.
     *
     * @param set one conjunct of a constraint, perhaps labelled, in terms of {@code type}
     * @param type the field's slot type as the schema declares it, or the record itself
     * @param ofField the set is a field's, and not that of a record as a whole
     */
    default boolean states(Constraint set, Type type, boolean ofField) {
        return false;
    }

    /**
     * Returns a schema's text with constraints and notes added, and all else as it was. Parsed with the schema's
     * {@linkplain ParsedSchema#name() name}, or with none if it is the main type, it gives the same type.
     */
    default SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        throw new SchemaException(schema.name() + ": constraints cannot be added to a schema in " + name()
                + "; write them in the schema itself");
    }

    /** Writes a schema of this language, in one file, whose main type holds every value of another's. */
    SchemaText derive(Derivation derivation);

    /**
     * What to derive. The result depends on this and nothing else.
     *
     * @param type what the source schema means, with nothing carried
     * @param name a name for the root, if the type has none
     * @param previous the earlier versions of the target, oldest first, in this language
     * @param notes to be stored with the schema, and returned by {@link ParsedSchema#notes()}
     */
    record Derivation(Type type, String name, List<ParsedSchema> previous, Map<String, String> notes) {}
}
