package io.wireshift.connect.internal;

import io.wireshift.SchemaException;
import io.wireshift.internal.engine.ObjectPassages.Decoder;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.kafka.internal.Failures;
import io.wireshift.kafka.internal.FixedSchema;
import io.wireshift.kafka.internal.ReadAs;
import io.wireshift.kafka.internal.RecordReader;
import io.wireshift.kafka.internal.RecordWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Writes and reads the objects of one model, framed or bare, and fails as a worker needs it to. */
public final class Wire {
    private interface Writes {
        byte[] write(String topic, @Nullable Headers headers, Object object);
    }

    private interface Reads {
        @Nullable
        Object read(String topic, @Nullable Headers headers, byte[] data, int offset, int length);
    }

    private final Guard guard;
    private final Writes writes;
    private final Reads reads;
    private @Nullable RecordWriter writer;
    private @Nullable RecordReader reader;
    private @Nullable Decoder bareDecoder;

    /** Reads the settings, or throws {@code ConfigException}. */
    public static <M extends ObjectModel & ReadAs> Wire open(PluginSettings settings, M model) {
        return Failures.configuring(() -> new Wire(settings, model, model));
    }

    private Wire(PluginSettings settings, ObjectModel model, ReadAs readAs) {
        Map<String, Object> configs = settings.forSerdes();
        this.guard = new Guard(settings.outageMillis());
        if (settings.isBare()) {
            FixedSchema bare = new FixedSchema(configs, settings.isKey());
            this.writes = (topic, headers, object) -> bare.write(model, headers, object);
            this.reads = (topic, headers, data, offset, length) ->
                    decoder(bare, readAs).decode(data, offset, length);
        } else {
            this.writer = new RecordWriter(configs, settings.isKey(), model);
            this.reader = RecordReader.of(configs, settings.isKey(), readAs);
            this.writes = writer::write;
            this.reads = reader::read;
        }
    }

    /** It is made late, since a source may write a schema that no sink could be given. */
    private Decoder decoder(FixedSchema bare, ReadAs readAs) {
        if (bareDecoder == null) {
            bareDecoder = bare.decoder(readAs);
        }
        return bareDecoder;
    }

    /** Returns an object's bytes, and brings the headers into line with them. */
    public byte[] write(String topic, @Nullable Headers headers, Object object) {
        guard.enter();
        try {
            return writes.write(topic, headers, object);
        } catch (RuntimeException e) {
            return guard.recover(e, () -> writes.write(topic, headers, object));
        }
    }

    /** Returns the object in a record. */
    public Object read(String topic, @Nullable Headers headers, byte[] data) {
        guard.enter();
        try {
            return readOnce(topic, headers, data);
        } catch (RuntimeException e) {
            return guard.recover(e, () -> readOnce(topic, headers, data));
        }
    }

    private Object readOnce(String topic, @Nullable Headers headers, byte[] data) {
        return Objects.requireNonNull(reads.read(topic, headers, data, 0, data.length));
    }

    /** Returns the versions before a record's schema, oldest first. A bare record has none. */
    List<Side> history(String topic, Headers headers, byte[] data) {
        return guarded(() -> reader == null ? List.of() : reader.history(topic, headers, data));
    }

    /** Registers the schema for objects like this one, and tells whether they can be written. */
    boolean prepare(String topic, Object object) {
        return guarded(() -> {
            try {
                Objects.requireNonNull(writer).prepare(topic, object);
                return true;
            } catch (RuntimeException e) {
                if (Guard.ours(e) instanceof SchemaException) {
                    return false;
                }
                throw e;
            }
        });
    }

    private <T> T guarded(Supplier<T> work) {
        guard.enter();
        try {
            return work.get();
        } catch (RuntimeException e) {
            return guard.recover(e, work);
        }
    }

    /** Ends any wait for the registry. */
    public void close() {
        guard.stopWaiting();
    }
}
