package io.wireshift.registry.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ThreadLocalRandom;

/** How often to retry, and how long to wait first. Retries count from 0. */
final class Backoff {
    private final int retries;
    private final long firstMillis;
    private final long longestMillis;

    Backoff(Settings settings) {
        retries = settings.number("max.retries", 3, 0);
        firstMillis = settings.number("retries.wait.ms", 1000, 0);
        longestMillis = settings.number("retries.max.wait.ms", 20_000, 0);
    }

    boolean allowsRetry(int retry) {
        return retry < retries;
    }

    /** The jitter comes on top of what the server asked for, or all that it throttled would return together. */
    long millisBefore(int retry, long askedMillis) {
        long ceiling = Math.min(longestMillis, firstMillis << Math.min(retry, Integer.SIZE - 1));
        long jitter = 1 + ThreadLocalRandom.current().nextLong(Math.max(1, ceiling));
        return Math.min(longestMillis, askedMillis + jitter);
    }

    /** Reads a {@code Retry-After} header, in seconds or as a date; one that is neither asks for no wait. */
    static long retryAfterMillis(String header) {
        if (header.matches("[0-9]{1,12}")) {
            return Long.parseLong(header) * 1000;
        }
        try {
            ZonedDateTime date = ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME);
            return Math.max(0, Duration.between(Instant.now(), date).toMillis());
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
