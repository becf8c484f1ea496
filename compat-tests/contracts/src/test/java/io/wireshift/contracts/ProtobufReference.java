package io.wireshift.contracts;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.wireshift.Schema;
import io.wireshift.contracts.Shape.Label;
import io.wireshift.contracts.Shape.Member;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

final class ProtobufReference implements Reference {
    private final Map<Shape, Descriptor> parsed = new HashMap<>();

    @Override
    public String format() {
        return "protobuf";
    }

    @Override
    public String print(Shape shape) {
        return "syntax = \"proto2\"; " + message(shape, "R");
    }

    private static String message(Shape shape, String name) {
        return shape.members.stream()
                .map(ProtobufReference::field)
                .collect(Collectors.joining(" ", "message " + name + " { ", " }"));
    }

    private static String field(Member member) {
        String declaration = switch (member.kind) {
            case ENUM ->
                member.symbols.stream()
                        .map(symbol -> symbol.name() + " = " + symbol.number() + ";")
                        .collect(Collectors.joining(" ", "enum T" + member.id + " { ", " } "));
            case RECORD -> message(member.inner, "T" + member.id) + " ";
            default -> "";
        };
        String type = switch (member.kind) {
            case INT -> "int32";
            case LONG -> "int64";
            case ENUM, RECORD -> "T" + member.id;
            default -> member.kind.name().toLowerCase(Locale.ROOT);
        };
        return declaration
                + (member.label == Label.LIST ? "repeated" : member.label.name().toLowerCase(Locale.ROOT)) + " " + type
                + " " + member.name + " = " + member.number
                + (member.hasDefault() ? " [default = " + member.fallback + "];" : ";");
    }

    private Descriptor descriptor(Shape shape) {
        return parsed.computeIfAbsent(
                shape,
                unused -> ((ProtoSchema) Schema.parse("protobuf", print(shape)).parsed()).descriptor());
    }

    @Override
    public byte[] write(Shape shape, Map<Integer, Object> value, Random random) {
        return toMessage(shape, descriptor(shape), value).toByteArray();
    }

    private static Message toMessage(Shape shape, Descriptor type, Map<?, ?> value) {
        DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
        for (Member member : shape.members) {
            FieldDescriptor field = type.findFieldByName(member.name);
            Object given = value.get(member.id);
            if (given != null) {
                message.setField(field, toProtobuf(member, field, given));
            }
        }
        return message.build();
    }

    private static Object toProtobuf(Member member, FieldDescriptor field, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(each -> toProtobuf(member, field, each)).toList();
        } else if (value instanceof Shape.Symbol symbol) {
            return field.getEnumType().findValueByName(symbol.name());
        } else if (value instanceof ByteBuffer bytes) {
            return ByteString.copyFrom(bytes.duplicate());
        }
        return value instanceof Map<?, ?> record ? toMessage(member.inner, field.getMessageType(), record) : value;
    }

    @Override
    public Map<Integer, Object> read(Shape writer, Shape reader, byte[] bytes) throws IOException {
        return fromMessage(reader, DynamicMessage.parseFrom(descriptor(reader), bytes));
    }

    private static Map<Integer, Object> fromMessage(Shape shape, Message message) {
        Map<Integer, Object> value = new HashMap<>();
        for (Member member : shape.members) {
            FieldDescriptor field = message.getDescriptorForType().findFieldByName(member.name);
            if (field.isRepeated() || field.hasDefaultValue() || message.hasField(field)) {
                value.put(member.id, fromProtobuf(member, message.getField(field)));
            }
        }
        return value;
    }

    private static Object fromProtobuf(Member member, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(each -> fromProtobuf(member, each)).toList();
        } else if (value instanceof EnumValueDescriptor symbol) {
            return new Shape.Symbol(symbol.getName(), symbol.getNumber());
        } else if (value instanceof ByteString bytes) {
            return bytes.asReadOnlyByteBuffer();
        }
        return value instanceof Message message ? fromMessage(member.inner, message) : value;
    }
}
