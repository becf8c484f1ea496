package io.wireshift.kafka.internal;

import io.wireshift.Validation;
import io.wireshift.Violation;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.ObjectPassages;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.spi.Format;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one serializer or deserializer allows and checks, and how often it has let something through. */
final class Passages {
    private static final Logger LOG = LoggerFactory.getLogger("io.wireshift.kafka");
    private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(10);

    private final LossCounts losses = new LossCounts();
    private final LongAdder warnings = new LongAdder();
    private final AtomicLong lastLine = new AtomicLong(System.nanoTime() - NANOS_BETWEEN_LINES);
    private final Validation direction;
    private final ObjectPassages usual;
    private final ObjectPassages json;

    /** {@code direction} is {@code WRITE} or {@code READ}. Either checks both the object's schema and the record's. */
    Passages(Settings settings, Validation direction) {
        Validation given = Validation.valueOf(
                Objects.requireNonNull(settings.text(Keys.VALIDATE)).toUpperCase(Locale.ROOT));
        Validation mode = given == Validation.WARN
                ? given
                : given == Validation.BOTH || given == direction ? Validation.BOTH : Validation.NONE;
        Validation ofJson = mode;
        if (settings.isGiven(Keys.JSON_VALIDATE)) {
            ofJson = settings.flag(Keys.JSON_VALIDATE)
                    ? Validation.BOTH
                    : mode == Validation.WARN ? mode : Validation.NONE;
        }
        this.direction = direction;
        this.usual = passages(settings, mode);
        this.json = passages(settings, ofJson);
    }

    private ObjectPassages passages(Settings settings, Validation mode) {
        List<String> paths = settings.list(Keys.ALLOW_LOSS);
        return new ObjectPassages(
                paths.contains("*"),
                paths,
                settings.limits(),
                losses,
                new Checking(mode, settings.flag(Keys.HIDE_VALUES), this::warn));
    }

    /** Returns the passages for records of a format. */
    ObjectPassages of(Format format) {
        return format.name().equals("json") ? json : usual;
    }

    Map<String, Long> losses() {
        return losses.snapshot();
    }

    long warnings() {
        return warnings.sum();
    }

    private void warn(List<Violation> violations) {
        warnings.increment();
        long last = lastLine.get();
        long now = System.nanoTime();
        if (now - last >= NANOS_BETWEEN_LINES && lastLine.compareAndSet(last, now)) {
            LOG.warn(
                    "A record that breaks its constraints was {} ({} so far): {}",
                    direction == Validation.WRITE ? "written" : "read",
                    warnings.sum(),
                    violations);
        }
    }
}
