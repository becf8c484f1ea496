package io.wireshift.cli.internal;

import java.util.concurrent.CompletableFuture;

/** The user's wish that a command end, as SIGINT and SIGTERM express it. */
final class Stop {
    private final CompletableFuture<Boolean> requested = new CompletableFuture<>();
    private volatile boolean heeded;

    /** Asks the command to end. Returns whether it will do so by itself, and is worth waiting for. */
    boolean request() {
        requested.complete(true);
        return heeded;
    }

    /** Promises that the command will notice a request, and end by itself. */
    void heed() {
        heeded = true;
    }

    /** Runs an action on a request, or at once if there has been one. */
    @SuppressWarnings("FutureReturnValueIgnored") // The actions only set a flag.
    void onRequest(Runnable action) {
        heed();
        requested.thenRun(action);
    }

    boolean isRequested() {
        return requested.isDone();
    }

    void await() {
        requested.join();
    }
}
