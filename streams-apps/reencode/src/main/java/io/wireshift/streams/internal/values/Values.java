package io.wireshift.streams.internal.values;

import io.wireshift.BadRecordException;
import java.util.Map;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Re-encodes values for one thread. A value is never a tombstone, and its {@code header} is the last
 * {@code __value_schema_id}, if there is one.
 */
public interface Values extends AutoCloseable {
    /**
     * Starts to fetch what a value needs, and neither blocks nor throws.
     *
     * @return work to wait for before asking again, which outlasts any outage; or null once {@link #reencode} can
     *     succeed or fail at once
     */
    @Nullable
    Future<?> prepare(byte[] value, byte @Nullable [] header);

    /**
     * Returns the value in the target's encoding.
     *
     * @throws BadRecordException if the value is at fault; any other failure stops the job
     */
    byte[] reencode(byte[] value, byte @Nullable [] header);

    /** Returns how often each allowed loss has happened since the last call, by path. */
    Map<String, Long> takeLosses();

    /** Gives up any waiting. Any thread may call it, and values that are prepared can still be re-encoded. */
    @Override
    void close();
}
