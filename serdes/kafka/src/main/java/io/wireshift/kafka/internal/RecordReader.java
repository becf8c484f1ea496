package io.wireshift.kafka.internal;

import io.wireshift.Validation;
import io.wireshift.internal.engine.ObjectPassages.Decoder;
import io.wireshift.internal.engine.Side;
import io.wireshift.kafka.FrameInfo;
import io.wireshift.kafka.internal.Frames.Found;
import io.wireshift.kafka.internal.Readings.Written;
import io.wireshift.kafka.internal.Shortcuts.Link;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.schemas.SourceHistory;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.row.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What a deserializer does for each record. A frame that was seen lately is known by its bytes, and is not parsed. */
public final class RecordReader {
    private static final int SHORTEST_FRAME = 5;

    /** A frame that was read. Its decoder is made when a record first needs it, since a look at the frame does not. */
    private static final class Known {
        final String topic;
        final byte[] frame;
        final boolean inHeader;
        final int bodyOffset;
        final FrameInfo info;
        final Written written;
        final Lifetime lifetime;
        volatile @Nullable Decoder decoder;

        Known(String topic, byte[] frame, boolean inHeader, Found found, Written written, Lifetime lifetime) {
            this.topic = topic;
            this.frame = frame;
            this.inHeader = inHeader;
            this.bodyOffset = found.bodyOffset();
            this.info = new FrameInfo(
                    written.side.format().name(),
                    found.named().id(),
                    found.schema().guid(),
                    written.side.schema().name());
            this.written = written;
            this.lifetime = lifetime;
        }

        boolean matches(String ofRecord, byte @Nullable [] header, byte[] data, int offset, int length) {
            boolean same = header != null
                    ? inHeader && Arrays.equals(frame, header)
                    : !inHeader && starts(data, offset, length);
            return same && topic.equals(ofRecord) && lifetime.holds();
        }

        private boolean starts(byte[] data, int offset, int length) {
            if (length < frame.length) {
                return false;
            } else if (frame.length >= Integer.BYTES && frame.length <= Long.BYTES) {
                int last = frame.length - Integer.BYTES;
                return Bytes.intAt(frame, 0) == Bytes.intAt(data, offset)
                        && Bytes.intAt(frame, last) == Bytes.intAt(data, offset + last);
            }
            // A frame is so short that a plain loop beats the set-up of a vectorised comparison.
            for (int i = 0; i < frame.length; i++) {
                if (frame[i] != data[offset + i]) {
                    return false;
                }
            }
            return true;
        }
    }

    private final RegistryClient registry;
    private final Passages passages;
    private final Frames frames;
    private final Readings readings;
    private final Patience patience;
    private final Shortcuts<Known> recent = new Shortcuts<>();

    /** Most deserializers see one frame. Threads race for this as for the shortcuts, and only on a miss. */
    private @Nullable Known newest;

    /** Reads the settings. Nothing is asked of the registry until the first record. */
    public RecordReader(Map<String, ?> configs, boolean isKey, @Nullable Class<?> readerClass) {
        this(configs, isKey, readerClass, null);
    }

    /** Makes a reader whose caller chooses the objects. */
    public static RecordReader of(Map<String, ?> configs, boolean isKey, ReadAs readAs) {
        return new RecordReader(configs, isKey, null, readAs);
    }

    private RecordReader(
            Map<String, ?> configs, boolean isKey, @Nullable Class<?> readerClass, @Nullable ReadAs readAs) {
        Settings settings = new Settings(configs, isKey);
        this.registry = settings.openRegistry();
        SubjectNames subjects = new SubjectNames(settings, registry);
        Pins pins = new Pins(settings, registry);
        this.passages = new Passages(settings, Validation.READ);
        this.frames = new Frames(settings, registry, subjects, pins);
        this.readings = new Readings(settings, passages, registry, subjects, pins, readerClass, readAs);
        this.patience = new Patience(settings.number(Keys.OUTAGE_WAIT));
    }

    /** Returns the object in a part of an array. */
    public @Nullable Object read(String topic, @Nullable Headers headers, byte[] data, int offset, int length) {
        try {
            Known known = find(topic, headers, data, offset, length);
            Decoder decoder = known.decoder;
            return (decoder != null ? decoder : plan(known))
                    .decode(data, offset + known.bodyOffset, length - known.bodyOffset);
        } catch (RuntimeException e) {
            throw Failures.reading(topic, e);
        }
    }

    /** Returns what a record's frame names. */
    public FrameInfo peek(String topic, @Nullable Headers headers, byte[] data) {
        try {
            return find(topic, headers, data, 0, data.length).info;
        } catch (RuntimeException e) {
            throw Failures.reading(topic, e);
        }
    }

    /** Returns the versions that came before a record's schema in its subject, oldest first. */
    public List<Side> history(String topic, @Nullable Headers headers, byte[] data) {
        try {
            Found found = frames.read(topic, headers, data);
            Side side = readings.parse(found).side;
            return new SourceHistory(registry, topic)
                    .before(new WriterSchema(side.format(), side.schema(), found.schema()), "").stream()
                            .filter(earlier ->
                                    earlier.language().equals(side.schema().language()))
                            .map(earlier -> new Side(side.format(), earlier))
                            .toList();
        } catch (RuntimeException e) {
            throw Failures.reading(topic, e);
        }
    }

    /** Returns how often each allowed loss has happened. */
    public Map<String, Long> losses() {
        return passages.losses();
    }

    /** Returns how often a record has gone through in breach of its constraints. */
    public long warnings() {
        return passages.warnings();
    }

    /** Ends any wait for the registry. */
    public void stopWaiting() {
        patience.stop();
    }

    private Known find(String topic, @Nullable Headers headers, byte[] data, int offset, int length) {
        byte[] header = frames.header(headers);
        boolean mayBeKnown = header != null || !frames.inApicurioHeader(headers);
        Known known = newest;
        if (mayBeKnown && known != null && known.matches(topic, header, data, offset, length)) {
            return known;
        }
        int hash = topic.hashCode() + (header != null ? id(header, 0, header.length) : id(data, offset, length));
        for (Link<Known> link = mayBeKnown ? recent.first(hash) : null; link != null; link = link.next()) {
            if (link.entry().matches(topic, header, data, offset, length)) {
                return link.entry();
            }
        }
        return learn(topic, headers, Arrays.copyOfRange(data, offset, offset + length), hash);
    }

    private int id(byte[] frame, int offset, int length) {
        return length < SHORTEST_FRAME || frames.areAbsent() ? 0 : Integer.reverseBytes(Bytes.intAt(frame, offset + 1));
    }

    private Known learn(String topic, @Nullable Headers headers, byte[] data, int hash) {
        Found found = patience.run(() -> frames.read(topic, headers, data));
        byte[] header = frames.header(headers);
        byte[] frame = header != null ? header.clone() : Arrays.copyOf(data, found.bodyOffset());
        Known known = new Known(
                topic, frame, header != null, found, readings.parse(found), Lifetime.fromNow(readings.nanos()));
        if (found.repeatable()) {
            newest = recent.add(hash, known);
        }
        return known;
    }

    private Decoder plan(Known known) {
        Decoder decoder = patience.run(() -> readings.decoder(known.topic, known.written, known.info.id()));
        known.decoder = decoder;
        return decoder;
    }
}
