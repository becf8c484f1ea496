package io.wireshift.streams.internal.kafka;

import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RetriableException;

/** Sorts what Kafka's clients throw into outages and faults of the set-up. */
public final class KafkaFailures {
    private KafkaFailures() {}

    /**
     * Explains a failure by its deepest cause.
     *
     * @param doing what failed, to follow "cannot", such as "read topic orders"
     */
    public static WireshiftException explain(String doing, Throwable failure) {
        boolean outage = false;
        String reason = failure.toString();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WireshiftException ours) {
                return ours;
            }
            outage |= cause instanceof RetriableException || cause instanceof InterruptException;
            reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        }
        if (causedBy(failure, InvalidTopicException.class)) {
            reason += " A topic's name has at most 249 characters: ASCII letters, digits, '.', '_' and '-'.";
        }
        String message = "cannot " + doing + ": " + reason;
        return outage ? new UnavailableException(message, failure) : new SetupException(message, failure);
    }

    /** Returns whether a failure or one of its causes is of a type. */
    public static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return true;
            }
        }
        return false;
    }
}
