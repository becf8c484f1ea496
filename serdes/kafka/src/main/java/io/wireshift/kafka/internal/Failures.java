package io.wireshift.kafka.internal;

import io.wireshift.BadRecordException;
import io.wireshift.NotAuthorizedException;
import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Gives each failure the type by which Kafka's clients and their users tell it apart. Ours stays as the cause. */
public final class Failures {
    private Failures() {}

    /** Runs the reading of settings, so that every fault in them is a {@link ConfigException}. */
    public static <T> T configuring(Supplier<T> work) {
        try {
            return work.get();
        } catch (WireshiftException e) {
            ConfigException fault = new ConfigException(e.getMessage());
            fault.initCause(e);
            throw fault;
        }
    }

    /** Returns what {@code configure} made, if it was called. */
    public static <T> T configured(@Nullable T made) {
        if (made == null) {
            throw new ConfigException("call configure(settings, isKey) first, with " + Keys.URL
                    + "; Kafka does that only for a class that it makes itself");
        }
        return made;
    }

    static KafkaException writing(String topic, RuntimeException e) {
        String message = "cannot write a record for the topic " + topic + ": " + describe(e);
        KafkaException known = ofRegistry(message, e);
        return known != null ? known : new SerializationException(message, e);
    }

    /** A fault of the set-up is no {@link SerializationException} here, so that no handler takes a sound record for bad. */
    static KafkaException reading(String topic, RuntimeException e) {
        String message = "cannot read a record of the topic " + topic + ": " + describe(e);
        KafkaException known = ofRegistry(message, e);
        if (known != null) {
            return known;
        }
        return e instanceof WireshiftException && !(e instanceof BadRecordException)
                ? new KafkaException(message, e)
                : new SerializationException(message, e);
    }

    /** Returns a failure's message, with advice that names settings. */
    public static String describe(RuntimeException e) {
        if (!(e instanceof WireshiftException ours)) {
            return e.toString();
        }
        // The engine's advice names the command line's options.
        return ours.getMessage()
                .replace("--allow-loss", Keys.ALLOW_LOSS)
                .replace("--from reads", "ConfigSchemaIdDeserializer reads")
                .replace(", map it to another (--mapping),", "")
                .replace(", in the schema or with --mapping", "")
                .replace("; pair them with --mapping", "");
    }

    private static @Nullable KafkaException ofRegistry(String message, RuntimeException e) {
        if (e instanceof UnavailableException) {
            return Thread.currentThread().isInterrupted()
                    ? new InterruptException(message, new InterruptedException())
                    : new TimeoutException(message, e);
        }
        return e instanceof NotAuthorizedException ? new AuthorizationException(message, e) : null;
    }
}
