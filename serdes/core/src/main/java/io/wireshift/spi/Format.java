package io.wireshift.spi;

import io.wireshift.Limits;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A way of writing records as bytes, found by {@link ServiceLoader}. A format knows the schema model and the row, and
 * never another format. It does its thinking once, in {@link #reader} and {@link #writer}, which return trees of
 * small nodes.
 *
 * <p>A format handles one schema at a time. Resolution, renaming, logical types and losses are the plan's work.
 */
public interface Format {
    /** Returns the name that users give, such as {@code avro-json}. */
    String name();

    /** Returns the name of its {@link SchemaLanguage}. A schema in another language is first derived into this one. */
    String language();

    /** Returns the extensions of files in this format, without the dot. */
    List<String> extensions();

    /** Tells whether a record is one line of text. */
    boolean isText();

    /** Returns how its records are told apart in a file. */
    default Delimiting delimiting() {
        return Delimiting.USUAL;
    }

    /**
     * Tells whether this is the format that a registry's other clients expect behind the id of a schema of its language.
     * Exactly one format of each language is.
     */
    boolean isRegistryDefault();

    /**
     * Tells whether the format can write every type of the model as it is, so that it needs no derived schema. It then
     * works on {@link Context#type()} alone, whatever the schema's language.
     */
    default boolean takesAnySchema() {
        return false;
    }

    /** Tells whether records can be written in this format. If not, it is refused wherever a target is named. */
    default boolean isWritable() {
        return true;
    }

    /** Returns what the format does with fields that the schema does not declare. */
    UnknownFields unknownFields();

    /** Returns a reader of one whole record. The engine refuses any bytes that it leaves. */
    Reader reader(Context context);

    /** Returns a writer of one whole record. */
    Writer writer(Context context);

    /** Returns how its usual readers meet records of another version of their schema. */
    default Evolution evolution() {
        return Evolution.PLAIN;
    }

    /** Starts to infer a schema, if records in this format describe themselves. */
    default Optional<Inference> inference(Limits limits) {
        return Optional.empty();
    }

    /** How a file's records are told apart. */
    enum Delimiting {
        /** A binary record follows its length, and a text record is a JSON value. */
        USUAL,
        /** Each is one value of BER, which says its own length. */
        BER,
        /** Each is one XML document. */
        XML
    }

    /** What a format does with fields that the schema does not declare. */
    enum UnknownFields {
        /** There can be none. */
        NONE,
        /** The reader notes their names in the row, and they are a loss. */
        NAMED,
        /** The reader keeps their bytes in the row, and the writer writes them again. */
        KEPT
    }

    /**
     * What a reader or writer is built from.
     *
     * @param schema the schema, which is of the format's own language unless the format takes any
     * @param type the type in the row: {@link ParsedSchema#declared()}, in which a carried type counts as its
     *     {@link Type#wire()}; or, for a format that takes any schema, what the schema means, with nothing carried
     * @param steps joins a record's steps, by a loop or by generated code
     * @param place the root, for a format that can itself lose something
     */
    record Context(ParsedSchema schema, Type type, Steps steps, Place place) {}

    /** Works out a schema from records, in memory that does not grow with their count. */
    interface Inference {
        /** Takes one record into account, or throws {@code BadRecordException} and stays as it was. */
        void add(byte[] bytes, int offset, int length);

        /** Returns a schema, in the format's language, that gives back every record added. */
        SchemaText schema(String name);
    }
}
