package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Cache.Bounds;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A client's caches, sized by Confluent's settings. */
final class Caches {
    /** The scope is the context, or a subject that names none, since the server may then find it in any. */
    record Id(String name, @Nullable String scope) {}

    record Latest(String subject, Map<String, String> metadata) {}

    record Placed(String subject, Content content) {}

    record Side(String topic, boolean isKey) {}

    final Cache<Id, RegisteredSchema> schemas;
    final Cache<SubjectVersion, Registration> versions;
    final Cache<Latest, Registration> latest;
    final Cache<Side, Optional<String>> associations;
    final long latestNanos;

    // These two keep no answers, since a version may be deleted. They let threads share one request.
    final Cache<Placed, Registration> lookUps;
    final Cache<Placed, Registration> registrations = new Cache<>(Bounds.NOTHING, Bounds.NOTHING);

    Caches(Settings settings) {
        Bounds forGood = new Bounds(settings.number("max.schemas.per.subject", 1000, 1), Cache.FOREVER);
        Bounds missingVersions = misses(settings, "version", 0);
        latestNanos = nanos(settings, "latest.cache.ttl.sec", -1);
        schemas = new Cache<>(forGood, misses(settings, "id", 30));
        versions = new Cache<>(forGood, missingVersions);
        latest = new Cache<>(new Bounds(settings.number("latest.cache.size", 1000, 0), latestNanos), missingVersions);
        lookUps = new Cache<>(Bounds.NOTHING, misses(settings, "schema", 0));
        associations = new Cache<>(
                new Bounds(
                        settings.number("subject.name.strategy.cache.size", 1000, 0),
                        nanos(settings, "subject.name.strategy.cache.expiry.secs", -1)),
                Bounds.NOTHING);
    }

    /** A new version makes wrong what was known of its subject. */
    void registered(String subject) {
        latest.forget(key -> key.subject().equals(subject));
        versions.forget(key -> key.subject().equals(subject));
        lookUps.forget(key -> key.subject().equals(subject));
    }

    private static Bounds misses(Settings settings, String what, int fallbackSeconds) {
        long nanos =
                TimeUnit.SECONDS.toNanos(settings.number("missing." + what + ".cache.ttl.sec", fallbackSeconds, 0));
        return new Bounds(nanos == 0 ? 0 : settings.number("missing.cache.size", 10_000, 0), nanos);
    }

    private static long nanos(Settings settings, String key, int fallbackSeconds) {
        int seconds = settings.number(key, fallbackSeconds, -1);
        return seconds < 0 ? Cache.FOREVER : TimeUnit.SECONDS.toNanos(seconds);
    }
}
