package io.wireshift.kafka.internal;

import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import org.jspecify.annotations.Nullable;

/** Chooses a reader's objects, for a caller that has one kind of object for every schema. */
public interface ReadAs {
    /**
     * Binds the objects for records of a schema.
     *
     * @param wanted the records' format, and their own schema or else the reader's
     * @param version that of the records' schema in the topic's subject, or null if it is not there
     */
    Binding bind(Side wanted, @Nullable Integer version);
}
