package io.wireshift.protobuf.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The parts of a {@code confluent.Meta} option that we use. A registry keeps these, though it drops comments. */
record Meta(String doc, Map<String, String> params) {
    private static final String NOTE_PREFIX = "wireshift.";
    private static final Meta NONE = new Meta("", Map.of());
    static final int OPTION_NUMBER = 1088;
    static final String FILE = "confluent/meta.proto";

    /** Returns the option that stores documentation and notes. */
    static Meta of(String doc, Map<String, String> notes) {
        Map<String, String> params = new HashMap<>();
        notes.forEach((key, value) -> params.put(NOTE_PREFIX + key, value));
        return new Meta(doc, params);
    }

    /** Reads the option from the options of a message, a field, an enum or a symbol. */
    static Meta of(Message options) {
        List<ByteString> parts = values(options.getUnknownFields(), OPTION_NUMBER);
        if (parts.isEmpty()) {
            return NONE;
        }
        try {
            UnknownFieldSet meta = UnknownFieldSet.parseFrom(ByteString.copyFrom(parts));
            Map<String, String> params = new HashMap<>();
            for (ByteString bytes : values(meta, 2)) {
                UnknownFieldSet entry = UnknownFieldSet.parseFrom(bytes);
                params.put(text(entry, 1), text(entry, 2));
            }
            return new Meta(text(meta, 1), params);
        } catch (InvalidProtocolBufferException e) {
            // Someone else's option has the same number.
            return NONE;
        }
    }

    private static List<ByteString> values(UnknownFieldSet fields, int number) {
        return fields.getField(number).getLengthDelimitedList();
    }

    private static String text(UnknownFieldSet fields, int number) {
        List<ByteString> values = values(fields, number);
        return values.isEmpty() ? "" : values.get(values.size() - 1).toStringUtf8();
    }

    Meta with(String key, int value) {
        Map<String, String> more = new HashMap<>(params);
        more.put(key, Integer.toString(value));
        return new Meta(doc, more);
    }

    boolean isEmpty() {
        return doc.isEmpty() && params.isEmpty();
    }

    Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        params.forEach((key, value) -> {
            if (key.startsWith(NOTE_PREFIX)) {
                notes.put(key.substring(NOTE_PREFIX.length()), value);
            }
        });
        return notes;
    }
}
