package io.wireshift.protobuf.internal.json;

import com.google.protobuf.AnyProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a message looks in JSON. */
enum Form {
    /** An object of its fields. */
    OBJECT,
    /** The value of its only field: the wrappers, Struct and ListValue. */
    BARE,
    /** Whichever of its fields is set. */
    VALUE,
    TIMESTAMP,
    DURATION,
    FIELD_MASK,
    ANY;

    private static final String PACKAGE = "google.protobuf";

    /** A schema may bring its own copy of a well-known type. It counts as one only if it has the same fields. */
    static Form of(Descriptor message) {
        Descriptor known =
                message.getFile().getPackage().equals(PACKAGE) ? Originals.TYPES.get(message.getFullName()) : null;
        if (known == null || message.isExtendable() || !shape(known).equals(shape(message))) {
            return OBJECT;
        }
        return switch (message.getName()) {
            case "Value" -> VALUE;
            case "Timestamp" -> TIMESTAMP;
            case "Duration" -> DURATION;
            case "FieldMask" -> FIELD_MASK;
            case "Any" -> ANY;
            default -> BARE;
        };
    }

    static boolean isNullValue(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.ENUM
                && field.getEnumType().getFullName().equals(PACKAGE + ".NullValue");
    }

    /** Tells whether JSON's null is a value of the field, and not its absence. */
    static boolean holdsNull(FieldDescriptor field) {
        return !field.isRepeated()
                && (isNullValue(field)
                        || (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                                && of(field.getMessageType()) == VALUE));
    }

    private static List<List<?>> shape(Descriptor message) {
        return message.getFields().stream()
                .<List<?>>map(f -> List.of(
                        f.getNumber(),
                        f.getType(),
                        f.isRepeated(),
                        f.isMapField(),
                        f.hasPresence(),
                        f.getRealContainingOneof() == null,
                        isNullValue(f)))
                .toList();
    }

    /** Apart, so that a schema with no well-known type loads none of their classes. */
    private static final class Originals {
        static final Map<String, Descriptor> TYPES = Stream.of(
                        AnyProto.getDescriptor(),
                        DurationProto.getDescriptor(),
                        FieldMaskProto.getDescriptor(),
                        StructProto.getDescriptor(),
                        TimestampProto.getDescriptor(),
                        WrappersProto.getDescriptor())
                .map(FileDescriptor::getMessageTypes)
                .flatMap(List::stream)
                .collect(Collectors.toMap(Descriptor::getFullName, message -> message));
    }
}
