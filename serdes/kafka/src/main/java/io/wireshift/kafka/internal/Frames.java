package io.wireshift.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.registry.internal.ApicurioFrame;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.schemas.FrameTail;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads any kind of frame, and fetches the schema that it names. */
final class Frames {
    private static final List<Integer> FIRST_MESSAGE = List.of(0);

    /** No Protobuf field has the number 0, so a smaller first byte is a count of message indexes. */
    private static final int LEAST_TAG = 8;

    /**
     * What a frame says.
     *
     * @param typeName the Protobuf message, where the frame names it and gives no indexes
     * @param avroJson whether the body is in Avro's JSON encoding
     */
    record Named(long id, List<Integer> indexes, @Nullable String typeName, boolean avroJson) {}

    /**
     * A frame that was read.
     *
     * @param repeatable whether the same bytes, before any other body, are the same frame
     */
    record Found(RegisteredSchema schema, Named named, int bodyOffset, boolean repeatable) {}

    private final RegistryClient registry;
    private final SubjectNames subjects;
    private final Pins pins;
    private final HeaderNames names;
    private final boolean readsHeaders;
    private final boolean unframed;
    private final List<Integer> configuredIndexes;
    private final @Nullable Boolean prefixIsGlobal;

    Frames(Settings settings, RegistryClient registry, SubjectNames subjects, Pins pins) {
        String kind = settings.confluentClass(
                Keys.ID_READER, "DualSchemaIdDeserializer", "PrefixSchemaIdDeserializer", "ConfigSchemaIdDeserializer");
        String useId = settings.text(Keys.APICURIO_ID);
        this.registry = registry;
        this.subjects = subjects;
        this.pins = pins;
        this.names = HeaderNames.of(settings.isKey());
        this.readsHeaders = kind.startsWith("Dual");
        this.unframed = kind.startsWith("Config");
        this.prefixIsGlobal = useId == null ? null : useId.equals("globalId");
        if (useId != null && !List.of("globalId", "contentId").contains(useId)) {
            throw new ConfigException(Keys.APICURIO_ID, useId, "it must be globalId or contentId");
        }
        if (unframed && !pins.hasFixed()) {
            throw new ConfigException(kind + " needs " + Keys.USE_ID + " or " + Keys.USE_GUID);
        }
        List<String> indexes = settings.list(Keys.USE_INDEXES);
        if (!indexes.stream().allMatch(index -> index.matches("[0-9]{1,9}"))) {
            throw new ConfigException(Keys.USE_INDEXES, indexes, "each index must be a whole number from 0");
        }
        this.configuredIndexes = indexes.stream().map(Integer::valueOf).toList();
    }

    boolean areAbsent() {
        return unframed;
    }

    /** Returns Confluent's header, if it counts. */
    byte @Nullable [] header(@Nullable Headers headers) {
        return readsHeaders ? HeaderNames.last(headers, names.schemaId()) : null;
    }

    boolean inApicurioHeader(@Nullable Headers headers) {
        return readsHeaders && names.hasApicurioId(headers);
    }

    Found read(String topic, @Nullable Headers headers, byte[] data) {
        if (unframed) {
            RegisteredSchema schema = pins.fixed(subjects.scope(topic));
            return new Found(schema, new Named(schema.id(), configuredIndexes, null, false), 0, true);
        }
        byte[] header = header(headers);
        if (header == null && inApicurioHeader(headers)) {
            return apicurio(headers, data);
        } else if (header == null
                && (ApicurioFrame.hasLongId(data)
                        || (data.length > 0 && data[0] == 0 && (registry.isApicurio() || prefixIsGlobal != null)))) {
            return apicurio(null, data);
        }
        Frame frame = new Frame();
        frame.read(data, header);
        RegisteredSchema schema =
                frame.hasGuid() ? registry.schema(frame.guid()) : registry.schema(frame.id(), subjects.scope(topic));
        FrameTail.of(schema).read(frame);
        Named named = new Named(frame.hasGuid() ? schema.id() : frame.id(), indexes(frame), null, false);
        return new Found(schema, named, frame.bodyOffset(), true);
    }

    private Found apicurio(@Nullable Headers headers, byte[] data) {
        ApicurioFrame frame = new ApicurioFrame(prefixIsGlobal);
        frame.read(data, HeaderNames.last(headers, names.globalId()), HeaderNames.last(headers, names.contentId()));
        RegisteredSchema schema = registry.schema(frame.apicurioId());
        int offset = frame.bodyOffset();
        FrameTail tail = FrameTail.of(schema);
        if (tail != FrameTail.INDEXES) {
            int body = tail == FrameTail.GUARD && headers == null ? Frame.afterGuard(data, offset) : offset;
            boolean avroJson = schema.type().name().equals("AVRO") && "JSON".equals(text(headers, names.encoding()));
            return new Found(schema, new Named(frame.id(), List.of(), null, avroJson), body, headers == null);
        } else if (headers != null) {
            Named named = new Named(frame.id(), FIRST_MESSAGE, text(headers, names.protobufType()), false);
            return new Found(schema, named, offset, false);
        } else if (offset < data.length && (data[offset] & 0xff) < LEAST_TAG && !frame.readTypeName()) {
            // The indexes are read as if they followed an id of four bytes.
            Frame rest = new Frame();
            byte[] shifted = ByteBuffer.allocate(Frame.prefix(0).length + data.length - offset)
                    .put(Frame.prefix(0))
                    .put(data, offset, data.length - offset)
                    .array();
            rest.read(shifted, null);
            rest.readIndexes();
            Named named = new Named(frame.id(), indexes(rest), null, false);
            return new Found(schema, named, data.length - shifted.length + rest.bodyOffset(), true);
        }
        boolean hasName = frame.bodyOffset() > offset || frame.readTypeName();
        Named named = new Named(frame.id(), FIRST_MESSAGE, hasName ? frame.typeName() : null, false);
        return new Found(schema, named, frame.bodyOffset(), hasName);
    }

    private static List<Integer> indexes(Frame frame) {
        return Arrays.stream(frame.indexes()).boxed().toList();
    }

    private static @Nullable String text(@Nullable Headers headers, String name) {
        byte[] value = HeaderNames.last(headers, name);
        return value == null ? null : new String(value, UTF_8);
    }
}
