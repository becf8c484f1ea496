package io.wireshift.registry.internal;

import io.wireshift.UnavailableException;

/** Waits that an interrupt ends as an outage, with the thread's flag still set. */
final class Waiting {
    private Waiting() {}

    static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    static UnavailableException interrupted(Exception cause) {
        Thread.currentThread().interrupt();
        return new UnavailableException("interrupted while waiting for the registry", cause);
    }
}
