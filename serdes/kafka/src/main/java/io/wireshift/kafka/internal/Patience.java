package io.wireshift.kafka.internal;

import io.wireshift.UnavailableException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Waits out an outage, since the handlers that skip a bad record skip a sound one too if reading it throws. */
public final class Patience {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5_000;

    private final long millis;
    private final AtomicReference<CountDownLatch> stop = new AtomicReference<>(new CountDownLatch(1));

    /** Takes how long to wait; a negative time is for ever. */
    public Patience(long millis) {
        this.millis = millis < 0 ? Long.MAX_VALUE : millis;
    }

    /** Returns what the work gives, or throws its last outage once the wait is over. */
    public <T> T run(Supplier<T> work) {
        CountDownLatch stopped = Objects.requireNonNull(stop.get());
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                return work.get();
            } catch (UnavailableException outage) {
                long left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                long jittered = ThreadLocalRandom.current().nextLong(pause / 2, pause);
                if (left <= 0 || !pause(stopped, Math.min(left, jittered))) {
                    throw outage;
                }
            }
        }
    }

    /** Ends the waits that are under way. */
    public void stop() {
        stop.getAndSet(new CountDownLatch(1)).countDown();
    }

    private static boolean pause(CountDownLatch stopped, long pauseMillis) {
        try {
            return !stopped.await(pauseMillis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
