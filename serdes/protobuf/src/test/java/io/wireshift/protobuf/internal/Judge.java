package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds what we read and write against protobuf-java's {@code DynamicMessage}. */
final class Judge {
    final Codec codec;

    private final ProtoSchema schema;
    private final ExtensionRegistry registry = ExtensionRegistry.newInstance();
    private boolean sawMap;
    private boolean sawWellKnown;
    private boolean sawUnknown;

    Judge(Schema source) {
        schema = (ProtoSchema) source.parsed();
        codec = Codec.of(Transcoder.builder().from("protobuf", source).allowAllLoss());
        learnExtensions(schema.descriptor(), new HashSet<>());
    }

    private void learnExtensions(Descriptor message, Set<Descriptor> seen) {
        for (FieldDescriptor field : seen.add(message) ? schema.fields(message) : List.<FieldDescriptor>of()) {
            Descriptor inner = Catalog.messageIn(field);
            if (inner != null) {
                learnExtensions(inner, seen);
            }
            if (field.isExtension() && inner == null) {
                registry.add(field);
            } else if (field.isExtension()) {
                registry.add(field, DynamicMessage.getDefaultInstance(inner));
            }
        }
    }

    DynamicMessage parse(byte[] bytes) throws InvalidProtocolBufferException {
        return DynamicMessage.parseFrom(schema.descriptor(), bytes, registry);
    }

    /** Checks that we read the input as the message that {@code expected} is, and write it as protobuf-java would. */
    void check(byte[] input, byte[] expected) throws InvalidProtocolBufferException {
        DynamicMessage message = parse(expected);
        byte[] ours = codec.transcode(input);
        sawMap = false;
        sawWellKnown = false;
        sawUnknown = false;
        Value value = Value.of(plain(message));
        // A DynamicMessage keeps a map as a list of entries, each with only the parts that it had, and sorts unknown
        // fields.
        if (sawMap) {
            assertThat(Value.of(plain(parse(ours)))).isEqualTo(value);
            assertThat(parse(ours).getUnknownFields()).isEqualTo(message.getUnknownFields());
        } else if (sawUnknown) {
            assertThat(parse(ours)).isEqualTo(message);
        } else {
            assertThat(ours).isEqualTo(message.toByteArray());
        }
        if (!sawWellKnown) {
            assertThat(codec.read(input)).isEqualTo(value);
        }
    }

    private Map<String, Object> plain(Message message) {
        Descriptor type = message.getDescriptorForType();
        sawWellKnown |= type.getFile().getPackage().equals("google.protobuf");
        sawUnknown |= !message.getUnknownFields().isEmpty();
        Map<String, Object> fields = new HashMap<>();
        for (FieldDescriptor field : schema.fields(type)) {
            if (!field.hasPresence() || message.hasField(field)) {
                fields.put(ProtoTypes.nameOf(field), plain(field, message.getField(field)));
            }
        }
        return fields;
    }

    private Object plain(FieldDescriptor field, Object value) {
        if (field.isMapField()) {
            Map<Object, Object> map = new HashMap<>();
            for (Object element : (List<?>) value) {
                sawMap = true;
                List<FieldDescriptor> parts = field.getMessageType().getFields();
                map.put(
                        plain(parts.get(0), ((Message) element).getField(parts.get(0))),
                        plain(parts.get(1), ((Message) element).getField(parts.get(1))));
            }
            return map;
        } else if (value instanceof List<?> list) {
            return list.stream().map(element -> plain(field, element)).toList();
        }
        return switch (field.getType()) {
            case MESSAGE, GROUP -> plain((Message) value);
            case UINT32, FIXED32 -> (Integer) value & 0xffff_ffffL;
            case UINT64, FIXED64 -> BigInteger.valueOf((Long) value).mod(BigInteger.TWO.pow(64));
            case BYTES -> ((ByteString) value).toByteArray();
            case ENUM -> symbol((EnumValueDescriptor) value);
            default -> value;
        };
    }

    private static Object symbol(EnumValueDescriptor value) {
        return value.getType().getFullName().equals("google.protobuf.NullValue") && value.getNumber() == 0
                ? Value.NULL
                : value.getIndex() < 0 ? value.getNumber() : value.getName();
    }
}
