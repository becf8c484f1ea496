package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.core.buffer.ArrayBufferInput;
import org.msgpack.value.Value;
import org.msgpack.value.ValueFactory;

/** The values of msgpack-core, from one reused unpacker, to GenericRecord. Text is never decoded. */
final class MessagePackToAvro implements Peer {
    private final ArrayBufferInput input = new ArrayBufferInput(new byte[0]);
    private final MessageUnpacker unpacker = MessagePack.newDefaultUnpacker(input);
    private final Function<Value, Object> mapper;
    private final AvroSink sink;

    private record Slot(Value name, Function<Value, Object> mapper) {}

    MessagePackToAvro(Schema schema) {
        mapper = mapper(schema);
        sink = new AvroSink(schema);
    }

    @Override
    public byte[] convert(byte[] record) throws IOException {
        input.reset(record);
        unpacker.reset(input);
        return sink.write(mapper.apply(unpacker.unpackValue()));
    }

    private static Function<Value, Object> mapper(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> record(schema);
            case ARRAY -> list(mapper(schema.getElementType()));
            case MAP -> map(mapper(schema.getValueType()));
            case ENUM -> {
                Map<Utf8, Object> symbols = new HashMap<>();
                schema.getEnumSymbols()
                        .forEach(symbol -> symbols.put(new Utf8(symbol), new GenericData.EnumSymbol(schema, symbol)));
                yield value -> requireNonNull(symbols.get(text(value)));
            }
            case STRING -> MessagePackToAvro::text;
            case INT -> value -> value.asIntegerValue().asInt();
            case LONG -> value -> value.asIntegerValue().asLong();
            case FLOAT -> value -> value.asFloatValue().toFloat();
            case DOUBLE -> value -> value.asFloatValue().toDouble();
            case BOOLEAN -> value -> value.asBooleanValue().getBoolean();
            default -> throw new IllegalArgumentException("no workload has " + schema);
        };
    }

    private static Utf8 text(Value value) {
        return new Utf8(value.asStringValue().asByteArray());
    }

    /** A member that stands in its field's place needs no look-up. */
    private static Function<Value, Object> record(Schema schema) {
        Slot[] slots = schema.getFields().stream()
                .map(field -> new Slot(ValueFactory.newString(field.name()), mapper(Peer.withoutNull(field.schema()))))
                .toArray(Slot[]::new);
        return value -> {
            GenericData.Record record = new GenericData.Record(schema);
            Value[] parts = value.asMapValue().getKeyValueArray();
            for (int i = 0; i < parts.length; i += 2) {
                int position = i / 2 < slots.length && slots[i / 2].name.equals(parts[i])
                        ? i / 2
                        : schema.getField(parts[i].toString()).pos();
                if (!parts[i + 1].isNilValue()) {
                    record.put(position, slots[position].mapper.apply(parts[i + 1]));
                }
            }
            return record;
        };
    }

    private static Function<Value, Object> list(Function<Value, Object> element) {
        return value -> {
            List<Object> list = new ArrayList<>(value.asArrayValue().size());
            value.asArrayValue().forEach(each -> list.add(element.apply(each)));
            return list;
        };
    }

    private static Function<Value, Object> map(Function<Value, Object> member) {
        return value -> {
            Map<Utf8, Object> map = new LinkedHashMap<>();
            Value[] parts = value.asMapValue().getKeyValueArray();
            for (int i = 0; i < parts.length; i += 2) {
                map.put(text(parts[i]), member.apply(parts[i + 1]));
            }
            return map;
        };
    }

    /** Writes a tree of maps, lists and scalars. */
    static void pack(@Nullable Object value, MessagePacker out) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.packMapHeader(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                pack(entry.getKey(), out);
                pack(entry.getValue(), out);
            }
        } else if (value instanceof List<?> list) {
            out.packArrayHeader(list.size());
            for (Object element : list) {
                pack(element, out);
            }
        } else if (value instanceof Float single) {
            out.packFloat(single);
        } else if (value instanceof Double real) {
            out.packDouble(real);
        } else if (value instanceof Number integer) {
            out.packLong(integer.longValue());
        } else if (value instanceof Boolean truth) {
            out.packBoolean(truth);
        } else if (value == null) {
            out.packNil();
        } else {
            out.packString(value.toString());
        }
    }
}
