package io.wireshift.kafka.internal;

import io.wireshift.registry.internal.ApicurioFrame;
import io.wireshift.registry.internal.Frame;
import java.util.Arrays;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The headers that can name the schema of a key, or of a value: Confluent's one, and then Apicurio's. */
record HeaderNames(String schemaId, String globalId, String contentId, String encoding, String protobufType) {
    static HeaderNames of(boolean isKey) {
        return isKey
                ? new HeaderNames(
                        Frame.KEY_HEADER,
                        ApicurioFrame.KEY_GLOBAL_ID,
                        ApicurioFrame.KEY_CONTENT_ID,
                        ApicurioFrame.KEY_ENCODING,
                        ApicurioFrame.KEY_TYPE_NAME)
                : new HeaderNames(
                        Frame.VALUE_HEADER,
                        ApicurioFrame.VALUE_GLOBAL_ID,
                        ApicurioFrame.VALUE_CONTENT_ID,
                        ApicurioFrame.VALUE_ENCODING,
                        ApicurioFrame.VALUE_TYPE_NAME);
    }

    static byte @Nullable [] last(@Nullable Headers headers, String name) {
        Header header = headers == null ? null : headers.lastHeader(name);
        return header == null ? null : header.value();
    }

    boolean hasApicurioId(@Nullable Headers headers) {
        return last(headers, globalId) != null || last(headers, contentId) != null;
    }

    /** Headers pass from record to record in Kafka Streams, and a stale one would win over the fresh frame. */
    void replace(Headers headers, byte @Nullable [] frame) {
        if (hasApicurioId(headers)) {
            headers.remove(globalId).remove(contentId).remove(encoding).remove(protobufType);
        }
        byte[] present = last(headers, schemaId);
        // A record that is sent again has read-only headers, which are right as they are.
        if (!Arrays.equals(present, frame)) {
            headers.remove(schemaId);
            if (frame != null) {
                headers.add(schemaId, frame.clone());
            }
        }
    }
}
