package io.wireshift.internal.engine;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.plan.LossCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins objects with formats, under one user's settings. A plan that cannot be built is a {@code SchemaException}.
 *
 * <p>Every record goes through a row, in {@link Pipeline}, unless {@link #needsNoRow} lets its bytes pass as they are. A
 * {@link Sentry} then checks them, if their schema has anything to check.
 */
public record ObjectPassages(
        boolean allowAll, List<String> allowedPaths, Limits limits, LossCounts counts, Checking checking) {
    private static final byte[] NO_PREFIX = {};

    /** Writes objects of one binding. */
    public interface Encoder {
        /** Returns the prefix and then the object's bytes. */
        byte[] encode(Object object, byte[] prefix);
    }

    /** Reads records of one schema. */
    public interface Decoder {
        /** Returns the object in a part of an array. */
        @Nullable
        Object decode(byte[] bytes, int offset, int length);
    }

    /** Returns what writes a binding's objects as a side's records. */
    public Encoder encoder(Binding objects, Side target) {
        return guarded(plainEncoder(objects, target));
    }

    /** Returns what writes a binding's objects as a side's records, and passes over the fields that the side lacks. */
    public Encoder projector(Binding objects, Side target) {
        Passage passage = open(route(sideOf(objects), target).projecting());
        return guarded((object, prefix) -> passage.next().writeObject(object, prefix));
    }

    private Encoder guarded(Encoder encoder) {
        return !checking.hideValues()
                ? encoder
                : (object, prefix) -> {
                    try {
                        return encoder.encode(object, prefix);
                    } catch (BadRecordException e) {
                        throw Sentry.hidden(e);
                    }
                };
    }

    private Encoder plainEncoder(Binding objects, Side target) {
        if (!(objects instanceof Binding.Encoded encoded)) {
            Passage passage = open(route(sideOf(objects), target));
            return (object, prefix) -> passage.next().writeObject(object, prefix);
        }
        if (needsNoRow(encoded, target)) {
            Sentry sentry = Sentry.of(route(target, target), encoded.schema(), counts);
            return (object, prefix) -> {
                byte[] bytes = encoded.encode(object, prefix);
                Pipeline.checkSize(bytes.length - prefix.length, limits);
                if (sentry != null) {
                    sentry.check(bytes, prefix.length, bytes.length - prefix.length);
                }
                return bytes;
            };
        }
        Passage passage = open(route(sideOf(encoded), target));
        return (object, prefix) -> {
            byte[] own = encoded.encode(object, NO_PREFIX);
            return passage.next().transcode(own, 0, own.length, prefix);
        };
    }

    /**
     * Returns what reads a side's records as a binding's objects.
     *
     * @param projects whether to pass over the fields that the objects lack, and not treat them as a loss
     */
    public Decoder decoder(Side source, Binding objects, boolean projects) {
        Decoder decoder = plainDecoder(source, objects, projects);
        return !checking.hideValues()
                ? decoder
                : (bytes, offset, length) -> {
                    try {
                        return decoder.decode(bytes, offset, length);
                    } catch (BadRecordException e) {
                        throw Sentry.hidden(e);
                    }
                };
    }

    private Decoder plainDecoder(Side source, Binding objects, boolean projects) {
        if (objects instanceof Binding.Encoded encoded && needsNoRow(encoded, source)) {
            Sentry sentry = Sentry.of(route(source, source), encoded.schema(), counts);
            return (bytes, offset, length) -> {
                Pipeline.checkSize(length, limits);
                Object object = encoded.decode(bytes, offset, length);
                if (sentry != null) {
                    sentry.check(bytes, offset, length);
                }
                return object;
            };
        }
        Route route = route(source, sideOf(objects));
        Passage passage = open(projects ? route.projecting() : route);
        if (!(objects instanceof Binding.Encoded encoded)) {
            return (bytes, offset, length) -> passage.next().readObject(bytes, offset, length);
        }
        return (bytes, offset, length) -> {
            byte[] own = passage.next().transcode(bytes, offset, length, NO_PREFIX);
            return encoded.decode(own, 0, own.length);
        };
    }

    /** Refuses a target whose readers could not read a binding's objects, even passing over the fields they lack. */
    public void checkReadable(Binding objects, Side target) {
        open(route(sideOf(objects), target).projecting());
    }

    private static boolean needsNoRow(Binding.Encoded objects, Side bytes) {
        return objects.format().equals(bytes.format().name()) && objects.sharesBytesWith(bytes.schema());
    }

    private static Side sideOf(Binding objects) {
        return objects instanceof Binding.Encoded encoded
                ? Side.of(Plugins.format(encoded.format()), encoded.schema())
                : Side.of((Binding.Tree) objects);
    }

    private Route route(Side source, Side target) {
        return Route.of(source, target, allowAll, allowedPaths, limits).with(checking);
    }

    private Passage open(Route route) {
        return new Passage(route, Execution.TIERED, counts).unblocked();
    }
}
