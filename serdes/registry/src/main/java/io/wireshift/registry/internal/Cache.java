package io.wireshift.registry.internal;

import io.wireshift.UnavailableException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Keeps a registry's answers, and for a while their absence. Threads that miss the same key share one fetch, and no
 * lock is held while it runs. Misses have a bound of their own, so that garbage cannot push out a schema in use.
 */
final class Cache<K, V> {
    static final long FOREVER = Long.MAX_VALUE;

    /** How long a caller that could use an expired answer waits for a fresh one. */
    private static final long PATIENCE_MILLIS = 1000;

    private static final long PAUSE_AFTER_OUTAGE = TimeUnit.SECONDS.toNanos(1);

    /** How many entries to keep, and for how long. */
    record Bounds(int size, long nanos) {
        static final Bounds NOTHING = new Bounds(0, 0);
    }

    /** The time is that of the last fetch, which failed if the entry is stale. */
    private record Entry<V>(V value, long time, boolean stale) {}

    private final Recent<K, Entry<V>> answers;
    private final Recent<K, Long> missTimes;
    private final long answerNanos;
    private final long missNanos;
    private final Map<K, CompletableFuture<Optional<V>>> fetches = new ConcurrentHashMap<>();

    Cache(Bounds answers, Bounds misses) {
        this.answers = new Recent<>(answers.size());
        this.missTimes = new Recent<>(misses.size());
        this.answerNanos = answers.nanos();
        this.missNanos = misses.nanos();
    }

    Optional<V> get(K key, Supplier<Optional<V>> fetch) {
        Optional<Entry<V>> known = answers.get(key);
        if (known.filter(this::holds).isPresent()) {
            return known.map(Entry::value);
        }
        CompletableFuture<Optional<V>> mine = new CompletableFuture<>();
        CompletableFuture<Optional<V>> running = fetches.putIfAbsent(key, mine);
        if (known.isEmpty()) {
            if (running == null) {
                run(key, fetch, mine);
            }
            return await(running == null ? mine : running);
        }
        Optional<V> expired = known.map(Entry::value);
        if (running != null) {
            return expired;
        }
        // On a thread of its own, since a registry that stalls would hold the caller for minutes.
        Thread refresher = new Thread(() -> run(key, fetch, mine), "wireshift-registry-refresh");
        refresher.setDaemon(true);
        refresher.start();
        return known.get().stale()
                ? expired
                : await(mine.copy().completeOnTimeout(expired, PATIENCE_MILLIS, TimeUnit.MILLISECONDS));
    }

    void forget(Predicate<K> keys) {
        answers.removeIf(keys);
        missTimes.removeIf(keys);
    }

    private boolean holds(Entry<V> entry) {
        return System.nanoTime() - entry.time() < (entry.stale() ? PAUSE_AFTER_OUTAGE : answerNanos);
    }

    private void run(K key, Supplier<Optional<V>> fetch, CompletableFuture<Optional<V>> result) {
        try {
            Optional<V> found = refresh(key, fetch);
            // Removed first, or a caller who comes back at once would be handed this answer again.
            fetches.remove(key, result);
            result.complete(found);
        } catch (RuntimeException | Error e) {
            // What the registry now refuses must reach a caller, and not hide behind the old answer.
            answers.removeIf(key::equals);
            fetches.remove(key, result);
            result.completeExceptionally(e);
        }
    }

    private Optional<V> refresh(K key, Supplier<Optional<V>> fetch) {
        // Another fetch may have ended between the caller's look and this one's start.
        Optional<Entry<V>> known = answers.get(key);
        if (known.filter(this::holds).isPresent()) {
            return known.map(Entry::value);
        }
        if (missTimes
                .get(key)
                .filter(time -> System.nanoTime() - time < missNanos)
                .isPresent()) {
            return Optional.empty();
        }
        Optional<V> found;
        try {
            found = fetch.get();
        } catch (UnavailableException e) {
            V old = known.orElseThrow(() -> e).value();
            answers.put(key, new Entry<>(old, System.nanoTime(), true));
            return Optional.of(old);
        }
        if (found.isPresent()) {
            answers.put(key, new Entry<>(found.get(), System.nanoTime(), false));
        } else {
            known.ifPresent(gone -> answers.removeIf(key::equals));
            missTimes.put(key, System.nanoTime());
        }
        return found;
    }

    private Optional<V> await(CompletableFuture<Optional<V>> running) {
        try {
            return running.get();
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** A map that forgets what was used least recently. */
    private static final class Recent<K, V> {
        private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
        private final int capacity;

        Recent(int capacity) {
            this.capacity = capacity;
        }

        synchronized Optional<V> get(K key) {
            return Optional.ofNullable(entries.get(key));
        }

        synchronized void put(K key, V value) {
            entries.put(key, value);
            if (entries.size() > capacity) {
                entries.remove(entries.keySet().iterator().next());
            }
        }

        synchronized void removeIf(Predicate<K> keys) {
            entries.keySet().removeIf(keys);
        }
    }
}
