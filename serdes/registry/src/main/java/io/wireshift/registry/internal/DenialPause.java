package io.wireshift.registry.internal;

import java.util.concurrent.TimeUnit;

/**
 * Says how long to wait before asking again for an id that was denied, since a registry node may lag behind the one
 * that gave the id out. Pauses draw on a budget that refills with time: a lone unknown id gets half a second, while a
 * topic of garbage, with another id in each record, spends a tenth of its time here and a few milliseconds an id.
 */
final class DenialPause {
    private static final long BUDGET = TimeUnit.SECONDS.toNanos(1);
    private static final long SHORTEST_MILLIS = 2;
    private static final int REFILL_RATIO = 10;

    private long left = BUDGET;
    private long lastUse = System.nanoTime();

    synchronized long nextMillis() {
        long now = System.nanoTime();
        left = Math.min(BUDGET, left + (now - lastUse) / REFILL_RATIO) / 2;
        lastUse = now;
        return Math.max(SHORTEST_MILLIS, TimeUnit.NANOSECONDS.toMillis(left));
    }
}
