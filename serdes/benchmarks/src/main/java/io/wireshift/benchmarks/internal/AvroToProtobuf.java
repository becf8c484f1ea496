package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** GenericRecord, from Avro's fast reader, to DynamicMessage. */
final class AvroToProtobuf implements Peer {
    private final DatumReader<Object> reader;
    private final UnaryOperator<Object> mapper;
    private @Nullable BinaryDecoder decoder;
    private @Nullable Object reused;

    AvroToProtobuf(Schema schema, Descriptor descriptor) {
        try {
            reader = new GenericData()
                    .setFastReaderEnabled(true)
                    .getFastReaderBuilder()
                    .createDatumReader(schema);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        mapper = record(schema, descriptor);
    }

    @Override
    public byte[] convert(byte[] record) throws IOException {
        decoder = DecoderFactory.get().binaryDecoder(record, decoder);
        reused = reader.read(reused, decoder);
        return ((Message) mapper.apply(reused)).toByteArray();
    }

    private record Slot(int position, FieldDescriptor field, UnaryOperator<Object> mapper) {}

    private static UnaryOperator<Object> record(Schema schema, Descriptor descriptor) {
        Slot[] slots = schema.getFields().stream()
                .map(source -> {
                    FieldDescriptor field = descriptor.findFieldByName(source.name());
                    return new Slot(source.pos(), field, field(Peer.withoutNull(source.schema()), field));
                })
                .toArray(Slot[]::new);
        return value -> {
            DynamicMessage.Builder builder = DynamicMessage.newBuilder(descriptor);
            for (Slot slot : slots) {
                Object content = ((GenericRecord) value).get(slot.position);
                if (content != null) {
                    builder.setField(slot.field, slot.mapper.apply(content));
                }
            }
            return builder.buildPartial();
        };
    }

    private static UnaryOperator<Object> field(Schema schema, FieldDescriptor field) {
        if (field.isMapField()) {
            Descriptor entryType = field.getMessageType();
            FieldDescriptor key = entryType.findFieldByNumber(1);
            FieldDescriptor content = entryType.findFieldByNumber(2);
            UnaryOperator<Object> mapper = single(schema.getValueType(), content);
            return value -> {
                List<Object> entries = new ArrayList<>(((Map<?, ?>) value).size());
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    entries.add(DynamicMessage.newBuilder(entryType)
                            .setField(key, entry.getKey().toString())
                            .setField(content, mapper.apply(entry.getValue()))
                            .buildPartial());
                }
                return entries;
            };
        } else if (!field.isRepeated()) {
            return single(schema, field);
        }
        UnaryOperator<Object> mapper = single(schema.getElementType(), field);
        return value -> {
            List<Object> list = new ArrayList<>(((List<?>) value).size());
            for (Object element : (List<?>) value) {
                list.add(mapper.apply(element));
            }
            return list;
        };
    }

    private static UnaryOperator<Object> single(Schema schema, FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case MESSAGE -> record(schema, field.getMessageType());
            case STRING -> Object::toString;
            case ENUM -> {
                Map<String, Object> symbols = new HashMap<>();
                field.getEnumType().getValues().forEach(symbol -> symbols.put(symbol.getName(), symbol));
                yield value -> requireNonNull(symbols.get(value.toString()));
            }
            default -> value -> value;
        };
    }
}
