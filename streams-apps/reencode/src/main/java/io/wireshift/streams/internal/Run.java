package io.wireshift.streams.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of a running job have in common.
 *
 * @param ends where each partition stops, or null to go on for ever
 * @param worker gives the calling stream thread's worker
 */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
record Run(
        JobSettings settings,
        StreamsSettings streams,
        Topics topics,
        long @Nullable [] ends,
        Progress progress,
        Supplier<Worker> worker) {}
