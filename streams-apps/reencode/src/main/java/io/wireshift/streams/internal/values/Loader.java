package io.wireshift.streams.internal.values;

import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does the work that needs the registry, one piece at a time on a thread of its own, and outlasts any outage. */
public final class Loader implements AutoCloseable {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 10_000;

    private final Consumer<UnavailableException> onOutage;
    private final ExecutorService thread =
            new ThreadPoolExecutor(0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread daemon = new Thread(work, "wireshift-schemas");
                daemon.setDaemon(true);
                return daemon;
            });

    /** Makes a loader. {@code onOutage} hears of each failed try, and may throw to give up. */
    public Loader(Consumer<UnavailableException> onOutage) {
        this.onOutage = onOutage;
    }

    <T> CompletableFuture<T> start(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> persist(work), thread);
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.failedFuture(new CancellationException());
        }
    }

    /** Returns the result, or throws what the work threw; {@link CancellationException} if the loader was closed first. */
    static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private <T> T persist(Supplier<T> work) {
        for (long pause = FIRST_PAUSE_MILLIS; !thread.isShutdown(); pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                return work.get();
            } catch (WireshiftException e) {
                if (thread.isShutdown()) {
                    break;
                }
                if (!(e instanceof UnavailableException outage)) {
                    throw e;
                }
                onOutage.accept(outage);
                sleep(pause);
            }
        }
        throw new CancellationException();
    }

    private static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Cancels what is unfinished. Work that had not begun is run, to find the loader closed and fail at once. */
    @Override
    public void close() {
        thread.shutdownNow().forEach(Runnable::run);
    }
}
