package io.wireshift.asn1.internal.link;

import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something that is worked out once, on first use. A fault is kept too, so that it is reported once. */
final class Lazy<T> implements Supplier<T> {
    private final Position at;
    private final String name;
    private final Supplier<T> work;
    private @Nullable T result;
    private @Nullable NotationError fault;
    private boolean started;

    Lazy(Position at, String name, Supplier<T> work) {
        this.at = at;
        this.name = name;
        this.work = work;
    }

    boolean isRunning() {
        return started && result == null && fault == null;
    }

    @Override
    public T get() {
        if (result != null) {
            return result;
        } else if (fault != null) {
            throw fault;
        } else if (started) {
            throw new NotationError(
                    at,
                    name
                            + " is defined in terms of itself; a type may contain itself only inside a SEQUENCE, SET or CHOICE");
        }
        started = true;
        try {
            result = work.get();
            return result;
        } catch (NotationError e) {
            fault = e;
            throw e;
        }
    }
}
