package io.wireshift.contracts;

import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A format's reference library, as a judge that shares nothing with the rules. */
interface Reference {
    String format();

    String print(Shape shape);

    /** Returns a record's bytes, or null if the value is not valid. */
    byte @Nullable [] write(Shape shape, Map<Integer, Object> value, Random random) throws Exception;

    /** Reads a writer's bytes as the reader's users would, with defaults filled in. It throws where they would fail. */
    Map<Integer, Object> read(Shape writer, Shape reader, byte[] bytes) throws Exception;
}
