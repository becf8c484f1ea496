package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Generated code, which reads with its own schema alone. protobuf-java does what it does, such as cutting 64 bits to 32. */
public record ProtoEvolution(boolean json) implements Evolution {
    @Override
    public UnaryOperator<byte[]> reader(ParsedSchema writer, ParsedSchema reader) {
        if (json) {
            return UnaryOperator.identity();
        }
        Descriptor descriptor = ((ProtoSchema) reader).descriptor();
        return bytes -> {
            try {
                return seen(DynamicMessage.parseFrom(descriptor, bytes)).toByteArray();
            } catch (InvalidProtocolBufferException e) {
                throw Faults.malformed(String.valueOf(e.getMessage()));
            }
        };
    }

    /** Drops the values that had a field's number but not its wire type or its symbols, since no getter gives them. */
    private static Message seen(Message message) {
        Message.Builder builder = message.toBuilder();
        UnknownFieldSet.Builder unknown = message.getUnknownFields().toBuilder();
        message.getDescriptorForType().getFields().forEach(field -> unknown.clearField(field.getNumber()));
        message.getAllFields().forEach((field, value) -> {
            if (value instanceof Message inner) {
                builder.setField(field, seen(inner));
            } else if (value instanceof List<?> list && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                builder.setField(
                        field, list.stream().map(inner -> seen((Message) inner)).toList());
            }
        });
        return builder.setUnknownFields(unknown.build()).buildPartial();
    }

    @Override
    public Map<Trait, String> traits(ParsedSchema schema, RecordType record, @Nullable Field field) {
        Descriptor message =
                ((ProtoSchema) schema).findMessage(record.declaration().fullName());
        if (message == null) {
            return Map.of();
        } else if (field == null) {
            return json
                    ? Map.of(
                            Trait.RESERVED_NAMES,
                            String.join(" ", message.toProto().getReservedNameList()))
                    : Map.of();
        }
        FieldDescriptor declared = message.findFieldByName(field.name());
        return declared != null && declared.getType() == FieldDescriptor.Type.GROUP
                ? Map.of(Trait.ENCODING, "group delimiters")
                : Map.of();
    }
}
