package io.wireshift.benchmarks.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/** DynamicMessage to GenericRecord. */
final class ProtobufToAvro implements Peer {
    private final Descriptor descriptor;
    private final UnaryOperator<Object> mapper;
    private final AvroSink sink;

    ProtobufToAvro(Descriptor descriptor, Schema schema) {
        this.descriptor = descriptor;
        this.mapper = record(descriptor, schema);
        this.sink = new AvroSink(schema);
    }

    @Override
    public byte[] convert(byte[] record) throws IOException {
        return sink.write(mapper.apply(DynamicMessage.parseFrom(descriptor, record)));
    }

    private record Slot(int position, FieldDescriptor field, boolean nullable, UnaryOperator<Object> mapper) {}

    private static UnaryOperator<Object> record(Descriptor descriptor, Schema schema) {
        Slot[] slots = schema.getFields().stream()
                .map(target -> {
                    FieldDescriptor field = descriptor.findFieldByName(target.name());
                    return new Slot(
                            target.pos(),
                            field,
                            target.schema().isNullable(),
                            field(field, Peer.withoutNull(target.schema())));
                })
                .toArray(Slot[]::new);
        return value -> {
            Message message = (Message) value;
            GenericData.Record record = new GenericData.Record(schema);
            for (Slot slot : slots) {
                if (!slot.nullable || message.hasField(slot.field)) {
                    record.put(slot.position, slot.mapper.apply(message.getField(slot.field)));
                }
            }
            return record;
        };
    }

    private static UnaryOperator<Object> field(FieldDescriptor field, Schema schema) {
        if (field.isMapField()) {
            FieldDescriptor key = field.getMessageType().findFieldByNumber(1);
            FieldDescriptor content = field.getMessageType().findFieldByNumber(2);
            UnaryOperator<Object> mapper = single(content, schema.getValueType());
            return value -> {
                Map<Object, Object> map = new LinkedHashMap<>();
                for (Object entry : (List<?>) value) {
                    map.put(((Message) entry).getField(key), mapper.apply(((Message) entry).getField(content)));
                }
                return map;
            };
        } else if (!field.isRepeated()) {
            return single(field, schema);
        } else if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE
                && field.getJavaType() != FieldDescriptor.JavaType.ENUM) {
            return value -> value;
        }
        UnaryOperator<Object> mapper = single(field, schema.getElementType());
        return value -> {
            List<Object> list = new ArrayList<>(((List<?>) value).size());
            for (Object element : (List<?>) value) {
                list.add(mapper.apply(element));
            }
            return list;
        };
    }

    private static UnaryOperator<Object> single(FieldDescriptor field, Schema schema) {
        return switch (field.getJavaType()) {
            case MESSAGE -> record(field.getMessageType(), schema);
            case ENUM -> {
                Object[] symbols = field.getEnumType().getValues().stream()
                        .map(symbol -> new GenericData.EnumSymbol(schema, symbol.getName()))
                        .toArray();
                yield value -> symbols[((EnumValueDescriptor) value).getIndex()];
            }
            default -> value -> value;
        };
    }
}
