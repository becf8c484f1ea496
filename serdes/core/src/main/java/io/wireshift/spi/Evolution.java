package io.wireshift.spi;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a format's usual readers meet records of another version of their schema: what compatibility rules need to know
 * beyond the model. The defaults suit a reader that has only its own schema.
 */
public interface Evolution {
    /** A format of which the rules know nothing more. They then try every field. */
    Evolution PLAIN = new Evolution() {};

    /** A fact that decides a field's or a record's bytes, and that the model leaves out. */
    enum Trait {
        /** What stands for a field on the wire, where that is not its number. */
        TAG,
        /** How a value is laid out: its wire type, its width or its offset. */
        ENCODING,
        /** A record's extension marker, or that a field comes after one. */
        EXTENSION,
        /** The names, with spaces between, that a record must not use again. */
        RESERVED_NAMES
    }

    /**
     * Returns what turns a writer's record into the record of the reader's schema that such a reader would have in hand.
     * It throws {@code BadRecordException} where that reader fails.
     */
    default UnaryOperator<byte[]> reader(ParsedSchema writer, ParsedSchema reader) {
        return UnaryOperator.identity();
    }

    /** Returns the traits of a record of {@link ParsedSchema#declared()}, or of one of its fields, in words for people. */
    default Map<Trait, String> traits(ParsedSchema schema, RecordType record, @Nullable Field field) {
        return Map.of();
    }

    /** Tells whether readers have the writer's schema too, and pair its types with their own by name. */
    default boolean resolvesByName() {
        return false;
    }

    /** Tells whether this format's own reader refused an extension that a usual reader is told of, and goes on from. */
    default boolean isUnknownExtension(BadRecordException refusal) {
        return false;
    }

    /** Tells whether readers hand on the number of a symbol that an open enum lacks. */
    default boolean keepsUnknownSymbols() {
        return true;
    }
}
