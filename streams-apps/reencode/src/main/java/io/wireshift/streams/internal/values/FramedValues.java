package io.wireshift.streams.internal.values;

import io.wireshift.BadRecordException;
import io.wireshift.WireshiftException;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.FrameTail;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Resolves framed values to their writer schema and the start of their body, for one thread. What the caller makes of
 * each schema is kept in a bounded cache, where a hit allocates nothing.
 *
 * @param <T> what is kept for a writer schema: a plan, or the {@link WriterSchema} itself
 */
public final class FramedValues<T> {
    private static final int MOST_SCHEMAS = 1000;
    private static final int MOST_MESSAGES_IN_A_SCHEMA = 256;
    private static final long NEVER = Long.MAX_VALUE;

    /** The registry's client remembers a denial for longer, so asking it again costs no request. */
    private static final long DENIAL_NANOS = Duration.ofSeconds(1).toNanos();

    private final class Named {
        final int id;
        final @Nullable UUID guid;
        final CompletableFuture<RegisteredSchema> schema;
        final Recent<Message> messages = new Recent<>(MOST_MESSAGES_IN_A_SCHEMA);
        volatile FrameTail tail = FrameTail.NOTHING;
        volatile long deniedAt = NEVER;

        Named(int id, @Nullable UUID guid) {
            this.id = id;
            this.guid = guid;
            this.schema = loader.start(this::fetch);
        }

        boolean isIn(Frame read) {
            return guid == null ? !read.hasGuid() && read.id() == id : read.hasGuid(guid);
        }

        private RegisteredSchema fetch() {
            try {
                RegisteredSchema found = guid == null ? registry.schema(id, subject) : registry.schema(guid);
                tail = FrameTail.of(found);
                return found;
            } catch (BadRecordException denied) {
                deniedAt = System.nanoTime();
                throw denied;
            }
        }
    }

    private final class Message {
        final int[] indexes;
        final CompletableFuture<T> made;

        Message(RegisteredSchema schema, int[] indexes) {
            this.indexes = indexes;
            this.made = loader.start(() -> make.apply(WriterSchema.at(schema, indexes)));
        }

        boolean isIn(Frame read) {
            return read.hasIndexes(indexes);
        }
    }

    private final Registry registry;
    private final String subject;
    private final Loader loader;
    private final Function<WriterSchema, T> make;
    private final Frame frame = new Frame();
    private final Recent<Named> schemas = new Recent<>(MOST_SCHEMAS);

    /** Makes a resolver for the values of a topic. {@code make} runs on the loader's thread, once per writer schema. */
    public FramedValues(Registry registry, String topic, Loader loader, Function<WriterSchema, T> make) {
        this.registry = registry;
        this.subject = Subject.ofValues(topic);
        this.loader = loader;
        this.make = make;
    }

    /** Does what {@link Values#prepare} promises. */
    public @Nullable Future<?> prepare(byte[] value, byte @Nullable [] header) {
        try {
            frame.read(value, header);
            Named named = named();
            if (named.deniedAt != NEVER && System.nanoTime() - named.deniedAt > DENIAL_NANOS) {
                schemas.removeFirst();
                named = named();
            }
            if (!named.schema.isDone()) {
                return named.schema;
            }
            Future<?> made = message(named).made;
            return made.isDone() ? null : made;
        } catch (WireshiftException | CancellationException thrownAgainByResolve) {
            return null;
        }
    }

    /** Returns what was made of a value's writer schema, waiting for it if need be. Sets {@link #bodyOffset}. */
    public T resolve(byte[] value, byte @Nullable [] header) {
        frame.read(value, header);
        return Loader.join(message(named()).made);
    }

    /** Returns where the body starts in the value that was last resolved. */
    public int bodyOffset() {
        return frame.bodyOffset();
    }

    private Named named() {
        Named known = schemas.find(frame, Named::isIn);
        return known != null ? known : schemas.add(new Named(frame.id(), frame.hasGuid() ? frame.guid() : null));
    }

    private Message message(Named named) {
        RegisteredSchema schema = Loader.join(named.schema);
        named.tail.read(frame);
        Message known = named.messages.find(frame, Message::isIn);
        return known != null ? known : named.messages.add(new Message(schema, frame.indexes()));
    }
}
