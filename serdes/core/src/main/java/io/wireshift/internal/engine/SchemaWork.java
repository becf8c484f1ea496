package io.wireshift.internal.engine;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import java.util.function.Supplier;

/** Runs work on schemas so that all its failures are {@link SchemaException}s. */
public final class SchemaWork {
    private SchemaWork() {}

    /** Runs the work. {@code name} says which schema it is about. */
    public static <T> T run(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadRecordException e) {
            throw new SchemaException(name + ": a default does not fit its field: " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new SchemaException(
                    name + ": the schema is nested too deep, or a default or a wrapper contains itself");
        }
    }
}
