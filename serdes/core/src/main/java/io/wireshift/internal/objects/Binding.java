package io.wireshift.internal.objects;

import io.wireshift.Schema;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One type of object with its schema. It is either a {@link Tree} or an {@link Encoded}. Like a format it handles that
 * one schema, and leaves all that concerns two to the plan. Threads share it.
 */
public sealed interface Binding {
    /** Returns the objects' schema. Its text is what is registered when they are sent in a format of its language. */
    Schema schema();

    /** Returns the schema to register or derive from, where that is another spelling of {@link #schema()}. */
    default Schema offered() {
        return schema();
    }

    /**
     * Returns the format in which the objects are sent unless the user names another, or null if the user must. For an
     * {@link Encoded} it is that of its bytes.
     */
    @Nullable
    String format();

    /** Objects that move into and out of the row, by trees of nodes that the engine joins with any format's. */
    non-sealed interface Tree extends Binding {
        /**
         * Tells whether the nodes work on what the schema means, with nothing carried. If not, they work on its wire types
         * as a format of the schema's language does.
         */
        default boolean isPlain() {
            return false;
        }

        /** Tells whether the objects hold the fields of {@link #format()} that their schema does not declare. */
        default boolean keepsUnknownFields() {
            return false;
        }

        /** Builds the nodes that put an object into the row. */
        ToRow toRow(Context context);

        /** Builds the nodes that make an object from the row. */
        FromRow fromRow(Context context);
    }

    /** Objects whose own library writes and reads them, in {@link #format()}. A failure is a {@code BadRecordException}. */
    non-sealed interface Encoded extends Binding {
        @Override
        String format();

        /** Tells whether bytes of this format mean the same under another schema, so that they need no plan. */
        boolean sharesBytesWith(Schema other);

        /** Returns the prefix and then the object's bytes. */
        byte[] encode(Object object, byte[] prefix);

        /** Reads an object from a part of an array, and keeps no hold of the array. */
        Object decode(byte[] bytes, int offset, int length);
    }

    /**
     * What a tree is built from.
     *
     * @param type the type in the row: {@code schema().parsed().declared()}, in which a carried type counts as its
     *     {@link Type#wire()}; or, if {@link Tree#isPlain()}, what the schema means
     * @param steps joins a record's steps, by a loop or by generated code
     * @param place the root, for nodes that can themselves lose something
     */
    record Context(Type type, ObjectSteps steps, Place place) {}

    /** Joins the steps of a record into one, as {@code Steps} does for a format. Write nodes as Java records. */
    interface ObjectSteps {
        /** Returns a step that runs the given ones in order. */
        ToRow.Step puts(List<ToRow.Step> steps);

        /** Returns a step that runs the given ones in order. */
        FromRow.Step gets(List<FromRow.Step> steps);
    }
}
