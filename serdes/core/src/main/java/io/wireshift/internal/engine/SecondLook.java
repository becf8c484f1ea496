package io.wireshift.internal.engine;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Validation;
import io.wireshift.ViolationException;
import io.wireshift.internal.plan.LossCounts;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a record that a type has refused along the {@linkplain Course#loosened loosened} route. If it only breaks
 * constraints, they are then reported together, or let through, like any others. Sound records never come here.
 */
final class SecondLook {
    private final Route route;
    private final boolean compiled;
    private final LossCounts counts;
    private volatile boolean built;
    private volatile @Nullable Pipeline loose;

    /** The record has been judged, but the loosened route cannot convert it. */
    static final class NoPlan extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoPlan() {
            super(null, null, false, false);
        }
    }

    SecondLook(Route route, boolean compiled, LossCounts counts) {
        this.route = route;
        this.compiled = compiled;
        this.counts = counts;
    }

    /** Returns the result of the work if the record may go through, and otherwise throws the fault that says most. */
    <T extends @Nullable Object> T at(BadRecordException fault, Function<Pipeline, T> work) {
        boolean ofType =
                fault.kind() == BadRecordException.Kind.MALFORMED || fault.kind() == BadRecordException.Kind.LOSS;
        Pipeline pipeline = ofType ? pipeline() : null;
        if (pipeline == null) {
            throw fault;
        }
        boolean strict = route.checking().mode() == Validation.BOTH;
        T result;
        try {
            result = work.apply(pipeline);
        } catch (ViolationException e) {
            throw e;
        } catch (BadRecordException e) {
            throw strict || e.path().equals(fault.path()) ? fault : e;
        } catch (NoPlan e) {
            throw fault;
        }
        if (strict) {
            throw fault;
        }
        return result;
    }

    /** Threads may each build one; they are alike. */
    private @Nullable Pipeline pipeline() {
        if (!built) {
            try {
                loose = SchemaWork.run(route.source().schema().name(), this::build);
            } catch (SchemaException noWiderForm) {
                // A rule or a mapping needs the exact types, so their refusal stands.
                loose = null;
            }
            built = true;
        }
        return loose;
    }

    private @Nullable Pipeline build() {
        Course loosened = Course.loosened(route);
        return loosened == null ? null : new Pipeline(loosened, compiled, counts, null);
    }
}
