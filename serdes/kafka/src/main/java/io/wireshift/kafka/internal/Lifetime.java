package io.wireshift.kafka.internal;

/** How long an answer of the registry holds. One that holds for ever costs no look at the clock. */
record Lifetime(long start, long nanos) {
    static final long FOREVER = Long.MAX_VALUE;

    static Lifetime fromNow(long nanos) {
        return new Lifetime(System.nanoTime(), nanos);
    }

    boolean holds() {
        return nanos == FOREVER || System.nanoTime() - start < nanos;
    }
}
