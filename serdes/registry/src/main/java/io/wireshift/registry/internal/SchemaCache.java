package io.wireshift.registry.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps schemas, and for a while their absence. Threads that miss the same key share one fetch, and no lock is held
 * while it runs. Misses have a bound of their own, so that garbage cannot push out a schema in use.
 */
final class SchemaCache {
    /** The subject counts because an id means one schema only within a context. */
    record Key(String name, @Nullable String subject) {}

    private final Recent<RegisteredSchema> schemas;
    private final Recent<Long> missTimes;
    private final long missNanos;
    private final Map<Key, CompletableFuture<Optional<RegisteredSchema>>> fetches = new ConcurrentHashMap<>();

    SchemaCache(Settings settings) {
        schemas = new Recent<>(settings.number("max.schemas.per.subject", 1000, 1));
        missTimes = new Recent<>(settings.number("missing.cache.size", 10_000, 0));
        missNanos = TimeUnit.SECONDS.toNanos(settings.number("missing.id.cache.ttl.sec", 30, 0));
    }

    Optional<RegisteredSchema> get(Key key, Supplier<Optional<RegisteredSchema>> fetch) {
        Optional<RegisteredSchema> known = schemas.get(key);
        if (known.isPresent()) {
            return known;
        }
        CompletableFuture<Optional<RegisteredSchema>> mine = new CompletableFuture<>();
        CompletableFuture<Optional<RegisteredSchema>> running = fetches.putIfAbsent(key, mine);
        if (running != null) {
            return await(running);
        }
        try {
            // Another fetch may have ended between the first look and this one's start.
            Optional<RegisteredSchema> found = schemas.get(key).or(() -> fetchUnlessMissing(key, fetch));
            mine.complete(found);
            return found;
        } catch (RuntimeException | Error e) {
            mine.completeExceptionally(e);
            throw e;
        } finally {
            fetches.remove(key, mine);
        }
    }

    private Optional<RegisteredSchema> fetchUnlessMissing(Key key, Supplier<Optional<RegisteredSchema>> fetch) {
        if (missTimes
                .get(key)
                .filter(time -> System.nanoTime() - time < missNanos)
                .isPresent()) {
            return Optional.empty();
        }
        Optional<RegisteredSchema> found = fetch.get();
        found.ifPresentOrElse(schema -> schemas.put(key, schema), () -> missTimes.put(key, System.nanoTime()));
        return found;
    }

    private static Optional<RegisteredSchema> await(CompletableFuture<Optional<RegisteredSchema>> running) {
        try {
            return running.get();
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** A map that forgets what was used least recently. */
    private static final class Recent<V> {
        private final Map<Key, V> entries = new LinkedHashMap<>(16, 0.75f, true);
        private final int capacity;

        Recent(int capacity) {
            this.capacity = capacity;
        }

        synchronized Optional<V> get(Key key) {
            return Optional.ofNullable(entries.get(key));
        }

        synchronized void put(Key key, V value) {
            entries.put(key, value);
            if (entries.size() > capacity) {
                entries.remove(entries.keySet().iterator().next());
            }
        }
    }
}
