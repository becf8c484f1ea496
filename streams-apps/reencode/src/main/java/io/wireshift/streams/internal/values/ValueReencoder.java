package io.wireshift.streams.internal.values;

import io.wireshift.BadRecordException;
import io.wireshift.UnavailableException;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Re-encodes the values of a topic, whatever format and schema each has. A caller that may block needs no {@link #prepare}. */
public final class ValueReencoder implements Values {
    private static final int MOST_PLANS_WITH_LOSSES_TO_TAKE = 256;

    private final @Nullable WriterSchema unframed;
    private final Planner planner;
    private final Loader loader;
    private final @Nullable FramedValues<Plan> framed;
    private final List<Plan> used = new ArrayList<>();
    private final Map<String, Long> losses = new TreeMap<>();
    private @Nullable CompletableFuture<Plan> unframedPlan;

    /**
     * Makes a re-encoder for one thread. The topics give the subjects their names; with a file or a terminal at one
     * end, name the one topic twice.
     *
     * @param onOutage hears each time that the registry has failed and will be tried again; it may throw to give up
     */
    public ValueReencoder(
            Reencoding settings, String sourceTopic, String targetTopic, Consumer<UnavailableException> onOutage) {
        this.unframed = settings.unframed();
        this.planner = new Planner(settings, sourceTopic, targetTopic);
        this.loader = new Loader(onOutage);
        this.framed = settings.registry() == null
                ? null
                : new FramedValues<>(settings.registry(), sourceTopic, loader, planner::plan);
    }

    @Override
    public @Nullable Future<?> prepare(byte[] value, byte @Nullable [] header) {
        if (unframed != null && !hasFrame(unframed, value, header)) {
            Future<?> plan = planFor(unframed);
            return plan.isDone() ? null : plan;
        }
        return framed == null ? null : framed.prepare(value, header);
    }

    @Override
    public byte[] reencode(byte[] value, byte @Nullable [] header) {
        if (unframed != null && !hasFrame(unframed, value, header)) {
            return reencodeUnframed(value);
        }
        if (framed == null) {
            throw new BadRecordException(
                    BadRecordException.Kind.UNKNOWN_SCHEMA,
                    "the record names its schema by id, which needs --registry");
        }
        Plan plan = framed.resolve(value, header);
        return use(plan).reencode(value, framed.bodyOffset());
    }

    /** Re-encodes a value that is known to have no frame, such as one from a file. */
    public byte[] reencodeUnframed(byte[] value) {
        if (unframed == null) {
            throw new IllegalStateException("the settings do not say how to read values with no frame");
        }
        return use(Loader.join(planFor(unframed))).reencode(value, 0);
    }

    /** No text starts with a frame's magic byte, but binary data may. */
    private static boolean hasFrame(WriterSchema unframed, byte[] value, byte @Nullable [] header) {
        return header != null
                || (value.length > 0
                        && (value[0] & ~1) == 0
                        && unframed.format().isText());
    }

    private CompletableFuture<Plan> planFor(WriterSchema writer) {
        if (unframedPlan == null) {
            unframedPlan = loader.start(() -> planner.plan(writer));
        }
        return unframedPlan;
    }

    private Plan use(Plan plan) {
        if (!plan.used) {
            if (used.size() == MOST_PLANS_WITH_LOSSES_TO_TAKE) {
                gatherLosses();
            }
            plan.used = true;
            used.add(plan);
        }
        return plan;
    }

    private void gatherLosses() {
        used.forEach(plan -> plan.takeLosses(losses));
        used.clear();
    }

    @Override
    public Map<String, Long> takeLosses() {
        gatherLosses();
        Map<String, Long> taken = new TreeMap<>(losses);
        losses.clear();
        return taken;
    }

    @Override
    public void close() {
        loader.close();
    }
}
