package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.wireshift.SchemaException;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code buf.validate} options by name, so that no generated class is needed. */
public final class Options {
    /** The number of the option on a field, a oneof and a message. */
    public static final int NUMBER = 1159;

    static final int PREDEFINED = 1160;

    private Options() {}

    /** Returns a message of {@code validate.proto}. */
    public static Descriptor type(String name) {
        return Objects.requireNonNull(ProtoFiles.validateFile().findMessageTypeByName(name));
    }

    /** Returns the option that a declaration's options have under a number, or null. */
    static @Nullable Message of(Message options, int number, String type) {
        List<ByteString> parts = options.getUnknownFields().getField(number).getLengthDelimitedList();
        try {
            return parts.isEmpty() ? null : DynamicMessage.parseFrom(type(type), ByteString.copyFrom(parts));
        } catch (InvalidProtocolBufferException e) {
            throw new SchemaException("its option " + number + " is not buf.validate's; renumber the option", e);
        }
    }

    static @Nullable Message of(FieldDescriptor field) {
        return of(field.toProto().getOptions(), NUMBER, "FieldRules");
    }

    static @Nullable Message of(Descriptor message) {
        return of(message.toProto().getOptions(), NUMBER, "MessageRules");
    }

    /** Tells whether a field is set. Its path may have dots. */
    static boolean has(@Nullable Message message, String path) {
        int dot = path.indexOf('.');
        FieldDescriptor field = message == null
                ? null
                : message.getDescriptorForType().findFieldByName(dot < 0 ? path : path.substring(0, dot));
        if (message == null || field == null) {
            return false;
        } else if (dot >= 0) {
            return has((Message) message.getField(field), path.substring(dot + 1));
        }
        return field.isRepeated() ? message.getRepeatedFieldCount(field) > 0 : message.hasField(field);
    }

    static <T> T get(Message message, String name, Class<T> type) {
        return type.cast(message.getField(message.getDescriptorForType().findFieldByName(name)));
    }

    static <T> List<T> list(Message message, String name, Class<T> type) {
        List<?> values = get(message, name, List.class);
        return values.stream().map(type::cast).toList();
    }

    /** Refuses what another version of protovalidate would obey. */
    static void refuseUnknown(Message rules) {
        for (int number : rules.getUnknownFields().asMap().keySet()) {
            throw unknown(rules, number);
        }
    }

    static SchemaException unknown(Message rules, int number) {
        return new SchemaException("it sets field " + number + " of "
                + rules.getDescriptorForType().getFullName()
                + ", which this release does not know; write the rule as protovalidate 1 does, or import the file"
                + " that declares it");
    }
}
