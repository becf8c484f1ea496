package io.wireshift.internal.engine;

import io.wireshift.Transcoder;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** Whether a transcoder interprets its plan, runs generated code, or starts with the one and goes on to the other. */
public enum Execution {
    TIERED,
    INTERPRETED,
    COMPILED;

    private static final Map<Transcoder.Builder, Execution> FORCED = Collections.synchronizedMap(new WeakHashMap<>());

    /** Holds a builder's transcoders to one way, so that tests can compare the two. Users have no such choice. */
    public static Transcoder.Builder force(Transcoder.Builder builder, boolean compiled) {
        FORCED.put(builder, compiled ? COMPILED : INTERPRETED);
        return builder;
    }

    /** Returns the way for a builder's transcoders. */
    @SuppressWarnings("CollectionIncompatibleType") // Builders are meant to be compared by identity.
    public static Execution of(Transcoder.Builder builder) {
        return FORCED.getOrDefault(builder, TIERED);
    }
}
