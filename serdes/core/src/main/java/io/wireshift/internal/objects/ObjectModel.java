package io.wireshift.internal.objects;

import io.wireshift.Schema;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * A family of objects, such as Avro's records or Protobuf's messages, found by {@link ServiceLoader}. A model keeps no
 * state and caches nothing: the caller remembers each {@link Binding}, under {@link #typeOf} and {@link #contentOf}.
 *
 * <p>A class or a schema that cannot be bound is a {@code SchemaException}.
 */
public interface ObjectModel {
    /** Tells whether objects of a class are this model's. The class may also be an interface that a reader asks for. */
    boolean accepts(Class<?> type, ObjectSettings settings);

    /** Returns the model's turn among those that accept a class: the lowest wins. One for any class at all comes last. */
    default int rank() {
        return 0;
    }

    /**
     * Returns what decides an object's schema, such as its Avro schema, its descriptor or its class. This runs for each
     * record, and the result is compared by identity.
     */
    default Object typeOf(Object object) {
        return object.getClass();
    }

    /** Tells whether keys may be written with the one schema that their subject has, where their own would get another id. */
    default boolean adoptsKeySchema() {
        return false;
    }

    /**
     * Returns a key that is equal for objects with the same binding. It is asked only when {@link #typeOf} gives an
     * instance not seen lately, so that an equal schema built afresh for each record finds the binding of the first.
     */
    default Object contentOf(Object object) {
        return typeOf(object);
    }

    /**
     * Binds objects like this one, to write them.
     *
     * @return null if the object does not say what its schema is; the caller then finds one for {@link #bindClass}
     */
    @Nullable
    Binding bindObject(Object object, ObjectSettings settings);

    /**
     * Binds a class that this model accepts, mostly to read it.
     *
     * @param schema that of the records, in any language. A class with a schema of its own ignores it. One that holds
     *     any record, such as {@code GenericRecord}, takes it, or the schema derived from it.
     */
    Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings);

    /**
     * Binds what a reader gets who names no class: what the settings of this language's own deserializer would give.
     *
     * @return null if the schema is not in this model's language
     */
    default @Nullable Binding bindDefault(Schema schema, ObjectSettings settings) {
        return null;
    }
}
