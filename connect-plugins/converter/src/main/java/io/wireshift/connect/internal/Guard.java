package io.wireshift.connect.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import io.wireshift.kafka.internal.Failures;
import io.wireshift.kafka.internal.Patience;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.connect.errors.ConnectException;
import org.apache.kafka.connect.errors.DataException;
import org.apache.kafka.connect.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the three kinds of failure apart in a worker. Under {@code errors.tolerance=all} a worker skips a record on any
 * exception, so only a record's own fault may be one. An outage is waited out, and all else ends the task by an error.
 */
final class Guard {
    private static final Logger LOG = LoggerFactory.getLogger("io.wireshift.connect");
    private static final String SKIPPER = "org.apache.kafka.connect.runtime.errors.RetryWithToleranceOperator";

    /** Ends a task, whatever it tolerates. */
    private static final class TaskCannotGoOn extends Error {
        private static final long serialVersionUID = 1L;

        TaskCannotGoOn(ConnectException cause) {
            super(cause.getMessage(), cause.getCause());
        }
    }

    private final Patience patience;
    private @Nullable TaskWatch task;

    Guard(long outageMillis) {
        this.patience = new Patience(outageMillis);
    }

    /** Call this before each record. */
    void enter() {
        if (task == null) {
            task = TaskWatch.ofThisThread();
        }
    }

    /** Takes the failure of some work, and does the work again for as long as the registry is away. */
    <T> T recover(RuntimeException failure, Supplier<T> work) {
        if (!(ours(failure) instanceof UnavailableException)) {
            throw translate(failure);
        }
        LOG.warn("Waiting for the schema registry: {}", failure.getMessage());
        try (TaskWatch.Watch watch = Objects.requireNonNull(task).watch(patience::stop)) {
            T result = patience.run(() -> {
                if (watch.hasStopped()) {
                    throw new SetupException("the task was stopped while it waited for the schema registry");
                }
                try {
                    return work.get();
                } catch (RuntimeException e) {
                    throw ours(e) instanceof UnavailableException outage ? outage : e;
                }
            });
            LOG.info("The schema registry is back");
            return result;
        } catch (RuntimeException e) {
            throw translate(e);
        }
    }

    void stopWaiting() {
        patience.stop();
    }

    static Throwable ours(RuntimeException e) {
        return !(e instanceof WireshiftException) && e.getCause() != null ? e.getCause() : e;
    }

    /** Returns the exception to throw, unless a worker might skip a sound record for it. */
    static ConnectException translate(RuntimeException e) {
        Throwable cause = ours(e);
        String message = e instanceof WireshiftException ? Failures.describe(e) : e.getMessage();
        if (cause instanceof BadRecordException || !(cause instanceof WireshiftException)) {
            return new DataException(message, cause);
        }
        ConnectException fault = cause instanceof UnavailableException
                ? new RetriableException(message, cause)
                : cause instanceof SchemaException
                        ? new DataException(message, cause)
                        : new ConnectException(message, cause);
        if (StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(SKIPPER)))) {
            throw new TaskCannotGoOn(fault);
        }
        return fault;
    }
}
